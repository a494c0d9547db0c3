import { SavedMove } from "../../graph/saved-move.js";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Annealer } from "../../state/annealer.js";
import { decisionCount } from "../../state/decisions.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Objectives } from "../../state/objectives.js";
import type { SearchParts } from "../../state/search-parts.js";
import type { Random } from "../../util/random.js";
import { FEATURE_PLACES, Features } from "./features.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/**
 * In typical changes of the objective: the temperature for moves that price themselves, which then pass on only their
 * better candidates.
 */
const CANDIDATE_HEAT = 0.1;

/**
 * Tabu search (Glover 1989) on a sample of the general moves. Each step takes the best of the sample, even if it is
 * uphill. The features that it removes may not come back for some steps, unless the move that brings one back sets a
 * record.
 */
export class TabuSearch implements Metaheuristic {
  private readonly random: Random;
  private readonly objectives: Objectives;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly tenure: number;
  private readonly candidates: number;
  /** By feature: the step from which it may come back. */
  private readonly freeFrom = new Float64Array(FEATURE_PLACES);
  private readonly features: Features;
  private readonly best: SavedMove;
  private steps = 0;
  private tried = 0;
  private bestCost = Infinity;
  /** The count of loads when the best candidate was written down. */
  private loads = 0;

  constructor(
    parts: SearchParts,
    private readonly moves: MoveGenerator,
  ) {
    this.random = parts.random;
    this.objectives = parts.objectives;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    const decisions = decisionCount(parts.program);
    this.tenure = parameter(parts.program, 0, Math.ceil(2 + Math.sqrt(decisions)));
    this.candidates = parameter(parts.program, 1, Math.min(500, 10 + 4 * decisions));
    this.features = new Features(parts.graph, parts.record);
    this.best = new SavedMove(parts.graph);
  }

  step(): void {
    const { moves } = this;
    this.annealer.temperature = CANDIDATE_HEAT * this.objectives.unit;
    if (this.evaluator.loads !== this.loads) this.bestCost = Infinity;
    this.loads = this.evaluator.loads;
    let promising = false;
    if (moves.propose()) {
      const cost = this.evaluator.evaluate();
      promising = cost < this.bestCost && (this.isFree() || this.evaluator.breaksRecord);
      if (promising) {
        this.bestCost = cost;
        this.best.write();
      }
      this.moves.conclude(false);
    }
    moves.settle(promising);
    if (++this.tried >= this.candidates) this.takeBest();
  }

  private isFree(): boolean {
    const { gained } = this.features;
    this.features.read();
    for (let i = 0; i < gained.length; i++) if (this.freeFrom[gained.items[i]] > this.steps) return false;
    return gained.length + this.features.lost.length > 0;
  }

  private takeBest(): void {
    const { features } = this;
    this.steps++;
    this.tried = 0;
    if (this.bestCost === Infinity) return;
    this.bestCost = Infinity;
    this.best.replay();
    this.evaluator.evaluate();
    features.read();
    // A tenure that varies breaks cycles (Taillard 1991).
    const until = this.steps + this.tenure + this.random.below(1 + (this.tenure >> 1));
    for (let i = 0; i < features.lost.length; i++) this.freeFrom[features.lost.items[i]] = until;
    this.moves.conclude(true);
  }
}
