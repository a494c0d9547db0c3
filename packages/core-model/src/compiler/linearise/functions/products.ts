import { type Affine, equals, isConstant, keyOf, minus, not, scaled, total, valueAt, ZERO } from "../rows/affine.js";
import { ColumnKind, type Definition, Side } from "../rows/builder.js";
import { both } from "../rows/conditions.js";
import type { Context } from "./context.js";
import { lookUp } from "./encodings.js";

/** A factor with up to this many values is taken value by value. A square may have more, as it needs no binaries. */
const MOST_VALUES = 32;
const MOST_SQUARED = 400;

/** Zero times an unbounded factor is zero, as values are finite. */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

export function product(context: Context, a: Affine, b: Affine): Affine {
  const { builder, encodings } = context;
  if (isConstant(a) || isConstant(b)) return isConstant(a) ? scaled(b, a.constant) : scaled(a, b.constant);
  const width = (factor: Affine): number =>
    factor.encoding?.values.length ??
    (builder.isWhole(factor) ? builder.greatest(factor) - builder.least(factor) + 1 : Infinity);
  if (a === b || (a.columns.length === b.columns.length && keyOf(a) === keyOf(b))) return square(context, a, width(a));
  const [narrow, other] = width(a) <= width(b) ? [a, b] : [b, a];
  const encoding = width(narrow) <= MOST_VALUES ? encodings.of(narrow, MOST_VALUES) : encodings.of(narrow, 0);
  if (!encoding) return envelope(context, a, b, false);
  // Counted from the first value, a factor of two values takes one product.
  const { values, literals } = encoding;
  const parts = literals.slice(1).map((literal) => envelope(context, literal, other, true));
  return total([other, ...parts], [values[0], ...values.slice(1).map((value) => value - values[0])]);
}

/** `ifTrue` or `ifFalse`, by a literal. */
export function either(context: Context, literal: Affine, ifTrue: Affine, ifFalse: Affine): Affine {
  const { builder, conditions } = context;
  if (isConstant(literal)) return equals(literal, 1) ? ifTrue : ifFalse;
  if (isConstant(ifTrue) && isConstant(ifFalse))
    return lookUp({ literals: [not(literal), literal] }, [ifFalse.constant, ifTrue.constant]);
  const [[trueLo, trueHi], [falseLo, falseHi]] = [builder.range(ifTrue), builder.range(ifFalse)];
  const enforce = (target: Affine, side: Side, condition: Affine): void => {
    conditions.requireSide(target, side, ifTrue, both(condition, literal));
    conditions.requireSide(target, side, ifFalse, both(condition, not(literal)));
  };
  const definition: Definition = {
    evaluate: (point) => valueAt(valueAt(literal, point) > 0.5 ? ifTrue : ifFalse, point),
    limit: enforce,
    bind(self, side) {
      // The hull of the two cases: each branch, moved by the most that the other can differ from it on that side.
      const reach = (from: Affine, to: Affine): number =>
        side === Side.Above ? builder.least(minus(to, from)) : builder.greatest(minus(to, from));
      for (const [taken, other, off] of [
        [ifTrue, ifFalse, not(literal)],
        [ifFalse, ifTrue, literal],
      ]) {
        const shift = reach(taken, other);
        if (Number.isFinite(shift)) conditions.requireSide(self, side, total([taken, off], [1, shift]));
        else builder.relax();
      }
    },
  };
  const kind = builder.isWhole(ifTrue) && builder.isWhole(ifFalse) ? ColumnKind.Whole : ColumnKind.Continuous;
  return builder.column(Math.min(trueLo, falseLo), Math.max(trueHi, falseHi), kind, definition);
}

/** The option whose literal holds, where exactly one does. */
export function chosen(context: Context, literals: readonly Affine[], options: readonly Affine[]): Affine {
  const { builder, conditions } = context;
  if (options.length === 1) return options[0];
  if (options.every(isConstant))
    return lookUp(
      { literals },
      options.map((option) => option.constant),
    );
  const ranges = options.map((option) => builder.range(option));
  const sum = total(literals.map((literal, index) => either(context, literal, options[index], ZERO)));
  const definition: Definition = {
    evaluate: (point) => valueAt(sum, point),
    bind: (self, side) => conditions.requireSide(self, side, sum),
    limit(target, side, condition) {
      for (const [index, literal] of literals.entries())
        conditions.requireSide(target, side, options[index], both(condition, literal));
    },
  };
  const kind = options.every((option) => builder.isWhole(option)) ? ColumnKind.Whole : ColumnKind.Continuous;
  const least = ranges.reduce((bound, [lo]) => Math.min(bound, lo), Infinity);
  return builder.column(
    least,
    ranges.reduce((bound, [, hi]) => Math.max(bound, hi), -Infinity),
    kind,
    definition,
  );
}

/** McCormick's (1976) envelope, which is `exact` if `a` is a literal. */
function envelope({ builder, conditions }: Context, a: Affine, b: Affine, exact: boolean): Affine {
  const [[aLo, aHi], [bLo, bHi]] = [exact ? [0, 1] : builder.range(a), builder.range(b)];
  const corners = [times(aLo, bLo), times(aLo, bHi), times(aHi, bLo), times(aHi, bHi)];
  const bind = (self: Affine, side: Side): void => {
    if (!exact) builder.relax();
    for (const [x, y] of side === Side.Above
      ? [
          [aLo, bLo],
          [aHi, bHi],
        ]
      : [
          [aLo, bHi],
          [aHi, bLo],
        ]) {
      if (Number.isFinite(x) && Number.isFinite(y)) conditions.requireSide(self, side, total([a, b], [y, x], -x * y));
      else builder.relax();
    }
  };
  const limit = (target: Affine, side: Side, condition: Affine): void => {
    conditions.requireSide(target, side, b, both(condition, a));
    conditions.requireSide(target, side, ZERO, both(condition, not(a)));
  };
  const evaluate = (point: Float64Array): number => valueAt(a, point) * valueAt(b, point);
  const kind = builder.isWhole(a) && builder.isWhole(b) ? ColumnKind.Whole : ColumnKind.Continuous;
  const least = a === b ? Math.max(0, Math.min(...corners)) : Math.min(...corners);
  return builder.column(
    least,
    Math.max(...corners),
    kind,
    exact ? { evaluate, bind, limit } : { evaluate, bind, factors: [a, b] },
  );
}

/** At integers, a square is the greatest of the lines through its values at each two neighbours. */
function square(context: Context, a: Affine, width: number): Affine {
  const { builder, conditions, encodings } = context;
  const squares = (values: readonly number[]): number[] => values.map((value) => value * value);
  const known = encodings.of(a, 0);
  if (known) return lookUp(known, squares(known.values));
  if (width > MOST_SQUARED) return envelope(context, a, a, false);
  const [least, greatest] = builder.range(a);
  const bind = (self: Affine, side: Side): void => {
    const encoding = side === Side.Below ? encodings.of(a, MOST_SQUARED) : undefined;
    if (encoding) conditions.requireSide(self, side, lookUp(encoding, squares(encoding.values)));
    else for (let k = least; k < greatest; k++) conditions.requireSide(self, side, scaled(a, 2 * k + 1, -k * (k + 1)));
  };
  const nearest = Math.max(0, least, -greatest);
  const evaluate = (point: Float64Array): number => valueAt(a, point) ** 2;
  return builder.column(nearest * nearest, Math.max(least * least, greatest * greatest), ColumnKind.Whole, {
    evaluate,
    bind,
  });
}
