import { ABSOLUTE_TOLERANCE } from "../../../reference/comparisons.js";
import { type Affine, constant, equals, minus, negated, ONE, shifted, total, valueAt, ZERO } from "../rows/affine.js";
import { ColumnKind, once, Side } from "../rows/builder.js";
import { type Context, definedBy } from "./context.js";
import { lookUp } from "./encodings.js";

export function maximum({ builder, conditions }: Context, given: readonly Affine[]): Affine {
  const ranges = given.map((each) => builder.range(each));
  const least = ranges.reduce((bound, [lo]) => Math.max(bound, lo), -Infinity);
  const greatest = ranges.reduce((bound, [, hi]) => Math.max(bound, hi), -Infinity);
  const floor = ranges.findIndex(([lo]) => lo === least);
  const parts = given.filter((_, index) => index === floor || ranges[index][1] > least);
  if (parts.length === 1) return parts[0];
  const whole = parts.every((part) => builder.isWhole(part));
  // Of truths it is their `or`, which is at most their sum.
  const logical = whole && greatest === least + 1 && parts.every((part) => builder.least(part) === least);
  const evaluate = (point: Float64Array): number =>
    parts.reduce((most, part) => Math.max(most, valueAt(part, point)), -Infinity);
  const enforce = (target: Affine, side: Side, condition: Affine): void => {
    if (side === Side.Above) for (const part of parts) conditions.requireSide(target, side, part, condition);
    else if (logical)
      conditions.requireSide(target, side, total(parts, undefined, (1 - parts.length) * least), condition);
    else
      conditions.requireAny(
        parts.map((part) => minus(target, part)),
        condition,
      );
  };
  return builder.column(
    least,
    greatest,
    whole ? ColumnKind.Whole : ColumnKind.Continuous,
    definedBy(evaluate, enforce),
  );
}

export const minimum = (context: Context, parts: readonly Affine[]): Affine =>
  negated(maximum(context, parts.map(negated)));

/** The `and` of literals. */
export function all(context: Context, literals: readonly Affine[]): Affine {
  const open = literals.filter((literal) => !equals(literal, 1));
  return open.length === 0 ? ONE : open.length === 1 ? open[0] : minimum(context, open);
}

export function absolute(context: Context, a: Affine): Affine {
  const { builder, conditions } = context;
  const [least, greatest] = builder.range(a);
  if (least >= 0 || greatest <= 0) return least >= 0 ? a : negated(a);
  if (a.encoding) return lookUp(a.encoding, a.encoding.values.map(Math.abs));
  const enforce = (target: Affine, side: Side, condition: Affine): void => {
    if (side === Side.Below) conditions.requireAny([minus(target, a), total([target, a])], condition);
    else if (equals(target, 0)) conditions.requireZero(a, condition);
    else for (const part of [a, negated(a)]) conditions.requireSide(target, side, part, condition);
  };
  const kind = builder.isWhole(a) ? ColumnKind.Whole : ColumnKind.Continuous;
  return builder.column(
    0,
    Math.max(-least, greatest),
    kind,
    definedBy((point) => Math.abs(valueAt(a, point)), enforce),
  );
}

/** The error of `a > 0` for floats: about −a, and never quite 0 unless `a` is beyond the tolerance. */
export function shortfall(context: Context, a: Affine): Affine {
  const { builder, conditions } = context;
  const hair = 2 * ABSOLUTE_TOLERANCE;
  if (builder.least(a) > hair) return ZERO;
  const size = maximum(context, [negated(a), constant(0)]);
  const evaluate = (point: Float64Array): number =>
    valueAt(a, point) > ABSOLUTE_TOLERANCE ? 0 : hair - valueAt(a, point);
  const enforce = (target: Affine, side: Side, condition: Affine): void => {
    if (side === Side.Above && equals(target, 0)) conditions.requirePositive(a, condition);
    else {
      // A column cannot tell a hair from 0.
      builder.relax();
      conditions.requireSide(target, side, side === Side.Above ? size : shifted(size, hair), condition);
    }
  };
  return builder.column(0, builder.greatest(size) + hair, ColumnKind.Continuous, definedBy(evaluate, enforce));
}

/** A column that equals a sum, which is known to lie within these bounds. */
export function alias(
  { builder }: Context,
  a: Affine,
  least = builder.least(a),
  greatest = builder.greatest(a),
): Affine {
  const bind = once(() => builder.addRow(minus(a, self), "="));
  const kind = builder.isWhole(a) ? ColumnKind.Whole : ColumnKind.Continuous;
  const self = builder.column(least, greatest, kind, { evaluate: (point) => valueAt(a, point), bind, alias: true });
  return a.encoding ? { ...self, encoding: a.encoding } : self;
}
