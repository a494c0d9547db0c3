// Builds a comparison in two forms: its truth, which is 0 or 1, and its error, which says how far it is from holding
// and so gives local search a slope to follow.

import { Operator } from "../../model/operators.js";
import { Op } from "../../program.js";
import { ABSOLUTE_TOLERANCE, compare, RELATIVE_TOLERANCE } from "../../reference/comparisons.js";
import { magnitudeOf, strict } from "./arithmetic.js";
import type { Facts, Ir } from "./ir.js";
import { negated, shifted } from "./linear.js";

/** Two sides to compare. Floats compare within the tolerance. */
export interface Sides {
  readonly a: number;
  readonly b: number;
  readonly floats: boolean;
}

const truthFacts = (never: boolean, always: boolean): Facts => ({
  lo: always ? 1 : 0,
  hi: never ? 0 : 1,
  integer: true,
  partial: false,
});

/** The bounds of `a − b`, and the widest that the tolerance can be. */
function spread(ir: Ir, { a, b, floats }: Sides): { lo: number; hi: number; tolerance: number } {
  const largest = Math.max(magnitudeOf(ir, a), magnitudeOf(ir, b));
  const tolerance = floats ? ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * largest : 0;
  return { lo: ir.lo[a] - ir.hi[b], hi: ir.hi[a] - ir.lo[b], tolerance };
}

export function leq(ir: Ir, a: number, b: number, floats = false): number {
  const { lo, hi, tolerance } = spread(ir, { a, b, floats });
  return strict(ir, Op.Leq, [a, b], truthFacts(lo > tolerance, hi <= 0 || a === b), Number(floats));
}

export function eq(ir: Ir, a: number, b: number, floats = false): number {
  const { lo, hi, tolerance } = spread(ir, { a, b, floats });
  const facts = truthFacts(lo > tolerance || hi < -tolerance, a === b);
  return strict(ir, Op.Eq, a < b ? [a, b] : [b, a], facts, Number(floats));
}

export function truthOf(ir: Ir, operator: Operator, { a, b, floats }: Sides): number {
  if (ir.isConstant(a) && ir.isConstant(b)) {
    return ir.constant(Number(compare(operator, ir.parameters[a], ir.parameters[b], floats).holds));
  }
  if (operator === Operator.eq) return eq(ir, a, b, floats);
  if (operator === Operator.neq) return negated(ir, eq(ir, a, b, floats));
  const within = operator === Operator.leq || operator === Operator.gt ? leq(ir, a, b, floats) : leq(ir, b, a, floats);
  return operator === Operator.leq || operator === Operator.geq ? within : negated(ir, within);
}

/** The error of `a ≤ b`. `slack` is the share of the tolerance to allow. */
export function excess(ir: Ir, a: number, b: number, slack = 0): number {
  const { lo, hi, tolerance } = spread(ir, { a, b, floats: slack > 0 });
  const integer = ir.isInteger(a) && ir.isInteger(b);
  return strict(
    ir,
    Op.Excess,
    [a, b],
    { lo: lo > tolerance ? lo : 0, hi: a === b ? 0 : Math.max(0, hi), integer, partial: false },
    slack,
  );
}

/** The error of `a = b`. */
export function gap(ir: Ir, a: number, b: number, slack = 0): number {
  const { lo, hi, tolerance } = spread(ir, { a, b, floats: slack > 0 });
  const least = Math.max(lo, -hi);
  const integer = ir.isInteger(a) && ir.isInteger(b);
  return strict(
    ir,
    Op.Gap,
    [a, b],
    { lo: least > tolerance ? least : 0, hi: a === b ? 0 : Math.max(hi, -lo), integer, partial: false },
    slack,
  );
}

/** The error of `a > b`. */
function shortfall(ir: Ir, sides: Sides): number {
  const { a, b, floats } = sides;
  // Moving an integer by one stays exact, as doubles hold ±2^53 too.
  if (!floats) return ir.isConstant(a) ? excess(ir, b, shifted(ir, a, -1)) : excess(ir, shifted(ir, b, 1), a);
  const { lo, hi, tolerance } = spread(ir, sides);
  const facts = {
    lo: hi <= 0 ? -hi + ABSOLUTE_TOLERANCE : 0,
    hi: lo > tolerance ? 0 : 3 * tolerance - lo,
    integer: false,
    partial: false,
  };
  return strict(ir, Op.Shortfall, [a, b], facts, 1);
}

/** How far a comparison is from being `wanted`. */
export function errorOf(ir: Ir, operator: Operator, sides: Sides, wanted: boolean): number {
  const { a, b, floats } = sides;
  if (ir.isConstant(a) && ir.isConstant(b)) {
    const { holds, margin } = compare(operator, ir.parameters[a], ir.parameters[b], floats);
    return ir.constant(holds === wanted ? 0 : margin);
  }
  if (operator === Operator.eq || operator === Operator.neq) {
    return wanted === (operator === Operator.eq) ? gap(ir, a, b, Number(floats)) : eq(ir, a, b, floats);
  }
  const ordered = operator === Operator.leq || operator === Operator.gt ? sides : { a: b, b: a, floats };
  const within = wanted === (operator === Operator.leq || operator === Operator.geq);
  return within ? excess(ir, ordered.a, ordered.b, Number(floats)) : shortfall(ir, ordered);
}
