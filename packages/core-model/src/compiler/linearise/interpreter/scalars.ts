import { Operator } from "../../../model/operators.js";
import { Op, type Table } from "../../../program.js";
import { compare } from "../../../reference/comparisons.js";
import { entryOf } from "../../../reference/distances.js";
import { apply } from "../../../reference/operators.js";
import { atMostZero, equal } from "../functions/comparisons.js";
import type { Context } from "../functions/context.js";
import { literalOf, lookUp } from "../functions/encodings.js";
import { absolute, alias, maximum, minimum, shortfall } from "../functions/extremes.js";
import { piecewise } from "../functions/piecewise.js";
import { either, product } from "../functions/products.js";
import { ceil, floor, quotient } from "../functions/rounding.js";
import {
  type Affine,
  constant,
  type Encoding,
  isConstant,
  minus,
  negated,
  not,
  ONE,
  scaled,
  shifted,
  total,
  ZERO,
} from "../rows/affine.js";
import { indexed } from "./sequences.js";
import { always, number, type Term, UNDEFINED } from "./terms.js";

/** Any function of an integer with up to this many values is written as a table. An index may have more. */
const MOST_VALUES = 256;
const MOST_INDEXES = 5000;
/** A function of two is written as a table for each value of one, if they have up to this many pairs. */
const MOST_PAIRS = 1024;

const AS_OPERATOR: Partial<Record<Op, Operator>> = {
  [Op.Abs]: Operator.abs,
  [Op.Div]: Operator.div,
  [Op.IntDiv]: Operator.intDiv,
  [Op.Mod]: Operator.mod,
  [Op.Ceil]: Operator.ceil,
  [Op.Floor]: Operator.floor,
  [Op.Round]: Operator.round,
  [Op.Sqrt]: Operator.sqrt,
  [Op.Log]: Operator.log,
  [Op.Exp]: Operator.exp,
  [Op.Pow]: Operator.pow,
  [Op.Cos]: Operator.cos,
  [Op.Sin]: Operator.sin,
  [Op.Tan]: Operator.tan,
};

/** An operator of one or two numbers, with the table that it reads and whether it compares floats. */
export interface Scalar {
  readonly op: Op;
  readonly table: Table;
  readonly floats: boolean;
}

/** Its value for numbers; not finite where it is undefined. */
function compute({ op, table, floats }: Scalar, a: number, b: number): number {
  const error = (operator: Operator): number => {
    const { holds, margin } = compare(operator, a, b, floats);
    return holds ? 0 : margin;
  };
  switch (op) {
    case Op.Leq:
    case Op.Eq:
      return Number(error(op === Op.Leq ? Operator.leq : Operator.eq) === 0);
    case Op.Excess:
      return error(Operator.leq);
    case Op.Gap:
      return error(Operator.eq);
    case Op.Shortfall:
      return error(Operator.gt);
    case Op.Index:
      return a >= 0 && a < b ? a : Number.NaN;
    case Op.TableAt:
      return table.data[a] ?? Number.NaN;
    case Op.MatrixAt:
      return a >= 0 && a < table.rows && b >= 0 && b < table.columns ? entryOf(table, a, b) : Number.NaN;
    case Op.Rank:
      return table.data.findLastIndex((entry) => entry <= a) + 1;
    case Op.Piecewise:
      return (apply(Operator.piecewise, [...pointsOf(table), a]) as number | undefined) ?? Number.NaN;
    default:
      return apply(AS_OPERATOR[op] as Operator, [a, b]) as number;
  }
}

const pointsOf = ({ data, columns }: Table): [Float64Array, Float64Array] => [
  data.subarray(0, columns),
  data.subarray(columns),
];

/** A function of an encoded value. Where that is not finite, it is undefined. */
function tabulate(encoding: Encoding, f: (value: number) => number): Term {
  const results = encoding.values.map(f);
  const some = results.find(Number.isFinite);
  if (some === undefined) return UNDEFINED;
  const value = lookUp(
    encoding,
    results.map((result) => (Number.isFinite(result) ? result : some)),
  );
  return {
    value,
    defined: results.every(Number.isFinite) ? ONE : literalOf({ ...encoding, values: results }, Number.isFinite),
  };
}

/** What an operator gives, and whether it is defined given that its operands are. Nothing if rows cannot say. */
export function applyScalar(context: Context, scalar: Scalar, a: Affine, b: Affine): Term | undefined {
  const { op } = scalar;
  if (isConstant(a) && isConstant(b)) return number(compute(scalar, a.constant, b.constant));
  if (op === Op.Leq) return always(atMostZero(context, minus(a, b)));
  if (op === Op.Eq) return always(equal(context, a, b));
  // An encoding that is there already is tighter than any other way. Its values are rounded otherwise than the
  // evaluator's, though, so they must not decide a rounding.
  const rounds = op === Op.Floor || op === Op.Ceil || op === Op.Round;
  const known = (a.encoding || b.encoding) && !rounds ? byTable(context, scalar, a, b, 0) : undefined;
  const most = op === Op.TableAt || op === Op.MatrixAt ? MOST_INDEXES : MOST_VALUES;
  return known ?? byRows(context, scalar, a, b) ?? byTable(context, scalar, a, b, most);
}

function byTable(context: Context, scalar: Scalar, a: Affine, b: Affine, most: number): Term | undefined {
  const alone = isConstant(a) || isConstant(b);
  if (!alone && most === 0) return undefined;
  const [left, right] = [a, b].map((side) => context.encodings.of(side, most));
  if (!left || !right) return undefined;
  if (isConstant(a)) return tabulate(right, (value) => compute(scalar, a.constant, value));
  if (isConstant(b)) return tabulate(left, (value) => compute(scalar, value, b.constant));
  if (left.values.length * right.values.length > MOST_PAIRS) return undefined;
  return indexed(context, a, (first) => tabulate(right, (second) => compute(scalar, first, second)));
}

function byRows(context: Context, { op, table }: Scalar, a: Affine, b: Affine): Term | undefined {
  const { builder } = context;
  const [least, greatest] = builder.range(a);
  const divisor = isConstant(b) ? b.constant : 0;
  switch (op) {
    case Op.Abs:
      return always(absolute(context, a));
    case Op.Excess:
      return always(maximum(context, [minus(a, b), ZERO]));
    case Op.Gap:
      return always(absolute(context, minus(a, b)));
    case Op.Shortfall:
      return always(shortfall(context, minus(a, b)));
    case Op.Div:
      return divisor === 0 ? byInverse(context, a, b) : always(scaled(a, 1 / divisor));
    case Op.Pow:
      return divisor === 2 ? always(product(context, a, a)) : divisor === 1 ? always(a) : undefined;
    case Op.Floor:
    case Op.Ceil:
    case Op.Round:
      if (op !== Op.Round) return always((op === Op.Floor ? floor : ceil)(context, a));
      if (least >= 0) return always(floor(context, shifted(a, 0.5)));
      return always(
        either(context, atMostZero(context, a), ceil(context, shifted(a, -0.5)), floor(context, shifted(a, 0.5))),
      );
    case Op.IntDiv:
    case Op.Mod: {
      if (divisor === 0 || least < 0 || !builder.isWhole(a)) return undefined;
      const whole = quotient(context, a, Math.abs(divisor));
      if (op === Op.IntDiv) return always(scaled(whole, Math.sign(divisor)));
      return always(alias(context, total([a, whole], [1, -Math.abs(divisor)]), 0, Math.abs(divisor) - 1));
    }
    case Op.Index: {
      const inside = [atMostZero(context, negated(a)), atMostZero(context, shifted(minus(a, b), 1))];
      return { value: a, defined: minimum(context, inside) };
    }
    case Op.Piecewise: {
      const [xs, ys] = pointsOf(table);
      const [first, last] = [xs[0], xs[xs.length - 1]];
      if (least > last || greatest < first) return UNDEFINED;
      const within = minimum(context, [maximum(context, [a, constant(first)]), constant(last)]);
      const defined = minimum(context, [
        atMostZero(context, scaled(a, -1, first)),
        atMostZero(context, shifted(a, -last)),
      ]);
      return { value: piecewise(context, xs, ys, within), defined };
    }
    case Op.Rank:
      if (table.data.length > MOST_VALUES || !builder.isWhole(a)) return undefined;
      return always(
        total(Array.from(table.data, (entry) => not(atMostZero(context, shifted(a, 1 - Math.ceil(entry)))))),
      );
    default:
      return undefined;
  }
}

/** Dividing by an encoded value is multiplying by a table of its inverses. */
function byInverse(context: Context, a: Affine, b: Affine): Term | undefined {
  const encoding = isConstant(a) ? undefined : context.encodings.of(b, MOST_VALUES);
  const inverse = encoding && tabulate(encoding, (value) => 1 / value);
  return inverse && { ...inverse, value: product(context, inverse.value, a) };
}
