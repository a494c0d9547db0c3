import { describe } from "../model/describe.js";
import { isInteger, Kind } from "../model/kinds.js";
import { Operator } from "../model/operators.js";
import type { Definition } from "../model/store.js";
import { ModelError, show } from "../support/errors.js";
import { type Accepts, ANYTHING, BOOLEAN, type Builder, INTEGER, INTERVAL, isIterable, NUMBER } from "./builder.js";
import type { ArrayExpr, BoolExpr, Expr, FloatExpr } from "./expressions.js";
import type { Model } from "./model.js";

// What @scree/global-constraints builds on: the operators that the compiler or an engine knows more
// about than a decomposition could tell. They are not methods of `Model`.

export const MAX_BINS = 1_000_000;

/** An array node of a fixed length. */
function row(builder: Builder, value: unknown, name: string, accepts: Accepts): number {
  const items = builder.operands(
    [isIterable(value) ? value : builder.wrap(builder.node(value, name, ARRAY))],
    name,
    accepts,
  );
  return builder.store.add(
    Operator.array,
    (accepts === INTERVAL ? Kind.Interval : builder.widest(items)) + Kind.Array,
    items,
  );
}

const ARRAY: Accepts = { what: "an array", test: (kind) => kind >= Kind.Array };

/** A table of integers with these rows, or any, and these columns. */
function grid(builder: Builder, value: unknown, name: string, columns: number, rows?: number): number {
  const { store } = builder;
  const node = builder.node(value, name, ARRAY);
  const table = store.operators[node] === Operator.table ? store.tableOf(node) : undefined;
  const fits = table && (table.shape[0] === 0 || table.shape.slice(1).join() === String(columns));
  if (fits && isInteger(table.kind) && (rows ?? table.shape[0]) === table.shape[0]) return node;
  throw new ModelError(
    `${name}: expected ${rows ?? "some"} rows of ${columns} constant integers, but got ${describe(store, node)}`,
  );
}

function integer(builder: Builder, value: unknown, name: string, min = -Infinity, max = Infinity): number {
  const { store } = builder;
  const node = builder.node(value, name, INTEGER);
  if (store.operators[node] === Operator.constant && store.numbers[node] >= min && store.numbers[node] <= max)
    return node;
  throw new ModelError(
    `${name}: expected a constant${max < Infinity ? ` from ${min} to ${max}` : ""}, but got ${describe(store, node)}`,
  );
}

function paired(builder: Builder, name: string, a: number, b: number): [number, number] {
  const [left, right] = [builder.store.arity(a), builder.store.arity(b)];
  if (left === right) return [a, b];
  throw new ModelError(`${name}: the arrays must have one length, but have ${left} and ${right}`);
}

/** Checks what a primitive is given, and gives its operands. reference/primitives.ts says what each means. */
const SIGNATURES = {
  /** Integers, and perhaps a value that may repeat. */
  allDifferent: (b, name, [xs, except]) => [
    row(b, xs, name, INTEGER),
    ...(except === undefined ? [] : [integer(b, except, name)]),
  ],
  /** Integers, and rows of values. */
  allowed(b, name, [xs, tuples]) {
    const numbers = row(b, xs, name, INTEGER);
    return [numbers, grid(b, tuples, name, b.store.arity(numbers))];
  },
  /** Integers; rows of a state, a value and the next state; the first state; the accepting states. */
  regular: (b, name, [xs, transitions, start, accepting]) => [
    row(b, xs, name, INTEGER),
    grid(b, transitions, name, 3),
    integer(b, start, name),
    b.constants(accepting, name, "the accepting states"),
  ],
  /** The successor of each index. */
  circuit: (b, name, [successors]) => [row(b, successors, name, INTEGER)],
  inverse: (b, name, [xs, ys]) => paired(b, name, row(b, xs, name, INTEGER), row(b, ys, name, INTEGER)),
  /** Intervals, and perhaps the setup times from each to each. */
  noOverlap(b, name, [tasks, setups]) {
    const intervals = row(b, tasks, name, INTERVAL);
    const count = b.store.arity(intervals);
    return setups === undefined ? [intervals] : [intervals, grid(b, setups, name, count, count)];
  },
  cumulative: (b, name, [tasks, demands, capacity]) => [
    ...paired(b, name, row(b, tasks, name, INTERVAL), row(b, demands, name, NUMBER)),
    b.node(capacity, name, NUMBER),
  ],
  /** Integers, their weights, the first value and a count of values. It gives the weight that each of those has. */
  histogram: (b, name, [xs, weights, first, count]) => [
    ...paired(b, name, row(b, xs, name, INTEGER), row(b, weights, name, NUMBER)),
    integer(b, first, name),
    integer(b, count, name, 0, MAX_BINS),
  ],
} satisfies Record<string, (builder: Builder, name: string, given: readonly unknown[]) => number[]>;

export type Primitive = keyof typeof SIGNATURES;

/** `caller` is the name for messages. */
export function addPrimitive<Name extends Primitive>(
  model: Model,
  primitive: Name,
  given: readonly unknown[],
  caller: string = primitive,
): Name extends "histogram" ? ArrayExpr<FloatExpr> : BoolExpr {
  const { builder } = model;
  const operands = SIGNATURES[primitive](builder, caller, given);
  return builder.make<never>(
    Operator[primitive],
    primitive === "histogram" ? builder.store.kinds[operands[1]] : Kind.Bool,
    operands,
  );
}

/** A constraint that is searched as its decomposition, and checked against its definition too. */
export function addGlobal(
  model: Model,
  definition: Definition,
  operands: readonly Expr[],
  decomposition: unknown,
): BoolExpr {
  const { builder } = model;
  const { name } = definition;
  if (decomposition === undefined)
    throw new ModelError(`${name}: the decomposition returned ${show(decomposition)}; is a "return" missing?`);
  const nodes = [builder.node(decomposition, name, BOOLEAN)];
  for (const operand of operands) nodes.push(builder.node(operand, name, ANYTHING));
  const node = builder.store.add(Operator.global, Kind.Bool, nodes);
  builder.store.definitions.set(node, definition);
  return builder.wrap(node);
}
