import type { Result, Solution } from "@scree/core-model";
import type { Source } from "../input/source.js";
import { plural } from "../input/words.js";
import type { Fact, Problem } from "../problem.js";
import { firstRows } from "../scheduling/describe.js";
import { type LinearExpressions, linearModel } from "./model.js";
import type { Programme } from "./programme.js";
import { readNamedValues, restoreColumns, writeNamedValues } from "./solutions.js";

export interface LinearAnswer {
  /** In the order of the columns. */
  readonly values: number[];
  readonly names: string[];
  /** By the row's name, for a result that has a `sensitivity`. */
  readonly duals?: Record<string, number>;
  /** By the column's name, likewise. */
  readonly reducedCosts?: Record<string, number>;
}

const BEYOND_ASCII = /[^ -~]/;

function describe({ objective, columns, rows }: Programme): string {
  const integers = columns.filter(({ integer }) => integer).length;
  const quadratic = [objective, ...rows].some(({ products }) => products.length > 0);
  const kind = [
    integers === 0 ? "" : integers === columns.length ? "integer " : "mixed-integer ",
    quadratic ? "quadratic " : integers === 0 ? "linear " : "",
  ].join("");
  const some = integers > 0 && integers < columns.length ? ` (${integers} integer)` : "";
  return `${kind}programme, ${plural(columns.length, "column")}${some}, ${plural(rows.length, "row")}`;
}

function summaryOf({ objective, columns }: Programme, solution: Solution, values: readonly number[]): Fact[] {
  const label = `${objective.direction === "minimize" ? "Min" : "Max"} ${objective.name ?? "objective"}`;
  const used = columns.map(({ name }, j): Fact => ({ label: name, value: values[j] })).filter(({ value }) => value);
  const zeros = columns.length - used.length;
  return [
    { label, value: solution.objectives[0] },
    ...firstRows(used, (fact) => [fact]),
    ...(zeros > 0 ? [{ label: "At 0", value: plural(zeros, "column") }] : []),
  ];
}

/** The problem of an MPS or an LP file. */
export function linearProblem(source: Source, programme: Programme): Problem<LinearExpressions, LinearAnswer> {
  const { columns, rows } = programme;
  // A guess at the code page matters only if it can change a name.
  if ([...columns, ...rows].some(({ name }) => BEYOND_ASCII.test(name))) source.verbatim();
  const { model, expressions } = linearModel(programme);
  const decisions = expressions.columns;
  const names = columns.map(({ name }) => name);
  const valuesOf = (solution: Solution): number[] => decisions.map((x) => Number(solution.value(x)) + 0);
  return {
    name: programme.name ?? source.stem,
    description: describe(programme),
    model,
    expressions,
    restore: restoreColumns(names, decisions),
    readValues: (file) => readNamedValues(file, programme, decisions),
    writers: { sol: (solution) => writeNamedValues(names, valuesOf(solution), solution.objectives[0]) },
    summary: (solution) => summaryOf(programme, solution, valuesOf(solution)),
    answer(solution) {
      const answer = { values: valuesOf(solution), names };
      const { sensitivity } = solution as Partial<Result>;
      if (!sensitivity) return answer;
      return {
        ...answer,
        duals: Object.fromEntries(rows.map(({ name }) => [name, sensitivity.dual(name)])),
        reducedCosts: Object.fromEntries(decisions.map((x, j) => [names[j], sensitivity.reducedCost(x)])),
      };
    },
  };
}
