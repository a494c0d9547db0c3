// Builds the nodes of rounding, the elementary functions and piecewise-linear functions, with bounds that allow for the
// last digit.

import { placeAmong } from "../../model/assignment.js";
import { Operator } from "../../model/operators.js";
import { type Table, tableFrom } from "../../model/table.js";
import { Op } from "../../program.js";
import { apply } from "../../reference/operators.js";
import { pow as power } from "../../support/elementary/index.js";
import { magnitudeOf, prod, strict } from "./arithmetic.js";
import type { Facts } from "./ir.js";
import type { Workspace } from "./workspace.js";

export const UNARY: Partial<Record<Operator, Op>> = {
  [Operator.ceil]: Op.Ceil,
  [Operator.floor]: Op.Floor,
  [Operator.round]: Op.Round,
  [Operator.sqrt]: Op.Sqrt,
  [Operator.log]: Op.Log,
  [Operator.exp]: Op.Exp,
  [Operator.cos]: Op.Cos,
  [Operator.sin]: Op.Sin,
  [Operator.tan]: Op.Tan,
};

/** No double is near enough to a pole for its tangent to reach this. */
const MAX_TANGENT = 1e19;

/** A function's values at the ends of a range, widened: its last digit need not rise and fall with the true value. */
function loosely(lo: number, hi: number, partial: boolean): Facts {
  return {
    lo: lo * (lo > 0 ? 1 - 1e-14 : 1 + 1e-14),
    hi: hi * (hi > 0 ? 1 + 1e-14 : 1 - 1e-14),
    integer: false,
    partial,
  };
}

export function unary(ir: Workspace, operator: Operator, operand: number): number {
  const op = UNARY[operator] as Op;
  const of = (value: number): number => apply(operator, [value]) as number;
  const { lo, hi, integer } = ir.facts(operand);
  if (ir.isConstant(operand)) return ir.constant(of(lo));
  const node = (facts: Facts): number => strict(ir, op, [operand], facts);
  switch (op) {
    case Op.Sqrt:
      return hi < 0 ? ir.undefined() : node({ lo: of(Math.max(0, lo)), hi: of(hi), integer: false, partial: lo < 0 });
    case Op.Log:
      return hi <= 0 ? ir.undefined() : node(loosely(of(Math.max(Number.MIN_VALUE, lo)), of(hi), lo <= 0));
    case Op.Exp:
      return node(loosely(Math.min(of(lo), Number.MAX_VALUE), of(hi), false));
    case Op.Cos:
    case Op.Sin:
      return node({ lo: -1, hi: 1, integer: false, partial: false });
    case Op.Tan:
      return node(
        Math.max(-lo, hi) < 1.57 ? loosely(of(lo), of(hi), false) : loosely(-MAX_TANGENT, MAX_TANGENT, false),
      );
    default:
      return integer ? operand : node({ lo: of(lo), hi: of(hi), integer: true, partial: false });
  }
}

export function pow(ir: Workspace, base: number, exponent: number): number {
  if (ir.isConstant(base) && ir.isConstant(exponent))
    return ir.constant(apply(Operator.pow, [ir.parameters[base], ir.parameters[exponent]]) as number);
  if (exponent === ir.constant(2)) return prod(ir, [base, base]);
  const [a, b] = [ir.facts(base), ir.facts(exponent)];
  const smallest = a.lo > 0 ? a.lo : a.hi < 0 ? -a.hi : 0;
  const powers = [smallest, magnitudeOf(ir, base)].flatMap((size) => [power(size, b.lo), power(size, b.hi)]);
  // 1 ** Infinity is NaN.
  const corners = powers.map((each) => (Number.isNaN(each) ? 1 : each));
  const hi = Math.max(...corners);
  const even = b.lo === b.hi && b.lo % 2 === 0;
  const lo = a.lo >= 0 || even ? Math.min(...corners, Number.MAX_VALUE) : -hi;
  return strict(ir, Op.Pow, [base, exponent], loosely(lo, hi, a.lo < 0 && !b.integer));
}

const pointTables = new WeakMap<Table, WeakMap<Table, Table>>();

export function piecewise(ir: Workspace, xs: Table, ys: Table, x: number): number {
  if (ir.isConstant(x))
    return ir.constant(
      (apply(Operator.piecewise, [xs.data, ys.data, ir.parameters[x]]) as number | undefined) ?? Number.NaN,
    );
  const known = pointTables.get(xs) ?? new WeakMap<Table, Table>();
  const points = known.get(ys) ?? tableFrom(Float64Array.from([...xs.data, ...ys.data]));
  pointTables.set(xs, known.set(ys, points));
  // Rounding can carry a line a little past its end.
  const slack = 1e-15 * Math.max(-ys.min, ys.max);
  const steep = xs.data.some(
    (each, i) => each > xs.data[i - 1] && !Number.isFinite((4 * (ys.max - ys.min)) / (each - xs.data[i - 1])),
  );
  const partial = steep || ir.lo[x] < xs.min || ir.hi[x] > xs.max;
  return strict(
    ir,
    Op.Piecewise,
    [x],
    { lo: ys.min - slack, hi: ys.max + slack, integer: false, partial },
    ir.tableIndex(points, 2),
  );
}

/** How many of a table's ascending entries are at most a value. */
export function rank(ir: Workspace, table: Table, value: number): number {
  const of = (bound: number): number => {
    let place = placeAmong(table.data, bound);
    while (table.data[place] === bound) place++;
    return place;
  };
  const facts = { lo: of(ir.lo[value]), hi: of(ir.hi[value]), integer: true, partial: false };
  return strict(ir, Op.Rank, [value], facts, ir.tableIndex(table, 1));
}
