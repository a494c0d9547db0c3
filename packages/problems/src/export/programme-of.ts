// Turns a model into columns and rows with the compiler's lineariser, and gives them the user's names.

import { Model, ModelError } from "@scree/core-model";
import {
  type Linearisation,
  type LinearModel,
  type LinearObjective,
  LinearSource,
  linearise,
  Operator,
  type Problem,
  problemOf,
} from "@scree/core-model/backend";
import { type Column, newColumn, type Objective, type Product, type Programme, type Row } from "../linear/programme.js";

/** The most columns and entries. Far more would not fit the longest string. */
const MAX_SIZE = 10_000_000;

type Constraint = Problem["constraints"][number];

const isComparison = (operator: Operator): boolean =>
  [Operator.eq, Operator.leq, Operator.geq, Operator.lt, Operator.gt].includes(operator);

function linearised(problem: Problem, caller: string): { source: LinearSource; linear: Linearisation } {
  const source = LinearSource.of(problem, new Map());
  const linear = linearise(source, { limit: MAX_SIZE, verbatim: true });
  if (linear) return { source, linear };
  throw new ModelError(`${caller}: as rows, the model has more than the limit of ${MAX_SIZE} columns and entries`);
}

const isWritable = ({ exact, model }: Linearisation): boolean => exact && model.strictRows.length === 0;

/** Finds a part that cannot be written by bisection. Comparisons go first, as the others may need the bounds that they imply. */
function refusal(model: Model, problem: Problem, whole: Linearisation, caller: string): ModelError {
  const rank = ({ node }: Constraint): number => Number(!isComparison(problem.store.operators[node]));
  const constraints = [...problem.constraints].sort((a, b) => rank(a) - rank(b));
  let [good, bad, failed] = [0, constraints.length + 1, whole];
  while (bad - good > 1) {
    const count = (good + bad) >> 1;
    const { linear } = linearised({ ...problem, constraints: constraints.slice(0, count), objectives: [] }, caller);
    if (isWritable(linear)) good = count;
    else [bad, failed] = [count, linear];
  }
  const culprit = constraints[bad - 1];
  const part = culprit ? `the constraint ${culprit.name ?? model.expression(culprit.node)}` : "the objective";
  const cause = failed.exact
    ? "needs a strict comparison of floats, which a row cannot state; compare with a margin, such as x.geq(0.001)"
    : "cannot be written exactly in rows: it is not linear, or it needs bounds that its decisions lack";
  return new ModelError(`${caller}: ${part} ${cause}`);
}

/** The numeric decisions in their order, and then the columns that stand for other things. `places` maps the lineariser's to them. */
function columnsOf(model: Model, source: LinearSource, linear: Linearisation): { columns: Column[]; places: number[] } {
  const { store } = source.problem;
  const needed = new Set(source.order);
  const bySlot = new Map<number, number>();
  const columns: Column[] = [];
  for (const { kind, index, name } of model.decisions) {
    if (kind !== "bool" && kind !== "int" && kind !== "float") continue;
    const slot = store.numbers[index];
    // This stands if the lineariser has no column for it: it is then either unused, or has become a constant.
    const [lower, upper] =
      needed.has(index) || store.tables.has(index)
        ? [source.start[slot], source.start[slot]]
        : kind === "bool"
          ? [0, 1]
          : store.operandsOf(index).map((bound) => store.numbers[bound]);
    bySlot.set(slot, columns.push({ name: name ?? "", lower, upper, integer: kind !== "float", semi: false }) - 1);
  }
  const { lower, upper, integer } = linear.model;
  const places = Array.from(linear.slots, (slot, j) => {
    const place = bySlot.get(slot) ?? columns.push(newColumn(`aux${columns.length - bySlot.size + 1}`)) - 1;
    Object.assign(columns[place], { lower: lower[j], upper: upper[j], integer: integer[j] === 1 });
    return place;
  });
  return { columns, places };
}

/** By the node of each constraint, and of each part of one that is an `and`: that constraint. */
function ownersOf({ store, constraints }: Problem): Map<number, Constraint> {
  const owners = new Map(constraints.map((constraint) => [constraint.node, constraint]));
  for (const [node, owner] of owners) {
    if (store.operators[node] !== Operator.and) continue;
    for (const part of store.operandsOf(node)) if (!owners.has(part)) owners.set(part, owner);
  }
  return owners;
}

function rowAt(model: LinearModel, r: number, places: readonly number[], name: string, sign: number): Row {
  const { starts, indices, values, rowLower, rowUpper } = model;
  const [lower, upper] = sign > 0 ? [rowLower[r], rowUpper[r]] : [0 - rowUpper[r], 0 - rowLower[r]];
  const columns = Array.from(indices.subarray(starts[r], starts[r + 1]), (column) => places[column]);
  const factors = Array.from(values.subarray(starts[r], starts[r + 1]), (value) => sign * value);
  return { name, lower, upper, columns, factors, products: [] };
}

const haveSameTerms = (a: Row, b: Row): boolean =>
  a.columns.length === b.columns.length &&
  a.columns.every((column, k) => column === b.columns[k] && a.factors[k] === b.factors[k]);

/** The lineariser has only "at most" and "equal". Rows are turned back as they were written, and two sides joined to a range. */
function rowsOf({ problem, roots }: LinearSource, { model, origins }: Linearisation, places: readonly number[]): Row[] {
  const owners = ownersOf(problem);
  const turned = new Set(
    roots
      .filter(({ origin, sign }) => sign < 0 && isComparison(problem.store.operators[origin]))
      .map(({ origin }) => origin),
  );
  const rows: Row[] = [];
  for (const [r, origin] of origins.entries()) {
    const owner = owners.get(origin);
    const row = rowAt(model, r, places, owner?.name ?? "", turned.has(origin) ? -1 : 1);
    const last = rows[rows.length - 1];
    const joins = owner && owner === owners.get(origins[r - 1]) && haveSameTerms(last, row);
    const [lower, upper] = joins ? [Math.max(last.lower, row.lower), Math.min(last.upper, row.upper)] : [];
    if (lower !== undefined && upper !== undefined && lower <= upper) Object.assign(last, { lower, upper });
    else rows.push(row);
  }
  return rows;
}

function productsOf({ hessian }: LinearObjective, places: readonly number[], sign: number): Product[] {
  if (!hessian) return [];
  const { starts, indices, values } = hessian;
  return places.flatMap((first, j) =>
    Array.from(indices.subarray(starts[j], starts[j + 1]), (i, k) => {
      const factor = sign * values[starts[j] + k];
      return { first, second: places[i], factor: i === j ? factor / 2 : factor };
    }),
  );
}

/** It has a term for every column, in order. Solvers disagree on how to write a constant, so that is the cost of a fixed column. */
function objectiveOf(model: Model, linear: Linearisation, columns: Column[], places: readonly number[]): Objective {
  const { direction = "minimize", expression } = model.objectives[0] ?? {};
  const sign = direction === "minimize" ? 1 : -1;
  const form: LinearObjective | undefined = linear.model.objectives[0];
  const factors = columns.map(() => 0);
  for (const [j, place] of places.entries()) factors[place] = sign * (form?.costs[j] ?? 0) + 0;
  if (form?.offset || columns.length === 0) {
    let one = columns.findIndex(({ name, lower, upper }) => name === "Constant" && lower === 1 && upper === 1);
    if (one < 0) one = columns.push({ ...newColumn("Constant"), lower: 1, upper: 1 }) - 1;
    factors[one] = (factors[one] ?? 0) + sign * (form?.offset ?? 0);
  }
  const products = form ? productsOf(form, places, sign) : [];
  return { name: expression?.name, direction, columns: [...columns.keys()], factors, products, constant: 0 };
}

/** Names are as the user gave them, or empty. Throws a `ModelError` unless the rows say exactly what the model does. */
export function programmeOf(model: Model, caller: string): Programme {
  if (!(model instanceof Model)) throw new TypeError(`${caller}: expected a Model`);
  const problem = problemOf(model);
  if (problem.objectives.length > 1)
    throw new ModelError(`${caller}: a file holds one objective, but the model has ${problem.objectives.length}`);
  const { source, linear } = linearised(problem, caller);
  if (!isWritable(linear)) throw refusal(model, problem, linear, caller);
  const { columns, places } = columnsOf(model, source, linear);
  const objective = objectiveOf(model, linear, columns, places);
  return { name: undefined, objective, columns, rows: rowsOf(source, linear, places), sets: [] };
}
