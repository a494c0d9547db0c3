// Lowers sums, products, extremes and connectives over a lambda. Writing a fold out lets each term be updated alone,
// but takes a node for each; keeping it as a loop is compact, and is the only way for a range that varies. A sum along
// a list and a limit at each time get operators of their own.

import { describe } from "../../model/describe.js";
import { Kind } from "../../model/kinds.js";
import { Operator } from "../../model/operators.js";
import { Op, Reduce } from "../../program.js";
import { FOLDED } from "../../reference/operators.js";
import type { Task } from "../../support/task.js";
import { iif, mod } from "../ir/arithmetic.js";
import { leq } from "../ir/comparisons.js";
import { linear, negated } from "../ir/linear.js";
import { joinErrors } from "../ir/logic.js";
import { Need } from "../presolve/needs.js";
import { recognisePath } from "../structure/patterns/paths.js";
import { profileOf } from "../structure/patterns/time-indexed.js";
import { asView, type Loop, type View } from "../views/basic.js";
import { checkLength, fold } from "../views/folds.js";
import { LiteralView } from "../views/literal.js";
import { type Lowering, OutOfRange } from "./lowering.js";
import { lowerOperator } from "./operators.js";
import { overload } from "./primitives.js";
import { followsTimedTour } from "./timed-tours.js";

/** Folds over fixed ranges are written out, so that each term follows its own inputs, up to about this many nodes. */
export const UNROLLED_NODES = 12_000_000;
/** Folds this short are written out without a look at their shape. */
const ALWAYS_UNROLLED = 3;

const REDUCES: Partial<Record<Operator, Reduce>> = {
  [Operator.sum]: Reduce.Sum,
  [Operator.prod]: Reduce.Prod,
  [Operator.min]: Reduce.Min,
  [Operator.max]: Reduce.Max,
};

/** Lowers one node with a lambda: written out, recognised as a known structure, or left for an engine to loop over. */
export class FoldLowering {
  private readonly operator: Operator;
  private readonly argument: number;
  private readonly result: number;
  private readonly view: View;

  constructor(
    private readonly lowering: Lowering,
    private readonly node: number,
  ) {
    const { store, ir, values } = lowering;
    this.operator = FOLDED[store.operators[node] as Operator] as Operator;
    const view = asView(ir, values[store.operand(node, 0)]);
    // The rounding of a product of floats depends on their order.
    this.view = this.operator === Operator.prod && store.kinds[node] === Kind.Float ? view : view.unordered();
    this.argument = store.operand(node, 1);
    this.result = store.operand(node, 2);
  }

  *run(): Task<void> {
    const { lowering, view, node } = this;
    const { ir, store } = lowering;
    const most = ir.hi[view.count];
    checkLength(ir, view, () => describe(store, node));
    if (most === 0 || view instanceof LiteralView || (ir.isConstant(view.count) && most <= ALWAYS_UNROLLED)) {
      return yield* this.unroll();
    }
    const { depth } = ir;
    const before = lowering.weight;
    const loop = view.loop();
    const fixed = ir.isConstant(view.count) && ir.ops[loop.from] !== Op.Collection;
    try {
      ir.depth++;
      lowering.values[this.argument] = loop.element;
      yield* lowering.run(store.bodyOf(node));
    } catch (error) {
      // Bounds that hold for all terms at once can be too wide where each term's own are not.
      if (!(error instanceof OutOfRange && fixed && most <= UNROLLED_NODES)) throw error;
      ir.depth = depth;
      return yield* this.unroll();
    }
    ir.depth = depth;
    const weight = (lowering.weight - before + 1) * ir.typicalLength(view.count);
    const path =
      this.operator === Operator.sum ? recognisePath(ir, loop, lowering.values[this.result] as number) : undefined;
    const small = depth === 0 && lowering.unrolled + weight <= UNROLLED_NODES;
    if (path !== undefined) lowering.values[node] = path;
    else if (this.lowerAsProfile(loop)) return;
    else if (fixed && small && !followsTimedTour(lowering, node)) return yield* this.unroll();
    else this.keep(loop);
    lowering.weight = before + weight;
  }

  /** A limit at each time on the intervals that contain it is a cumulative resource. */
  private lowerAsProfile(loop: Loop): boolean {
    const { lowering, node } = this;
    const { ir } = lowering;
    if (this.operator !== Operator.and || lowering.needs[node] !== Need.ErrorOfTrue) return false;
    const profile = profileOf(ir, loop, lowering.error(this.result, true));
    if (profile) lowering.setErrors(node, () => overload(ir, profile.tasks, profile.demands, profile.capacity, false));
    return profile !== undefined;
  }

  private *unroll(): Task<void> {
    const { lowering, view, node, operator, result } = this;
    const { ir, store, needs } = lowering;
    const body = store.bodyOf(node);
    const ownErrors = operator === Operator.and || operator === Operator.or;
    const [terms, ofTrue, ofFalse]: number[][] = [[], [], []];
    for (let index = 0; index < ir.hi[view.count]; index++) {
      lowering.values[this.argument] = view.inside(ir.constant(index));
      lowering.unrolled += body.length + 1;
      yield* lowering.run(body);
      if (needs[node] & Need.Value || !ownErrors) terms.push(lowering.values[result] as number);
      if (ownErrors && needs[node] & Need.ErrorOfTrue) ofTrue.push(lowering.error(result, true));
      if (ownErrors && needs[node] & Need.ErrorOfFalse) ofFalse.push(lowering.error(result, false));
      if (lowering.pacer.due()) yield;
    }
    // A sequence that never has elements may still be undefined.
    const guarded = (value: number): number =>
      ir.isConstant(view.count) ? value : linear(ir, [value, view.count], [1, 0]);
    lowering.values[node] = guarded(lowerOperator(ir, operator, terms) as number);
    if (!ownErrors) return;
    lowering.setErrors(node, (wanted) =>
      guarded(joinErrors(ir, wanted === (operator === Operator.and), wanted ? ofTrue : ofFalse)),
    );
  }

  private keep(loop: Loop): void {
    const { lowering, node, operator, result } = this;
    const { ir } = lowering;
    const reduced = (reduce: Reduce, term: number): number => {
      const folded = fold(ir, reduce, loop, term);
      ir.origins.set(folded, node);
      return folded;
    };
    const term = lowering.values[result] as number;
    const [zero, one] = [ir.constant(0), ir.constant(1)];
    const reduce = REDUCES[operator];
    if (reduce !== undefined) lowering.values[node] = reduced(reduce, term);
    else if (operator === Operator.xor) lowering.values[node] = mod(ir, reduced(Reduce.Sum, term), ir.constant(2));
    else {
      const all = operator === Operator.and;
      if (lowering.needs[node] & Need.Value) {
        lowering.values[node] = all
          ? leq(ir, reduced(Reduce.Sum, negated(ir, term)), zero)
          : leq(ir, one, reduced(Reduce.Sum, term));
      }
      lowering.setErrors(node, (wanted) => {
        const error = lowering.error(result, wanted);
        return wanted === all
          ? reduced(Reduce.Sum, error)
          : iif(ir, leq(ir, one, loop.count), reduced(Reduce.Min, error), one);
      });
    }
  }
}
