import { Operator } from "../../model/operators.js";
import { Op, Reduce } from "../../program.js";
import { abs, div, extreme, iif, intDiv, mod, prod } from "../ir/arithmetic.js";
import { eq, leq } from "../ir/comparisons.js";
import { difference, linear, negated } from "../ir/linear.js";
import { connect } from "../ir/logic.js";
import { piecewise, pow, UNARY, unary } from "../ir/reals.js";
import type { Workspace } from "../ir/workspace.js";
import { asView, type Lowered, RangeView, TableView, type View } from "../views/basic.js";
import { foldOver } from "../views/folds.js";
import { LiteralView } from "../views/literal.js";
import { histogram } from "./primitives.js";
import { lowerOnSequences } from "./sequences.js";

function scalar(ir: Workspace, left: View, right: View): number {
  const [table, other] = right instanceof TableView ? [right, left] : [left, right];
  if (
    table instanceof TableView &&
    table.prefix.length === 0 &&
    other instanceof LiteralView &&
    other.count === table.count
  )
    return linear(ir, other.items() as number[], table.table.data);
  const [a, b] = [left.items(), right.items()] as (number[] | undefined)[];
  if (a && b)
    return a.length === b.length
      ? linear(
          ir,
          a.map((factor, i) => prod(ir, [factor, b[i]])),
        )
      : ir.undefined();
  const indexes = new RangeView(ir, ir.constant(0), left.count);
  const sum = foldOver(ir, Reduce.Sum, indexes, (i) =>
    prod(ir, [left.at(i as number), right.at(i as number)] as number[]),
  );
  return iif(ir, eq(ir, left.count, right.count), sum, ir.undefined());
}

/** The value of an operator without a lambda, other than a comparison. */
export function lowerOperator(ir: Workspace, operator: Operator, operands: Lowered[]): Lowered {
  const numbers = operands as number[];
  const a = numbers[0];
  const b = numbers[1];
  const view = (index: number): View => asView(ir, operands[index]);
  switch (operator) {
    case Operator.sum:
      return linear(ir, numbers);
    case Operator.sub:
      return difference(ir, a, b);
    case Operator.prod:
      return prod(ir, numbers);
    case Operator.div:
      return div(ir, a, b);
    case Operator.intDiv:
      return intDiv(ir, a, b);
    case Operator.mod:
      return mod(ir, a, b);
    case Operator.min:
      return extreme(ir, Op.Min, numbers);
    case Operator.max:
      return extreme(ir, Op.Max, numbers);
    case Operator.abs:
      return abs(ir, a);
    case Operator.scalar:
      return scalar(ir, view(0), view(1));
    case Operator.not:
      return negated(ir, a);
    case Operator.and:
    case Operator.or:
    case Operator.xor:
      return connect(ir, operator, numbers);
    case Operator.iif:
      return iif(ir, a, b, numbers[2]);
    case Operator.dist:
      return abs(ir, difference(ir, a, b));
    case Operator.pow:
      return pow(ir, a, b);
    case Operator.piecewise:
      return piecewise(ir, (view(0) as TableView).table, (view(1) as TableView).table, numbers[2]);
    case Operator.global:
      return a;
    case Operator.histogram:
      return histogram(ir, operands);
    case Operator.implies:
      return leq(ir, a, b);
    default:
      return operator in UNARY ? unary(ir, operator, a) : lowerOnSequences(ir, operator, operands);
  }
}
