import type { Walk } from "../state/walk.js";
import { CompoundMove } from "./compound.js";
import type { Move } from "./move.js";
import { MoveSelector } from "./move-selector.js";
import { createMoves } from "./registry.js";
import { ValueSweep } from "./value-sweep.js";

const MOVES_PER_REVIEW = 256;
/** What a move costs beside the work that it counts itself. */
const MOVE_WORK = 25;
/** What a move that changes no cost is worth, where a large one is worth 1. */
const SIDEWAYS_SUCCESS = 0.02;

/** Proposes moves of the kinds that have been paying off. Each `propose` is followed by one `settle`. */
export class MoveGenerator {
  private readonly selector: MoveSelector;
  private index = 0;
  /** The kind that proposed last. Chains from the sweep come before all others. */
  private move: Move;
  private busy: boolean;
  private workBefore = 0;
  private untilReview = MOVES_PER_REVIEW;

  constructor(private readonly walk: Walk) {
    this.selector = new MoveSelector(createMoves(walk));
    this.move = new CompoundMove(walk, new ValueSweep(walk));
    this.busy = this.move.busy === true;
  }

  get idle(): boolean {
    return this.selector.moves.length === 0;
  }

  propose(): boolean {
    const { walk, selector } = this;
    if (!this.busy) {
      this.index = selector.pick(walk.random);
      this.move = selector.moves[this.index];
    }
    const { move } = this;
    this.workBefore = walk.graph.operators.work;
    walk.graph.operators.work += MOVE_WORK;
    walk.iterations++;
    walk.allowance = -1;
    const proposed = move.propose();
    this.busy = move.busy === true;
    return proposed;
  }

  settle(taken: boolean): boolean {
    const { walk, selector, index } = this;
    if (this.busy) return taken;
    this.move.settle?.(taken);
    selector.credit(index, taken ? this.success() : 0, walk.graph.operators.work - this.workBefore);
    if (--this.untilReview === 0) {
      this.untilReview = MOVES_PER_REVIEW;
      selector.review();
    }
    return taken;
  }

  /** One move under the walk's own rule. True if it was taken. */
  step(): boolean {
    return this.settle(this.propose() && this.walk.judge());
  }

  /** A move that is taken counts by its size beside the temperature. Uphill ones count too, as they undo the others. */
  private success(): number {
    const { cost, temperature } = this.walk;
    const size = Math.abs(cost);
    return size > temperature ? 1 : size > 0 ? Math.max(SIDEWAYS_SUCCESS, size / temperature) : SIDEWAYS_SUCCESS;
  }
}
