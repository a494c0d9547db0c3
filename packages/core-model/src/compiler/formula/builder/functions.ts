// Maxima, selections, products and quotients of sums. Each function adds the rules that define its result, and gives
// that as a sum.

import { Rule } from "../../../program.js";
import type { FormulaBuilder } from "./formula-builder.js";
import {
  fixed,
  Inexpressible,
  LARGEST,
  type Literal,
  minus,
  not,
  ofVariable,
  opposite,
  push,
  type Sum,
  shift,
  TRUE,
  times,
  total,
} from "./sums.js";

const least = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.min(a, b));
const greatest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b));

export function maximum(builder: FormulaBuilder, given: readonly Sum[]): Sum {
  const lo = greatest(given.map((sum) => builder.lo(sum)));
  const floor = given.find((sum) => builder.lo(sum) === lo) as Sum;
  const sums = given.filter((sum) => sum === floor || builder.hi(sum) > lo);
  const hi = greatest(sums.map((sum) => builder.hi(sum)));
  if (sums.length === 1) return floor;
  if (hi === lo + 1)
    return shift(builder.bit(builder.any(sums.map((sum) => builder.atMostZero(minus(fixed(hi), sum))))), lo);
  const singles = sums.map((sum) => builder.single(sum));
  const result = ofVariable(builder.variable(lo, hi));
  for (const sum of singles) builder.require(TRUE, minus(sum, result));
  builder.add(Rule.Least, [
    opposite(builder.view(result)),
    ...singles.flatMap((sum) => [TRUE, opposite(builder.view(sum))]),
  ]);
  return result;
}

export const minimum = (builder: FormulaBuilder, sums: readonly Sum[]): Sum =>
  times(
    maximum(
      builder,
      sums.map((sum) => times(sum, -1)),
    ),
    -1,
  );

export function absolute(builder: FormulaBuilder, sum: Sum): Sum {
  if (builder.lo(sum) >= 0 || builder.hi(sum) <= 0) return times(sum, builder.lo(sum) >= 0 ? 1 : -1);
  const single = builder.single(sum);
  return maximum(builder, [single, times(single, -1), fixed(0)]);
}

/** The sum whose literal holds. Exactly one does. */
export function select(builder: FormulaBuilder, given: readonly (readonly [Literal, Sum])[]): Sum {
  const options = given.filter(([literal]) => !builder.fails(literal));
  const sure = options.length < 2 ? (options[0] ?? given[0]) : options.find(([literal]) => builder.holds(literal));
  if (sure) return sure[1];
  const constant = options.every(([, sum]) => builder.isFixed(sum));
  if (constant)
    return selectConstant(
      builder,
      options.map(([literal, sum]) => [literal, builder.lo(sum)]),
    );
  const singles = options.map(([literal, sum]) => [literal, builder.single(sum)] as const);
  const result = ofVariable(
    builder.variable(
      least(singles.map(([, sum]) => builder.lo(sum))),
      greatest(singles.map(([, sum]) => builder.hi(sum))),
    ),
  );
  for (const [literal, sum] of singles) builder.equate(literal, minus(result, sum));
  for (const sign of [1, -1])
    builder.add(Rule.Least, [
      builder.view(times(result, sign)),
      ...singles.flatMap(([literal, sum]) => [literal, builder.view(times(sum, sign))]),
    ]);
  return result;
}

/** Each value is supported by the options that give it, so that every hole shows. */
function selectConstant(builder: FormulaBuilder, options: readonly (readonly [Literal, number])[]): Sum {
  const byValue = new Map<number, Literal[]>();
  for (const [literal, value] of options) push(byValue, value, literal);
  const values = [...byValue.keys()].sort((a, b) => a - b);
  const [lo, hi] = [values[0], values[values.length - 1]];
  if (lo === hi) return fixed(lo);
  if (options.length === 2)
    return shift(times(builder.bit(options[0][0]), options[0][1] - options[1][1]), options[1][1]);
  const step = values.length === 2 ? hi - lo : 1;
  const variable = values.length === 2 ? builder.variable(0, 1) : builder.variable(lo, hi);
  const result = values.length === 2 ? shift(times(ofVariable(variable), step), lo) : ofVariable(variable);
  if (values.length > 2) builder.restrict(variable, values);
  for (const [value, supports] of byValue) {
    const has = builder.isZero(shift(result, -value));
    for (const literal of supports) builder.clause([not(literal), has]);
    builder.clause([not(has), ...supports]);
  }
  return result;
}

export const either = (builder: FormulaBuilder, condition: Literal, ifTrue: Sum, ifFalse: Sum): Sum =>
  select(builder, [
    [condition, ifTrue],
    [not(condition), ifFalse],
  ]);

/** Whether a sum lies from `lo` to `hi`. */
export const within = (builder: FormulaBuilder, sum: Sum, lo: number, hi: number): Literal =>
  builder.all([builder.atMostZero(minus(fixed(lo), sum)), builder.atMostZero(shift(sum, -hi))]);

/** One of `length` sums. Outside them, it is any one of them. */
export function element(builder: FormulaBuilder, given: Sum, length: number, at: (index: number) => Sum): Sum {
  const index = builder.single(given);
  const [first, last] = [Math.max(0, builder.lo(index)), Math.min(length - 1, builder.hi(index))];
  if (first >= last) return first > last ? fixed(0) : at(first);
  builder.expect(4 * (last - first));
  const options = Array.from(
    { length: last - first + 1 },
    (_, k) => [builder.isZero(shift(index, -first - k)), at(first + k)] as const,
  );
  return select(builder, [...options, [not(within(builder, index, first, last)), options[0][1]]]);
}

export function product(builder: FormulaBuilder, a: Sum, b: Sum): Sum {
  for (const [x, y] of [
    [a, b],
    [b, a],
  ]) {
    const lo = builder.lo(x);
    if (builder.hi(x) === lo) return total([y], [lo]);
    if (builder.hi(x) === lo + 1)
      return total([y, either(builder, builder.atMostZero(shift(x, -lo)), fixed(0), y)], [lo, 1]);
  }
  const positive = (sum: Sum): Sum => builder.single(builder.hi(sum) <= 0 ? times(sum, -1) : sum);
  const sign = (builder.hi(a) <= 0 ? -1 : 1) * (builder.hi(b) <= 0 ? -1 : 1);
  const [x, y] = a === b ? [absolute(builder, a)].flatMap((size) => [size, size]) : [positive(a), positive(b)];
  // The propagator takes factors that are never negative, so others are shifted.
  const [dx, dy] = [Math.min(0, builder.lo(x)), Math.min(0, builder.lo(y))];
  const [u, v] = [shift(x, -dx), shift(y, -dy)];
  if (!(builder.hi(u) * builder.hi(v) <= LARGEST)) throw new Inexpressible();
  const result = ofVariable(builder.variable(builder.lo(u) * builder.lo(v), builder.hi(u) * builder.hi(v)));
  builder.add(
    Rule.Product,
    [u, v, result].map((sum) => builder.view(sum)),
  );
  return total([result, u, v, fixed(dx * dy)], [sign, sign * dy, sign * dx, sign]);
}

/** The quotient, rounded towards zero, and the remainder. A divisor of 0 counts as 1. */
export function divide(builder: FormulaBuilder, a: Sum, b: Sum): { quotient: Sum; remainder: Sum } {
  const [size, divisor] = [absolute(builder, a), maximum(builder, [absolute(builder, b), fixed(1)])];
  const whole = (x: number, y: number): number => (x - (x % y)) / y;
  const quotient = ofVariable(
    builder.variable(whole(builder.lo(size), builder.hi(divisor)), whole(builder.hi(size), builder.lo(divisor))),
  );
  const remainder = ofVariable(builder.variable(0, Math.min(builder.hi(size), builder.hi(divisor) - 1)));
  builder.equate(TRUE, total([product(builder, quotient, divisor), remainder, size], [1, 1, -1]));
  builder.require(TRUE, shift(minus(remainder, divisor), 1));
  const signed = (sum: Sum, by: Sum): Sum => either(builder, builder.atMostZero(shift(by, 1)), times(sum, -1), sum);
  return { quotient: signed(signed(quotient, a), b), remainder: signed(remainder, a) };
}
