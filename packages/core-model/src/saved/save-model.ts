import { limitOf } from "../model/assignment.js";
import { describe } from "../model/describe.js";
import type { DistanceTable } from "../model/distance-table.js";
import { Kind } from "../model/kinds.js";
import { hasLambda, isDecision, isUserCode, methodOf, Operator } from "../model/operators.js";
import type { Problem, Store } from "../model/store.js";
import type { Table } from "../model/table.js";
import { ModelError } from "../support/errors.js";
import { FIRST_VERSION, INFINITE_BOUNDS_VERSION } from "./envelope.js";

/** A model as plain data. docs/saving.md describes it. */
export interface SavedModel {
  readonly format: "scree-model";
  readonly version: number;
  readonly expressions: readonly unknown[];
  readonly names: readonly (readonly [expression: number, name: string])[];
  readonly constraints: readonly { readonly expression: number; readonly name?: string }[];
  readonly objectives: readonly { readonly expression: number; readonly direction: "minimize" | "maximize" }[];
}

const finiteOrNull = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);

function nested(table: Table, offset = 0, dimension = 0): unknown[] {
  const { data, shape, kind } = table;
  const length = shape[dimension];
  if (dimension + 1 < shape.length)
    return Array.from({ length }, (_, row) => nested(table, (offset + row) * shape[dimension + 1], dimension + 1));
  return Array.from(data.subarray(offset, offset + length), (value) => (kind === Kind.Bool ? value === 1 : value));
}

/** 1 for each node that the problem needs or that can be looked up by name. */
function neededNodes({ store, decisions, constraints, objectives, sharedData }: Problem): Uint8Array {
  const needed = new Uint8Array(store.size);
  for (const node of [...decisions, ...sharedData]) needed[node] = 1;
  for (const { node } of [...constraints, ...objectives]) needed[node] = 1;
  for (const node of store.names.keys()) if (store.scopes[node] === 0) needed[node] = 1;
  for (let node = store.size - 1; node >= 0; node--) {
    if (!needed[node] || isDecision(store.operators[node])) continue;
    if (isUserCode(store.operators[node])) {
      throw new ModelError(
        `the model cannot be saved, because ${describe(store, node, 2)} runs a JavaScript function, which JSON cannot hold. ` +
          "Write that part with operators, or keep the module that builds the model",
      );
    }
    const operands = store.operandsOf(node);
    for (const operand of store.operators[node] === Operator.global ? operands.slice(0, 1) : operands)
      needed[operand] = 1;
  }
  return needed;
}

export function saveModel(problem: Problem): SavedModel {
  const { store } = problem;
  const needed = neededNodes(problem);
  const places = new Int32Array(store.size);
  const expressions: unknown[] = [];
  /** The first decision with each list of values, so that a permutation's are written once. */
  const firstWith = new Map<Table, number>();
  const decision = (node: number): unknown[] => {
    const table = store.tables.get(node);
    if (!table) return store.operandsOf(node).map((_, index) => finiteOrNull(limitOf(store, node, index)));
    if (firstWith.has(table)) return [{ like: firstWith.get(table) }];
    firstWith.set(table, expressions.length);
    return [Array.from(table.data)];
  };
  for (let node = 0; node < store.size; node++) {
    if (!needed[node]) continue;
    const operator: Operator = store.operators[node];
    // A global constraint is saved as its decomposition, so that loading it needs no code.
    places[node] = operator === Operator.global ? places[store.operand(node, 0)] : expressions.length;
    if (operator === Operator.global) continue;
    expressions.push(isDecision(operator) ? [methodOf(operator), ...decision(node)] : entryOf(store, node, places));
  }
  return {
    format: "scree-model",
    version: store.hasInfiniteBounds ? INFINITE_BOUNDS_VERSION : FIRST_VERSION,
    expressions,
    names: [...store.names].filter(([node]) => needed[node]).map(([node, name]) => [places[node], name]),
    constraints: problem.constraints.map(({ node, name }) => ({
      expression: places[node],
      ...(name !== undefined && { name }),
    })),
    objectives: problem.objectives.map(({ node, direction }) => ({ expression: places[node], direction })),
  };
}

function entryOf(store: Store, node: number, places: Int32Array): unknown {
  const operator: Operator = store.operators[node];
  if (operator === Operator.constant)
    return store.kinds[node] === Kind.Bool ? store.numbers[node] === 1 : store.numbers[node];
  if (operator === Operator.table) return ["table", nested(store.tableOf(node))];
  if (operator === Operator.distances) {
    const { points, dimensions, metric } = (store.tableOf(node) as DistanceTable).source;
    return [
      "distances",
      Array.from({ length: points.length / 3 }, (_, at) => Array.from(points.subarray(3 * at, 3 * at + dimensions))),
      metric,
    ];
  }
  const operands = store.operandsOf(node).map((operand) => places[operand]);
  if (!hasLambda(operator)) return [methodOf(operator) as unknown].concat(operands);
  const [domain, argument, body, previous, first] = operands;
  if (operator === Operator.recursionOver) return ["array", domain, { arguments: [argument, previous], body }, first];
  return [methodOf(operator), domain, { arguments: [argument], body }];
}
