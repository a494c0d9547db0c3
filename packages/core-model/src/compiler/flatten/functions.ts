import { Rule } from "../../program.js";
import type { Sheet } from "./sheet.js";
import {
  fixed,
  Inexpressible,
  LARGEST,
  type Literal,
  lone,
  minus,
  not,
  opposite,
  push,
  type Sum,
  shift,
  TRUE,
  times,
  total,
} from "./sums.js";

// Each gives a sum that equals a function of others.

const least = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.min(a, b));
const greatest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b));

export function maximum(sheet: Sheet, given: readonly Sum[]): Sum {
  const lo = greatest(given.map((sum) => sheet.lo(sum)));
  const floor = given.find((sum) => sheet.lo(sum) === lo) as Sum;
  const sums = given.filter((sum) => sum === floor || sheet.hi(sum) > lo);
  const hi = greatest(sums.map((sum) => sheet.hi(sum)));
  if (sums.length === 1) return floor;
  if (hi === lo + 1) return shift(sheet.bit(sheet.any(sums.map((sum) => sheet.atMostZero(minus(fixed(hi), sum))))), lo);
  const singles = sums.map((sum) => sheet.single(sum));
  const result = lone(sheet.variable(lo, hi));
  for (const sum of singles) sheet.require(TRUE, minus(sum, result));
  sheet.add(Rule.Least, [opposite(sheet.view(result)), ...singles.flatMap((sum) => [TRUE, opposite(sheet.view(sum))])]);
  return result;
}

export const minimum = (sheet: Sheet, sums: readonly Sum[]): Sum =>
  times(
    maximum(
      sheet,
      sums.map((sum) => times(sum, -1)),
    ),
    -1,
  );

export function absolute(sheet: Sheet, sum: Sum): Sum {
  if (sheet.lo(sum) >= 0 || sheet.hi(sum) <= 0) return times(sum, sheet.lo(sum) >= 0 ? 1 : -1);
  const single = sheet.single(sum);
  return maximum(sheet, [single, times(single, -1), fixed(0)]);
}

/** The sum whose literal holds. Exactly one does. */
export function select(sheet: Sheet, given: readonly (readonly [Literal, Sum])[]): Sum {
  const options = given.filter(([literal]) => !sheet.fails(literal));
  const sure = options.length < 2 ? (options[0] ?? given[0]) : options.find(([literal]) => sheet.holds(literal));
  if (sure) return sure[1];
  const constant = options.every(([, sum]) => sheet.isFixed(sum));
  if (constant)
    return selectConstant(
      sheet,
      options.map(([literal, sum]) => [literal, sheet.lo(sum)]),
    );
  const singles = options.map(([literal, sum]) => [literal, sheet.single(sum)] as const);
  const result = lone(
    sheet.variable(least(singles.map(([, sum]) => sheet.lo(sum))), greatest(singles.map(([, sum]) => sheet.hi(sum)))),
  );
  for (const [literal, sum] of singles) sheet.equate(literal, minus(result, sum));
  for (const sign of [1, -1])
    sheet.add(Rule.Least, [
      sheet.view(times(result, sign)),
      ...singles.flatMap(([literal, sum]) => [literal, sheet.view(times(sum, sign))]),
    ]);
  return result;
}

/** Each value is supported by the options that give it, so that every hole shows. */
function selectConstant(sheet: Sheet, options: readonly (readonly [Literal, number])[]): Sum {
  const byValue = new Map<number, Literal[]>();
  for (const [literal, value] of options) push(byValue, value, literal);
  const values = [...byValue.keys()].sort((a, b) => a - b);
  const [lo, hi] = [values[0], values[values.length - 1]];
  if (lo === hi) return fixed(lo);
  if (options.length === 2) return shift(times(sheet.bit(options[0][0]), options[0][1] - options[1][1]), options[1][1]);
  const step = values.length === 2 ? hi - lo : 1;
  const variable = values.length === 2 ? sheet.variable(0, 1) : sheet.variable(lo, hi);
  const result = values.length === 2 ? shift(times(lone(variable), step), lo) : lone(variable);
  if (values.length > 2) sheet.restrict(variable, values);
  for (const [value, supports] of byValue) {
    const has = sheet.isZero(shift(result, -value));
    for (const literal of supports) sheet.clause([not(literal), has]);
    sheet.clause([not(has), ...supports]);
  }
  return result;
}

export const either = (sheet: Sheet, condition: Literal, ifTrue: Sum, ifFalse: Sum): Sum =>
  select(sheet, [
    [condition, ifTrue],
    [not(condition), ifFalse],
  ]);

/** Whether a sum lies from `lo` to `hi`. */
export const within = (sheet: Sheet, sum: Sum, lo: number, hi: number): Literal =>
  sheet.all([sheet.atMostZero(minus(fixed(lo), sum)), sheet.atMostZero(shift(sum, -hi))]);

/** One of `length` sums. Outside them, it is any one of them. */
export function element(sheet: Sheet, given: Sum, length: number, at: (index: number) => Sum): Sum {
  const index = sheet.single(given);
  const [first, last] = [Math.max(0, sheet.lo(index)), Math.min(length - 1, sheet.hi(index))];
  if (first >= last) return first > last ? fixed(0) : at(first);
  sheet.expect(4 * (last - first));
  const options = Array.from(
    { length: last - first + 1 },
    (_, k) => [sheet.isZero(shift(index, -first - k)), at(first + k)] as const,
  );
  return select(sheet, [...options, [not(within(sheet, index, first, last)), options[0][1]]]);
}

export function product(sheet: Sheet, a: Sum, b: Sum): Sum {
  for (const [x, y] of [
    [a, b],
    [b, a],
  ]) {
    const lo = sheet.lo(x);
    if (sheet.hi(x) === lo) return total([y], [lo]);
    if (sheet.hi(x) === lo + 1) return total([y, either(sheet, sheet.atMostZero(shift(x, -lo)), fixed(0), y)], [lo, 1]);
  }
  const positive = (sum: Sum): Sum => sheet.single(sheet.hi(sum) <= 0 ? times(sum, -1) : sum);
  const sign = (sheet.hi(a) <= 0 ? -1 : 1) * (sheet.hi(b) <= 0 ? -1 : 1);
  const [x, y] = a === b ? [absolute(sheet, a)].flatMap((size) => [size, size]) : [positive(a), positive(b)];
  // The propagator takes factors that are never negative, so others are shifted.
  const [dx, dy] = [Math.min(0, sheet.lo(x)), Math.min(0, sheet.lo(y))];
  const [u, v] = [shift(x, -dx), shift(y, -dy)];
  if (!(sheet.hi(u) * sheet.hi(v) <= LARGEST)) throw new Inexpressible();
  const result = lone(sheet.variable(sheet.lo(u) * sheet.lo(v), sheet.hi(u) * sheet.hi(v)));
  sheet.add(
    Rule.Product,
    [u, v, result].map((sum) => sheet.view(sum)),
  );
  return total([result, u, v, fixed(dx * dy)], [sign, sign * dy, sign * dx, sign]);
}

/** The quotient, rounded towards zero, and the remainder. A divisor of 0 counts as 1. */
export function divide(sheet: Sheet, a: Sum, b: Sum): { quotient: Sum; remainder: Sum } {
  const [size, divisor] = [absolute(sheet, a), maximum(sheet, [absolute(sheet, b), fixed(1)])];
  const whole = (x: number, y: number): number => (x - (x % y)) / y;
  const quotient = lone(
    sheet.variable(whole(sheet.lo(size), sheet.hi(divisor)), whole(sheet.hi(size), sheet.lo(divisor))),
  );
  const remainder = lone(sheet.variable(0, Math.min(sheet.hi(size), sheet.hi(divisor) - 1)));
  sheet.equate(TRUE, total([product(sheet, quotient, divisor), remainder, size], [1, 1, -1]));
  sheet.require(TRUE, shift(minus(remainder, divisor), 1));
  const signed = (sum: Sum, by: Sum): Sum => either(sheet, sheet.atMostZero(shift(by, 1)), times(sum, -1), sum);
  return { quotient: signed(signed(quotient, a), b), remainder: signed(remainder, a) };
}
