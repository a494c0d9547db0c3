import type { Annealer } from "../state/annealer.js";
import type { Budget } from "../state/budget.js";
import type { Evaluator } from "../state/evaluator.js";
import type { GeneralMoves } from "../state/rounds/specialist.js";
import type { SearchParts } from "../state/search-parts.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";
import { MoveSelector } from "./move-selector.js";
import { createMoves, createOpening } from "./registry.js";

/** How often the shares of the kinds are worked out anew. More often follows the search sooner, on noisier counts. */
const MOVES_PER_REVIEW = 256;
/** What a move costs beside the work that it counts itself. */
const MOVE_WORK = 25;
/** What a move that changes no cost is worth, where a large one is worth 1. */
const SIDEWAYS_SUCCESS = 0.02;

/**
 * The general moves as one source: it picks a kind, lets it propose, and credits it with the outcome and the work that
 * it took. Each `propose` is followed by one `settle`.
 */
export class MoveGenerator implements GeneralMoves {
  private readonly random: Random;
  private readonly budget: Budget;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly selector: MoveSelector;
  private index = 0;
  /** The kind that proposed last. The opening comes before all others. */
  private move: Move;
  private busy: boolean;
  private workBefore = 0;
  private untilReview = MOVES_PER_REVIEW;

  constructor(parts: SearchParts) {
    this.random = parts.random;
    this.budget = parts.budget;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.selector = new MoveSelector(createMoves(parts));
    this.move = createOpening(parts);
    this.busy = this.move.busy === true;
  }

  get idle(): boolean {
    return this.selector.moves.length === 0;
  }

  propose(): boolean {
    const { selector } = this;
    if (!this.busy) {
      this.index = selector.pick(this.random);
      this.move = selector.moves[this.index];
    }
    const { move } = this;
    this.workBefore = this.budget.meter.work;
    this.budget.meter.work += MOVE_WORK;
    this.budget.iterations++;
    this.annealer.allowance = -1;
    const proposed = move.propose();
    this.busy = move.busy === true;
    return proposed;
  }

  /** For a metaheuristic that judges moves itself: ends a move that has been proposed and evaluated. */
  conclude(taken: boolean): boolean {
    return this.evaluator.conclude(taken, this.annealer.allowance >= 0);
  }

  settle(taken: boolean): boolean {
    const { selector, index } = this;
    if (this.busy) return taken;
    this.move.settle?.(taken);
    selector.credit(index, taken ? this.success() : 0, this.budget.meter.work - this.workBefore);
    if (--this.untilReview === 0) {
      this.untilReview = MOVES_PER_REVIEW;
      selector.review();
    }
    return taken;
  }

  /** One move under the annealer's rule. True if it was taken. */
  step(): boolean {
    return this.settle(this.propose() && this.annealer.judge());
  }

  /** A move that is taken counts by its size beside the temperature. Uphill ones count too, as they undo the others. */
  private success(): number {
    const { temperature } = this.annealer;
    const { cost } = this.evaluator;
    const size = Math.abs(cost);
    return size > temperature ? 1 : size > 0 ? Math.max(SIDEWAYS_SUCCESS, size / temperature) : SIDEWAYS_SUCCESS;
  }
}
