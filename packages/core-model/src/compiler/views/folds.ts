import { Op, Reduce } from "../../program.js";
import { pow } from "../../support/elementary/index.js";
import { ModelError } from "../../support/errors.js";
import { extreme, magnitudeOf } from "../ir/arithmetic.js";
import type { Facts } from "../ir/ir.js";
import { linear } from "../ir/linear.js";
import type { Workspace } from "../ir/workspace.js";
import type { Loop, Lowered, View } from "./basic.js";
import { LiteralView } from "./literal.js";

const MAX_LOOP_LENGTH = 100_000_000;

export function checkLength(ir: Workspace, view: View, what: () => string, limit = MAX_LOOP_LENGTH): void {
  const most = ir.hi[view.count];
  if (most > limit) throw new ModelError(`${what()} can run over ${most} elements; the limit is ${limit}`);
}

/** What holds for a reduction of between `fewest` and `most` terms. */
export function reducedFacts(ir: Workspace, reduce: Reduce, term: number, fewest: number, most: number): Facts {
  const { lo, hi, integer, partial } = ir.facts(term);
  switch (reduce) {
    case Reduce.Sum:
      return { lo: lo * (lo < 0 ? most : fewest), hi: hi * (hi > 0 ? most : fewest), integer, partial };
    case Reduce.Prod: {
      // The margin covers the rounding of a long product.
      const reach = pow(Math.max(1, magnitudeOf(ir, term)), most) * (integer ? 1 : 1 + 1e-6);
      return { lo: lo < 0 ? -reach : 0, hi: reach, integer, partial };
    }
    case Reduce.Distinct:
      return { lo: Math.min(1, fewest), hi: Math.min(most, hi - lo + 1), integer: true, partial };
    default:
      return { lo, hi, integer, partial: partial || fewest === 0 };
  }
}

export function fold(ir: Workspace, reduce: Reduce, loop: Loop, term: number): number {
  const { from, to, count, argument } = loop;
  const facts = reducedFacts(ir, reduce, term, ir.lo[count], ir.hi[count]);
  const partial = facts.partial || ir.isPartial(count);
  if (!partial && facts.lo === facts.hi) return ir.constant(facts.lo);
  if (reduce === Reduce.Sum && ir.isConstant(term) && facts.integer) return linear(ir, [count], [ir.parameters[term]]);
  return ir.closing(Op.Fold, [from, to, argument, term], argument, { ...facts, partial }, reduce);
}

/** Reduces what `term` builds for each element of a sequence. For folds that the compiler itself writes. */
export function foldOver(
  ir: Workspace,
  reduce: Exclude<Reduce, Reduce.Prod>,
  view: View,
  term: (element: Lowered) => number,
): number {
  const extremal = reduce === Reduce.Min || reduce === Reduce.Max;
  if (ir.hi[view.count] === 0) return extremal ? ir.undefined() : linear(ir, [view.count], [0]);
  if (view instanceof LiteralView && reduce !== Reduce.Distinct) {
    const terms = view.items().map(term);
    return extremal ? extreme(ir, reduce === Reduce.Min ? Op.Min : Op.Max, terms) : linear(ir, terms);
  }
  checkLength(ir, view, () => "an operator on a range or a step array");
  const loop = view.unordered().loop();
  return fold(
    ir,
    reduce,
    loop,
    ir.inLambda(() => term(loop.element)),
  );
}
