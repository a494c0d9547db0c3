import { SavedMove } from "../../graph/saved-move.js";
import type { MoveGenerator } from "../../moves/move-generator.js";
import { decisionCount, type Walk } from "../../state/walk.js";
import { FEATURE_PLACES, Features } from "./features.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** Takes the best of some moves that brings back nothing lately removed, unless that sets a record (Glover 1989). */
export class TabuSearch implements Metaheuristic {
  private readonly tenure: number;
  private readonly candidates: number;
  /** By feature: the step from which it may come back. */
  private readonly freeFrom = new Float64Array(FEATURE_PLACES);
  private readonly features: Features;
  private readonly memo: SavedMove;
  private steps = 0;
  private tried = 0;
  private bestCost = Infinity;
  /** The walk's count of jumps when the best candidate was written down. */
  private jumps = 0;

  constructor(
    private readonly walk: Walk,
    private readonly mover: MoveGenerator,
  ) {
    const decisions = decisionCount(walk.program);
    this.tenure = parameter(walk, 0, Math.ceil(2 + Math.sqrt(decisions)));
    this.candidates = parameter(walk, 1, Math.min(500, 10 + 4 * decisions));
    this.features = new Features(walk);
    this.memo = new SavedMove(walk.graph);
  }

  step(): void {
    const { walk, mover } = this;
    // Moves that price themselves then pass on their better candidates.
    walk.temperature = 0.1 * walk.unit;
    if (walk.jumps !== this.jumps) this.bestCost = Infinity;
    this.jumps = walk.jumps;
    let promising = false;
    if (mover.propose()) {
      const cost = walk.evaluate();
      promising = cost < this.bestCost && (this.isFree() || walk.breaksRecord);
      if (promising) {
        this.bestCost = cost;
        this.memo.write();
      }
      walk.conclude(false);
    }
    mover.settle(promising);
    if (++this.tried >= this.candidates) this.takeBest();
  }

  private isFree(): boolean {
    const { gained } = this.features;
    this.features.read();
    for (let i = 0; i < gained.length; i++) if (this.freeFrom[gained.items[i]] > this.steps) return false;
    return gained.length + this.features.lost.length > 0;
  }

  private takeBest(): void {
    const { walk, features } = this;
    this.steps++;
    this.tried = 0;
    if (this.bestCost === Infinity) return;
    this.bestCost = Infinity;
    this.memo.replay();
    walk.evaluate();
    features.read();
    // A tenure that varies breaks cycles (Taillard 1991).
    const until = this.steps + this.tenure + walk.random.below(1 + (this.tenure >> 1));
    for (let i = 0; i < features.lost.length; i++) this.freeFrom[features.lost.items[i]] = until;
    walk.conclude(true);
  }
}
