import type { Random } from "../util/random.js";
import type { Evaluator } from "./evaluator.js";

/**
 * The rule of Metropolis (Kirkpatrick, Gelatt and Vecchi 1983): a move is taken if it costs at most a random allowance,
 * whose mean is the temperature. A move that prices itself draws the allowance first, and so drops most candidates
 * without the graph.
 */
export class Annealer {
  temperature = 0.5;
  /** Whether the temperature is the allowance itself, as in threshold accepting (Dueck and Scheuer 1990). */
  thresholding = false;
  /** The most that the pending move may cost; negative until it is drawn. */
  allowance = -0.5;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly random: Random,
  ) {}

  drawAllowance(): number {
    return this.thresholding ? this.temperature : this.temperature * this.random.exponential();
  }

  /** Draws the allowance for a candidate that is priced at `cost`, and says whether that passes. */
  admits(cost: number): boolean {
    this.allowance = this.drawAllowance();
    return cost <= this.allowance;
  }

  /** Evaluates the pending move, and commits it or rolls it back. */
  judge(): boolean {
    const { evaluator } = this;
    const cost = evaluator.evaluate();
    const drawn = this.allowance >= 0;
    return evaluator.conclude(
      cost <= 0 || cost <= (drawn ? this.allowance : this.drawAllowance()) || evaluator.breaksRecord,
      drawn,
    );
  }
}
