// Solutions of MPS and LP files: `values` in JSON, and lines of a name and a value.

import type { FloatExpr } from "@scree/core-model";
import { listIn, Misfit, type NamedValues, type Restore, Unusable } from "../answer.js";
import { quote } from "../input/errors.js";
import type { Source } from "../input/source.js";
import { checkWithinTolerance } from "./check.js";
import { domainOf } from "./model.js";
import { adviceOnNumber, numberIn, type Programme } from "./programme.js";

/** Each call gives the index of a column, and refuses a name that is unknown or was given before. */
function onceEachName(names: readonly string[]): (name: string) => number {
  const indexes = new Map(names.map((name, j) => [name, j]));
  const seen = new Uint8Array(names.length);
  return (name) => {
    const j = indexes.get(name);
    if (j === undefined) throw new Misfit(`the problem has no column ${quote(name)}`);
    if (seen[j]++) throw new Misfit(`the column ${quote(name)} is listed twice`);
    return j;
  };
}

/** With `names`, the values may come in any order, as they do from the same problem in the other format. */
export function restoreColumns(names: readonly string[], decisions: readonly FloatExpr[]): Restore {
  return (answer) => {
    const values = listIn(answer.values, '"values"', names.length);
    const given = answer.names === undefined ? names : listIn(answer.names, '"names"', names.length);
    const columnOf = onceEachName(names);
    return values.map((value, k) => {
      if (typeof value !== "number") throw new Unusable('expected only numbers in "values"');
      return [decisions[columnOf(String(given[k]))], value];
    });
  };
}

/** Gurobi's form. */
export function writeNamedValues(names: readonly string[], values: readonly number[], objective: number): string {
  return `# Objective value = ${objective}\n${names.map((name, j) => `${name} ${values[j]}\n`).join("")}`;
}

/** How Gurobi, MIPLIB and SCIP state the objective. */
const CLAIM = /^(?:# ?objective value ?=|=obj=|objective value:) ?(\S+)$/i;
const NO_SOLUTION = /^(?:=infeas=|no solution available)/i;
/** SCIP puts the cost after each value. */
const COST = / \(obj:[^ ]*\)$/;

interface Line {
  readonly text: string;
  readonly offset: number;
}

const linesOf = ({ text }: Source): Line[] =>
  Array.from(text.matchAll(/^.+$/gm), (match) => ({ text: match[0].trim(), offset: match.index })).filter(
    (line) => line.text !== "",
  );

/** HiGHS has the values in one of several parts. A negative count says that each is followed by its index. */
function highsValues(source: Source, lines: readonly Line[]): Line[] {
  const head = lines.findIndex(({ text }) => /^# +Columns +-?\d+$/i.test(text));
  if (head < 0) throw source.error("the file holds no solution");
  const count = Number(lines[head].text.split(" ").at(-1));
  const values = lines.slice(head + 1, head + 1 + Math.abs(count));
  if (values.length < Math.abs(count))
    throw source.error(
      `the file is cut short: it has ${values.length} of ${Math.abs(count)} values`,
      lines[lines.length - 1].offset,
    );
  const claims = lines.slice(0, head).filter(({ text }) => /^Objective /i.test(text));
  return [
    ...claims.map(({ text, offset }) => ({ text: text.replace(/^\w+/, "=obj="), offset })),
    ...values.map(({ text, offset }) => ({ text: count < 0 ? text.replace(/ \d+$/, "") : text, offset })),
  ];
}

/** Reads lines of a name and a value, as Gurobi, MIPLIB, HiGHS and SCIP write them. A column without a line is 0. */
export function readNamedValues(source: Source, programme: Programme, decisions: readonly FloatExpr[]): NamedValues {
  const names = programme.columns.map(({ name }) => name);
  const [columnOf, known] = [onceEachName(names), new Set(names)];
  const all = linesOf(source);
  if (all.length === 0) throw source.error("the file is empty");
  if (all[0].text === "Columns")
    throw source.error("this is a table of HiGHS; write the solution in its raw style, 0", all[0].offset);
  const lines = /^Model status$/i.test(all[0].text) ? highsValues(source, all) : all;
  const values = new Float64Array(names.length);
  const objectives: number[] = [];
  for (const { text, offset } of lines) {
    const number = (word: string): number => {
      const value = numberIn(word);
      if (Number.isFinite(value)) return value;
      throw source.error(`expected a name and a value, but found ${quote(text)}${adviceOnNumber(word)}`, offset);
    };
    if (NO_SOLUTION.test(text)) throw source.error("the file holds no solution", offset);
    const claim = CLAIM.exec(text.replace(/ +/g, " "));
    const entry = text.replace(COST, "").trimEnd();
    const gap = entry.lastIndexOf(" ");
    const name = entry.slice(0, Math.max(gap, 0)).trimEnd();
    if (claim) objectives[0] = number(claim[1]);
    else if (known.has(name) || !/^(#|solution status:)/i.test(text)) {
      const value = number(gap < 0 ? "" : entry.slice(gap + 1));
      values[columnOf(name)] = value;
    }
  }
  return {
    objectives,
    check: checkWithinTolerance(programme, values),
    values: programme.columns.map((column, j) => {
      const [min, max] = domainOf(column);
      return [decisions[j], Math.min(max, Math.max(min, column.integer ? Math.round(values[j]) : values[j])) + 0];
    }),
  };
}
