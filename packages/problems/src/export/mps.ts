import type { Model } from "@scree/core-model";
import type { Column, Programme, Row } from "../linear/programme.js";
import { isRange, withRanges, withSafeNames } from "./names.js";
import { programmeOf } from "./programme-of.js";

/** Some readers take these for a heading, a marker or the name of a set wherever they stand. */
const RESERVED =
  /^(NAME|OBJSENSE|OBJNAME|MIN|MAX|ROWS|COLUMNS|RHS|RANGES|RNG|BOUNDS|BND|SOS|SETS|INDICATORS|QUADOBJ|QC?MATRIX|[QC]SECTION|ENDATA|['"]MARKER['"])$/i;
/** Readers take 255 bytes. This leaves room for a number that makes a name unique. */
const MAX_NAME_BYTES = 240;

function makeSafe(name: string): string {
  const plain = name.replace(/[\s\p{C}\u2212]/gu, "_").replace(/^[$*#]/, "_$&");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(MAX_NAME_BYTES));
  return RESERVED.test(plain) ? `${plain}_` : plain.slice(0, read);
}

/** Fields keep to the columns of the fixed form where they fit them. */
const record = (type: string, first: string, second = "", value: number | string = ""): string =>
  ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();

const typeOf = ({ lower, upper }: Row): string => (lower === upper ? "E" : lower > -Infinity ? "G" : "L");

function columnLines({ objective, columns, rows }: Programme): string[] {
  const entries = columns.map((): string[] => []);
  for (const { name = "", columns: indexes, factors } of [objective, ...rows]) {
    for (const [k, j] of indexes.entries())
      if (factors[k] !== 0) entries[j].push(record("", columns[j].name, name, factors[k]));
  }
  const marker = (word: string): string[] => [record("", "MARKER", "'MARKER'", `${" ".repeat(15)}'${word}'`)];
  return columns.flatMap(({ name, integer }, j) => [
    ...(integer && !columns[j - 1]?.integer ? marker("INTORG") : []),
    ...(entries[j].length > 0 ? entries[j] : [record("", name, objective.name, 0)]),
    ...(integer && !columns[j + 1]?.integer ? marker("INTEND") : []),
  ]);
}

/** An integer always gets an upper bound, since readers differ on the default. */
function boundLines({ name, lower, upper, integer }: Column): string[] {
  const bound = (type: string, value?: number): string => record(type, "BND", name, value);
  if (lower === upper) return [bound("FX", lower)];
  if (lower === -Infinity && upper === Infinity) return [bound("FR")];
  return [
    ...(lower === 0 ? [] : [lower === -Infinity ? bound("MI") : bound("LO", lower)]),
    ...(upper < Infinity ? [bound("UP", upper)] : integer ? [bound("PL")] : []),
  ];
}

const section = (heading: string, lines: readonly string[]): string[] => (lines.length > 0 ? [heading, ...lines] : []);

/**
 * The text of a free MPS file for a model that is linear, or can be made so exactly. Its objective may be convex and
 * quadratic. Throws a `ModelError` that says why for any other.
 */
export function writeMps(model: Model): string {
  // A range is written as its width, from which a reader must get the very same limit.
  const exact = withRanges(programmeOf(model, "writeMps"), ({ lower, upper }) => lower + (upper - lower) === upper);
  const programme = withSafeNames(exact, makeSafe);
  const { objective, columns, rows } = programme;
  const sideOf = ({ lower, upper }: Row): number => (lower > -Infinity ? lower : upper);
  return [
    "NAME          model",
    ...(objective.direction === "maximize" ? ["OBJSENSE", "    MAX"] : []),
    "ROWS",
    record("N", objective.name as string),
    ...rows.map((row) => record(typeOf(row), row.name)),
    "COLUMNS",
    ...columnLines(programme),
    "RHS",
    ...rows.filter(sideOf).map((row) => record("", "RHS", row.name, sideOf(row))),
    ...section(
      "RANGES",
      rows.filter(isRange).map(({ name, lower, upper }) => record("", "RNG", name, upper - lower)),
    ),
    ...section("BOUNDS", columns.flatMap(boundLines)),
    ...section(
      "QUADOBJ",
      objective.products.map(({ first, second, factor }) =>
        record("", columns[first].name, columns[second].name, first === second ? 2 * factor : factor),
      ),
    ),
    "ENDATA\n",
  ].join("\n");
}
