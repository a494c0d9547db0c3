// Fixed-point arithmetic for the formula, which has only integers. A float node is an integer sum over a scale, with a
// literal that says whether it is defined. Whatever might then compare differently than in doubles is refused as
// `Inexpressible`.

import { Op } from "../../../program.js";
import type { FormulaBuilder } from "./formula-builder.js";
import { absolute, divide, maximum, minimum, product } from "./functions.js";
import { FALSE, fixed, Inexpressible, type Literal, minus, not, type Sum, shift, TRUE, times, total } from "./sums.js";

/** A node's value as a sum over a scale. Where it is not `defined`, the sum means nothing. */
export interface ScaledSum {
  readonly sum: Sum;
  readonly scale: number;
  readonly defined: Literal;
}

/** Within these, two decimal fractions that differ do so by far more than the tolerance and any rounding error. */
const FINEST = 1e6;
const LARGEST_SCALED = 1e11;

export const whole = (sum: Sum, defined = TRUE): ScaledSum => ({ sum, scale: 1, defined });
export const UNDEFINED = whole(fixed(0), FALSE);

export function constant(value: number): ScaledSum {
  if (Number.isNaN(value)) return UNDEFINED;
  for (let scale = 1; scale <= FINEST; scale *= 10) {
    const scaled = Math.round(value * scale);
    if (scaled / scale === value && Number.isSafeInteger(scaled))
      return { sum: fixed(scaled + 0), scale, defined: TRUE };
  }
  throw new Inexpressible();
}

const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

export function commonScale(scales: readonly number[]): number {
  const scale = scales.reduce((a, b) => (a / divisorOf(a, b)) * b, 1);
  if (!(scale <= FINEST)) throw new Inexpressible();
  return scale;
}

export const atScale = (scaledSum: ScaledSum, scale: number): Sum =>
  scale === scaledSum.scale ? scaledSum.sum : total([scaledSum.sum], [scale / scaledSum.scale]);

/** Arithmetic on scaled sums, undefined where an operand is. */
export class Arithmetic {
  constructor(private readonly builder: FormulaBuilder) {}

  definedness(scaledSums: readonly ScaledSum[], ...more: Literal[]): Literal {
    return this.builder.all(scaledSums.map(({ defined }) => defined).concat(more));
  }

  linear(scaledSums: readonly ScaledSum[], factors: readonly number[], offset = 0): ScaledSum {
    const terms = [...scaledSums, constant(1)];
    const weights = [...factors, offset].map(constant);
    const scale = commonScale(terms.map((term, index) => term.scale * weights[index].scale));
    const scaled = weights.map((weight, index) => weight.sum.constant * (scale / terms[index].scale / weight.scale));
    if (scale > 1) this.checkFloats(terms.map(({ sum }, index) => times(sum, scaled[index])));
    return {
      sum: total(
        terms.map(({ sum }) => sum),
        scaled,
      ),
      scale,
      defined: this.definedness(scaledSums),
    };
  }

  /** `a − b` for a comparison. With a tolerance, large numbers that differ may count as equal. */
  difference(a: ScaledSum, b: ScaledSum, tolerant: boolean): ScaledSum {
    const difference = this.linear([a, b], [1, -1]);
    if (tolerant) this.checkFloats([a, b].map((side) => atScale(side, difference.scale)));
    return difference;
  }

  extreme(op: Op.Min | Op.Max, scaledSums: readonly ScaledSum[]): ScaledSum {
    const scale = commonScale(scaledSums.map((scaledSum) => scaledSum.scale));
    const sums = scaledSums.map((scaledSum) => atScale(scaledSum, scale));
    return {
      sum: (op === Op.Min ? minimum : maximum)(this.builder, sums),
      scale,
      defined: this.definedness(scaledSums),
    };
  }

  product(a: ScaledSum, b: ScaledSum): ScaledSum {
    const [sum, scale] = [product(this.builder, a.sum, b.sum), commonScale([a.scale * b.scale])];
    if (scale > 1) this.checkFloats([sum]);
    return { sum, scale, defined: this.definedness([a, b]) };
  }

  /** An operator of one or two operands. `tolerant` is for comparisons. */
  apply(op: Op, a: ScaledSum, b: ScaledSum, tolerant: boolean): ScaledSum {
    const { builder } = this;
    if (op === Op.Abs) return { ...a, sum: absolute(builder, a.sum) };
    if (op === Op.Leq || op === Op.Eq || op === Op.Excess || op === Op.Gap) {
      const { sum, scale, defined } = this.difference(a, b, tolerant);
      if (op === Op.Leq || op === Op.Eq)
        return whole(builder.bit(op === Op.Leq ? builder.atMostZero(sum) : builder.isZero(sum)), defined);
      return { sum: op === Op.Gap ? absolute(builder, sum) : maximum(builder, [sum, fixed(0)]), scale, defined };
    }
    if (op === Op.Div && b.scale === 1 && builder.isFixed(b.sum) && builder.lo(b.sum) !== 0) {
      const divisor = builder.lo(b.sum);
      this.checkFloats([a.sum]);
      return {
        sum: times(a.sum, Math.sign(divisor)),
        scale: commonScale([a.scale * Math.abs(divisor)]),
        defined: this.definedness([a, b]),
      };
    }
    // Rounding a float turns on its last digit.
    if (a.scale > 1 || b.scale > 1) throw new Inexpressible();
    if (op === Op.Index)
      return whole(
        a.sum,
        this.definedness(
          [a, b],
          builder.atMostZero(times(a.sum, -1)),
          builder.atMostZero(shift(minus(a.sum, b.sum), 1)),
        ),
      );
    if (op === Op.Pow && builder.isFixed(b.sum) && builder.lo(b.sum) === 2)
      return { ...this.product(a, a), defined: this.definedness([a, b]) };
    if (op !== Op.IntDiv && op !== Op.Mod) throw new Inexpressible();
    const { quotient, remainder } = divide(builder, a.sum, b.sum);
    return whole(op === Op.Mod ? remainder : quotient, this.definedness([a, b], not(builder.isZero(b.sum))));
  }

  private checkFloats(sums: readonly Sum[]): void {
    const size = sums.reduce((sofar, sum) => sofar + Math.max(-this.builder.lo(sum), this.builder.hi(sum)), 0);
    if (!(size <= LARGEST_SCALED)) throw new Inexpressible();
  }
}
