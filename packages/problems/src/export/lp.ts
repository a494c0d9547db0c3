import type { Model } from "@scree/core-model";
import type { Column, Objective, Row, Terms } from "../linear/programme.js";
import { isKeyword } from "../lp/headings.js";
import { withRanges, withSafeNames } from "./names.js";
import { programmeOf } from "./programme-of.js";

/** Readers take 255 characters. This leaves room for a number that makes a name unique. */
const MAX_NAME_LENGTH = 240;
const LINE_WIDTH = 100;

/** Keeps to what every reader takes. Some see a number in any word that starts with "inf" or "nan". */
function makeSafe(name: string): string {
  const plain = name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/[^\w!"#$%&(),.?@'{}|~]/gu, "_")
    .slice(0, MAX_NAME_LENGTH);
  return /^(?![a-z_])|^(inf|nan|free$)/i.test(plain) || isKeyword(plain) ? `_${plain}` : plain;
}

function wrapped(parts: readonly string[]): string {
  const lines = [""];
  for (const part of parts) {
    if (lines[lines.length - 1].length > 1 && lines[lines.length - 1].length + part.length >= LINE_WIDTH)
      lines.push("  ");
    lines[lines.length - 1] += ` ${part}`;
  }
  return lines.join("\n");
}

const term = (factor: number, what: string): string =>
  `${factor < 0 ? "-" : "+"} ${Math.abs(factor) === 1 ? "" : `${Math.abs(factor)} `}${what}`;

/** A row needs at least one term. */
const termsOf = ({ columns, factors }: Terms, names: readonly string[]): string[] =>
  columns.length === 0 ? [term(0, names[0])] : columns.map((column, k) => term(factors[k], names[column]));

function objectiveText(objective: Objective, names: readonly string[]): string {
  const products = objective.products.map(({ first, second, factor }) =>
    term(2 * factor, first === second ? `${names[first]} ^ 2` : `${names[first]} * ${names[second]}`),
  );
  const brackets = products.length > 0 ? ["+ [", ...products, "] / 2"] : [];
  return wrapped([`${objective.name}:`, ...termsOf(objective, names), ...brackets]);
}

function rowText(row: Row, names: readonly string[]): string {
  const { name, lower, upper } = row;
  const side = lower === upper ? `= ${lower}` : lower > -Infinity ? `>= ${lower}` : `<= ${upper}`;
  return wrapped([`${name}:`, ...termsOf(row, names), side]);
}

const isZeroOne = ({ integer, lower, upper }: Column): boolean => integer && lower === 0 && upper === 1;

function boundText({ name, lower, upper }: Column): string {
  if (lower === upper) return ` ${name} = ${lower}`;
  if (upper === Infinity) return lower === -Infinity ? ` ${name} free` : ` ${name} >= ${lower}`;
  return ` ${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}`;
}

/** Like `writeMps`, in CPLEX's LP format. */
export function writeLp(model: Model): string {
  // Few readers take a row with two sides.
  const { objective, columns, rows } = withSafeNames(
    withRanges(programmeOf(model, "writeLp"), () => false),
    makeSafe,
  );
  const names = columns.map(({ name }) => name);
  const bounded = columns.filter((column) => !isZeroOne(column) && (column.lower !== 0 || column.upper < Infinity));
  const list = (heading: string, test: (column: Column) => boolean): string[] =>
    columns.some(test) ? [heading, wrapped(columns.filter(test).map(({ name }) => name))] : [];
  return [
    objective.direction === "minimize" ? "Minimize" : "Maximize",
    objectiveText(objective, names),
    "Subject To",
    ...rows.map((row) => rowText(row, names)),
    ...(bounded.length > 0 ? ["Bounds", ...bounded.map(boundText)] : []),
    ...list("Generals", (column) => column.integer && !isZeroOne(column)),
    ...list("Binaries", isZeroOne),
    "End\n",
  ].join("\n");
}
