import { ABSOLUTE_TOLERANCE } from "../../../reference/comparisons.js";
import {
  type Affine,
  type Encoding,
  isConstant,
  minus,
  negated,
  not,
  ONE,
  total,
  valueAt,
  ZERO,
} from "../rows/affine.js";
import { ColumnKind, Side } from "../rows/builder.js";
import { both } from "../rows/conditions.js";
import { type Context, definedBy } from "./context.js";
import { literalOf } from "./encodings.js";

/** An integer with up to this many values gets a binary for each when it is compared with one of them. */
const MOST_VALUES = 256;
/** Two with up to this many are compared value by value. */
const MOST_PAIRED = 64;

const isZero = (value: number): boolean => Math.abs(value) <= ABSOLUTE_TOLERANCE;

/** Whether `a ≤ 0`, as a literal. */
export function atMostZero({ builder, conditions, encodings }: Context, a: Affine): Affine {
  const holds = (value: number): boolean => value <= ABSOLUTE_TOLERANCE;
  const [least, greatest] = builder.range(a);
  if (holds(least) === holds(greatest)) return holds(least) ? ONE : ZERO;
  const encoding = encodings.of(a, 0);
  if (encoding) return literalOf(encoding, holds);
  const enforce = (target: Affine, side: Side, condition: Affine): void => {
    if (side === Side.Below) conditions.require(a, both(condition, target));
    else conditions.requirePositive(a, both(condition, not(target)));
  };
  return builder.column(
    0,
    1,
    ColumnKind.Integer,
    definedBy((point) => Number(holds(valueAt(a, point))), enforce),
  );
}

/** Whether `a = b`, as a literal. */
export function equal(context: Context, a: Affine, b: Affine): Affine {
  const { builder, encodings } = context;
  const difference = minus(a, b);
  const [least, greatest] = builder.range(difference);
  if (least > ABSOLUTE_TOLERANCE || greatest < -ABSOLUTE_TOLERANCE) return ZERO;
  const alone = isConstant(a) || isConstant(b) || difference.columns.length < 2;
  // A long sum is seldom compared with more than one value.
  const encoding = encodings.of(difference, alone && difference.columns.length < 2 ? MOST_VALUES : 0);
  if (encoding) return literalOf(encoding, isZero);
  const [left, right] = alone
    ? []
    : [a, b].map((side) => encodings.of(side, side.columns.length > 1 ? 0 : MOST_PAIRED));
  if (left && right) return sameValue(context, left, right);
  // One of the two comparisons always holds.
  return total([atMostZero(context, difference), atMostZero(context, negated(difference))], undefined, -1);
}

function sameValue({ builder, conditions }: Context, a: Encoding, b: Encoding): Affine {
  const partners = a.values.map((value) => literalOf(b, (other) => isZero(other - value)));
  const evaluate = (point: Float64Array): number =>
    a.literals.reduce((sum, literal, index) => sum + valueAt(literal, point) * valueAt(partners[index], point), 0);
  const enforce = (target: Affine, side: Side, condition: Affine): void => {
    for (const [index, literal] of a.literals.entries()) {
      const bound = total([partners[index], literal], [1, side === Side.Above ? 1 : -1], side === Side.Above ? -1 : 1);
      conditions.requireSide(target, side, bound, condition);
    }
  };
  return builder.column(0, 1, ColumnKind.Whole, definedBy(evaluate, enforce));
}
