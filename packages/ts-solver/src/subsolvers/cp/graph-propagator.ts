import { type Formula, Rule } from "@scree/core-model/backend";
import type { Trail } from "./core/trail.js";
import type { FormulaCodec } from "./formula-codec.js";
import { Propagator } from "./propagators/propagator.js";

/**
 * For a node that has no rule of its own: once all its decisions are fixed, the graph computes it. The values of those
 * decisions are the explanation. It prunes nothing before that, but lets complete search take any operator.
 */
export class GraphPropagator extends Propagator {
  override readonly slow = true;
  private readonly valued: boolean;
  private readonly support = this.sides.slice(this.first + 3, this.end);
  /** Where the last look found a variable that is not fixed. */
  private open = 0;

  constructor(
    formula: Formula,
    rule: number,
    trail: Trail,
    private readonly codec: FormulaCodec,
  ) {
    super(formula, rule, trail);
    this.valued = formula.kinds[rule] === Rule.Value;
    for (let at = 0; at < this.support.length; at++) this.support[at] >>= 1;
  }

  propagate(): boolean {
    const { trail, sides, numbers, first, support, valued } = this;
    for (let steps = 0; steps < support.length; steps++) {
      if (!trail.isFixed(2 * support[this.open])) return true;
      this.open = (this.open + 1) % support.length;
    }
    const { graph } = this.codec;
    const before = graph.operators.work;
    this.codec.write(trail, support);
    const value = graph.values[numbers[first] | 0];
    graph.rollback();
    trail.work += graph.operators.work - before + 10 * support.length;
    graph.operators.work = before;
    const truth = first + 2;
    if (valued ? Number.isNaN(value) : value !== 0) return this.conclude(sides[truth] ^ 1, 1 - numbers[truth]);
    if (!this.conclude(sides[truth], numbers[truth])) return false;
    const view = first + 1;
    return (
      !valued ||
      (this.conclude(sides[view], value - numbers[view]) && this.conclude(sides[view] ^ 1, numbers[view] - value))
    );
  }

  private conclude(side: number, bound: number): boolean {
    const { trail, support } = this;
    for (let at = 0; at < support.length; at++) trail.becauseBounds(2 * support[at]);
    return trail.imply(side, bound);
  }
}
