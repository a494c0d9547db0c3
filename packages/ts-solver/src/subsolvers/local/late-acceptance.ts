import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Annealer } from "../../state/annealer.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Objectives } from "../../state/objectives.js";
import type { SearchParts } from "../../state/search-parts.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** After this many passes through the history without a change of cost, the history is raised. */
const PATIENCE = 20;
/**
 * In typical changes of the objective: the most that one move counts as in the history, and what the history is raised
 * to.
 */
const GREATEST_COST = 1000;
const REHEAT = 3;

/** Takes a move that leaves the cost no higher than it is, or was some moves ago (Burke and Bykov 2017). */
export class LateAcceptance implements Metaheuristic {
  private readonly objectives: Objectives;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  /** By how much the cost was higher then, less `offset`. */
  private readonly history: Float64Array;
  private offset = 0;
  private place = 0;
  private idle = 0;

  constructor(
    parts: SearchParts,
    private readonly moves: MoveGenerator,
  ) {
    this.objectives = parts.objectives;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.history = new Float64Array(parameter(parts.program, 0, 1000));
    parts.annealer.thresholding = true;
  }

  step(): void {
    const { history } = this;
    this.annealer.temperature = Math.max(0, history[this.place] + this.offset);
    const cost = this.moves.step() && Number.isFinite(this.evaluator.cost) ? this.evaluator.cost : 0;
    // A cost swollen by the price of errors would allow anything for a long time after.
    this.offset -= Math.max(
      -GREATEST_COST * this.objectives.unit,
      Math.min(GREATEST_COST * this.objectives.unit, cost),
    );
    history[this.place] = -this.offset;
    this.place = (this.place + 1) % history.length;
    this.idle = cost === 0 ? this.idle + 1 : 0;
    if (this.idle < PATIENCE * history.length) return;
    this.idle = 0;
    this.offset = 0;
    history.fill(REHEAT * this.objectives.unit);
  }
}
