// Checks the domains that users give to decisions, and adds the decisions to the store.

import { Kind } from "../model/kinds.js";
import { methodOf, Operator } from "../model/operators.js";
import { type Table, tableFrom } from "../model/table.js";
import { ModelError, show } from "../support/errors.js";
import { type Builder, isIterable, NUMBER, VECTOR } from "./builder.js";
import type { Expr, FloatExpr, IntExpr } from "./expressions.js";
import type { Arithmetic } from "./types.js";

const MAX_COLLECTION_SIZE = 10_000_000;
/** Leaves room for the distance between any two values. */
const MAX_FLOAT = 1e300;
const MAX_TIME = 1e15;

function integer(value: unknown, method: string, what: string): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new ModelError(`${method}: ${what} must be an integer within ±(2^53 − 1), but got ${show(value)}`);
}

function finite(value: unknown, method: string, what: string): number {
  if (Number.isFinite(value) && Math.abs(value as number) <= MAX_FLOAT) return value as number;
  throw new ModelError(`${method}: ${what} must be a number within ±${MAX_FLOAT}, but got ${show(value)}`);
}

/** A minimum may be −Infinity, and a maximum Infinity. */
function boundsOf(min: unknown, max: unknown, method: string, read: typeof integer): [min: number, max: number] {
  const bounds: [number, number] = [
    min === -Infinity ? min : read(min, method, "the minimum"),
    max === Infinity ? max : read(max, method, "the maximum"),
  ];
  checkOrder(...bounds, method);
  return bounds;
}

function checkOrder(min: number, max: number, method: string): void {
  if (min > max) throw new ModelError(`${method}: the minimum ${min} is above the maximum ${max}`);
}

/** Whether some numbers are the given constants in some order. */
export function addRearrangement(builder: Builder, constants: ArrayLike<number>, numbers: readonly unknown[]): number {
  if (constants.length !== numbers.length)
    throw new ModelError(`permutation: ${constants.length} values cannot fill ${numbers.length} places`);
  const table = builder.node(Float64Array.from(constants).sort(), "permutation", VECTOR);
  const operands = builder.operands([numbers], "permutation", NUMBER);
  return builder.store.add(Operator.rearranges, Kind.Bool, [table].concat(operands));
}

export function intDecision(
  builder: Builder,
  first: number | Iterable<number>,
  second?: number | string,
  name?: string,
): IntExpr {
  if (isIterable(first)) return among(builder, Operator.int, choiceTable(first, "int", integer), second);
  return addDecision(builder, Operator.int, Kind.Int, boundsOf(first, second, "int", integer), 1, name);
}

export function floatDecision(
  builder: Builder,
  first: number | Iterable<number>,
  second?: number | string,
  name?: string,
): FloatExpr {
  if (isIterable(first)) return among(builder, Operator.float, choiceTable(first, "float", finite), second);
  return addDecision(builder, Operator.float, Kind.Float, boundsOf(first, second, "float", finite), 1, name);
}

export function permutation<T extends Iterable<number>>(builder: Builder, values: T, name?: string): Arithmetic<T>[] {
  builder.checkName(name, "permutation");
  if (!isIterable(values)) throw new ModelError(`permutation: expected the values, but got ${show(values)}`);
  const given = Array.from(values, (value) => finite(value, "permutation", "each value"));
  if (given.length === 0) return [];
  const choices = choiceTable(given, "permutation", finite);
  const operator = choices.kind === Kind.Int ? Operator.int : Operator.float;
  const decisions = given.map((_, i) => among<FloatExpr>(builder, operator, choices, name && `${name}[${i}]`));
  const node = addRearrangement(builder, given, decisions);
  builder.store.constraints.push({ node, name });
  return decisions as Arithmetic<T>[];
}

function choiceTable(values: Iterable<unknown>, method: string, read: typeof integer): Table {
  const sorted = Float64Array.from(new Set(values), (value) => read(value, method, "each value") + 0).sort();
  if (sorted.length === 0) throw new ModelError(`${method}: there must be at least one value to choose from`);
  return tableFrom(sorted);
}

function among<T extends Expr>(builder: Builder, operator: Operator, choices: Table, name: unknown): T {
  const { min, max, data } = choices;
  const whole = operator === Operator.int;
  const decision = addDecision<T>(builder, operator, whole ? Kind.Int : Kind.Float, [min, max], 1, name);
  if (!whole || data.length <= max - min) builder.store.tables.set(decision.index, choices);
  return decision;
}

export function intervalDecision<T extends Expr>(
  builder: Builder,
  operator: Operator,
  minStart: number,
  maxEnd: number,
  name: unknown,
): T {
  const method = methodOf(operator);
  checkOrder(integer(minStart, method, "the earliest start"), integer(maxEnd, method, "the latest end"), method);
  if (Math.max(-minStart, maxEnd) > MAX_TIME) throw new ModelError(`${method}: times must lie within ±${MAX_TIME}`);
  return addDecision(builder, operator, Kind.Interval, [minStart, maxEnd], 3, name);
}

export function collectionDecision<T extends Expr>(
  builder: Builder,
  operator: Operator,
  kind: Kind,
  n: number,
  name: unknown,
): T {
  const method = methodOf(operator);
  if (integer(n, method, "the size") < 0 || n > MAX_COLLECTION_SIZE) {
    throw new ModelError(`${method}: the size must be from 0 to ${MAX_COLLECTION_SIZE}, but got ${n}`);
  }
  return addDecision(builder, operator, kind, [n], n + 1, name);
}

export function addDecision<T extends Expr>(
  builder: Builder,
  operator: Operator,
  kind: Kind,
  limits: number[],
  width: number,
  name: unknown,
): T {
  builder.checkName(name, methodOf(operator));
  const operands = limits.map((limit) => builder.store.constant(limit));
  const node = builder.store.addDecision(operator, kind, operands, width);
  if (name !== undefined) builder.store.name(node, name as string);
  return builder.wrap(node);
}
