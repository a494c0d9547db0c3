import { isIntervalDecision, Operator } from "./operators.js";
import type { Store } from "./store.js";

// An assignment holds all decisions in the order they were made. A number takes one place. A collection
// takes its count, followed by room for as many elements as it may hold. An interval takes three.

/** The places of an interval. Its length is cut short where it would pass the latest end, so any three are valid. */
export const enum Part {
  Start,
  Length,
  Presence,
}

/** The value of an interval that is present. */
export interface IntervalValue {
  readonly start: number;
  readonly end: number;
}

/** A decision's value as plain data. Null is an absent interval. */
export type DecisionValue = number | Float64Array | IntervalValue | null;

/** The constants that a decision was declared with: its bounds, or its size. */
export const limitOf = (store: Store, decision: number, index: number): number =>
  store.numbers[store.operand(decision, index)];

/** The index of the first of some ascending values that is at least `value`; their count if none is. */
export function placeAmong(values: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function decisionValue(store: Store, decision: number, assignment: Float64Array): DecisionValue {
  const slot = store.numbers[decision];
  const operator: Operator = store.operators[decision];
  const first = assignment[slot];
  if (operator === Operator.list) return assignment.subarray(slot + 1, slot + 1 + first);
  if (operator === Operator.set) return assignment.slice(slot + 1, slot + 1 + first).sort();
  if (!isIntervalDecision(operator)) return first + 0;
  if (assignment[slot + Part.Presence] === 0) return null;
  return { start: first + 0, end: Math.min(first + assignment[slot + Part.Length], limitOf(store, decision, 1)) + 0 };
}

export function writeDecision(store: Store, decision: number, value: DecisionValue, assignment: Float64Array): void {
  const slot = store.numbers[decision];
  if (typeof value === "number") assignment[slot] = value;
  else if (value === null) assignment[slot + Part.Presence] = 0;
  else if (value instanceof Float64Array) {
    assignment[slot] = value.length;
    assignment.set(value, slot + 1);
  } else assignment.set([value.start, value.end - value.start, 1], slot);
}

const within = (value: number, min: number, max: number): boolean =>
  Number.isSafeInteger(value) && value >= min && value <= max;

/** Whether a decision was declared with this value. */
export function allows(store: Store, decision: number, value: DecisionValue): boolean {
  const operator: Operator = store.operators[decision];
  if (operator === Operator.bool) return value === 0 || value === 1;
  if (value === null) return operator === Operator.optionalInterval;
  const first = limitOf(store, decision, 0);
  if (value instanceof Float64Array) {
    if (operator !== Operator.list && operator !== Operator.set) return false;
    const seen = new Uint8Array(first);
    return value.every((element) => within(element, 0, first - 1) && seen[element]++ === 0);
  }
  const last = limitOf(store, decision, 1);
  if (typeof value !== "number")
    return isIntervalDecision(operator) && within(value.start, first, last) && within(value.end, value.start, last);
  const listed = store.tables.get(decision)?.data;
  if (listed) return listed[placeAmong(listed, value)] === value;
  if (operator === Operator.int) return within(value, first, last);
  return operator === Operator.float && Number.isFinite(value) && value >= first && value <= last;
}

/** Whether a decision has one of the values that it was declared with. */
export function isInDomain(store: Store, decision: number, assignment: Float64Array): boolean {
  const value = decisionValue(store, decision, assignment);
  if (value instanceof Float64Array && value.length !== assignment[store.numbers[decision]]) return false;
  return allows(store, decision, value);
}
