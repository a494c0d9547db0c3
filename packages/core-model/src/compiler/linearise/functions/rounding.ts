import { type Affine, minus, negated, ONE, shifted, total, valueAt } from "../rows/affine.js";
import { ColumnKind, Side } from "../rows/builder.js";
import type { Context } from "./context.js";

export function floor({ builder, conditions }: Context, a: Affine): Affine {
  if (builder.isWhole(a)) return a;
  const [least, greatest] = builder.range(a);
  const bind = (self: Affine, side: Side): void => {
    if (side === Side.Below) conditions.requireSide(self, side, a);
    else conditions.requirePositive(shifted(minus(self, a), 1), ONE, true);
  };
  const evaluate = (point: Float64Array): number => Math.floor(valueAt(a, point));
  // The evaluator rounds each term, which can carry a sum just past a bound.
  const hair = (bound: number): number =>
    a.columns.length === 1 && Math.abs(a.factors[0]) === 1 && a.constant === 0 ? 0 : 1e-12 * Math.abs(bound);
  return builder.column(Math.floor(least - hair(least)), Math.floor(greatest + hair(greatest)), ColumnKind.Integer, {
    evaluate,
    bind,
  });
}

export const ceil = (context: Context, a: Affine): Affine => negated(floor(context, negated(a)));

/** The quotient of an integer that is never negative by a positive one, rounded down. */
export function quotient({ builder, conditions }: Context, a: Affine, divisor: number): Affine {
  const [least, greatest] = builder.range(a).map((bound) => Math.floor(bound / divisor));
  const bind = (self: Affine, side: Side): void =>
    conditions.requireSide(total([self], [divisor], side === Side.Above ? divisor - 1 : 0), side, a);
  return builder.column(least, greatest, ColumnKind.Integer, {
    evaluate: (point) => Math.floor(valueAt(a, point) / divisor),
    bind,
  });
}
