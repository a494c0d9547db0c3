import type { BoolExpr, IntExpr, IntLike, Model } from "@scree/core-model";

/** Whether an index is one of the `length` from `first` on. At the root, it narrows a decision. */
export const inRange = (m: Model, index: IntLike, length: number, first = 0): BoolExpr =>
  m.and(m.geq(index, first), m.leq(index, first + length - 1));

/** The nearest index in range. Reading there keeps an error defined and graded while `inRange` is false. */
export const clamped = (m: Model, index: IntLike, length: number): IntExpr => m.min(m.max(index, 0), length - 1);

export const ascending = (values: Iterable<number>): number[] => [...new Set(values)].sort((a, b) => a - b);

/** A function that gives an integer's place among some ascending constants, or −1, in a few nodes however many they are. */
export function placesAmong(m: Model, values: readonly number[]): (x: IntLike) => IntExpr {
  const before = values[0] - 1;
  const length = values[values.length - 1] - before + 2;
  const steps = m.stepArray(
    [...values.flatMap((value) => [value - before, value - before + 1]), length],
    [...values.flatMap((_, place) => [-1, place]), -1],
  );
  return (x) => steps.at(m.min(m.max(x, before), before + length - 1).minus(before));
}
