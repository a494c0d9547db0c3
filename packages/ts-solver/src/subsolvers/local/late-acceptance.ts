import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Walk } from "../../state/walk.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** After this many passes through the history without a change of cost, the history is raised. */
const PATIENCE = 20;

/** Takes a move that leaves the cost no higher than it is, or was some moves ago (Burke and Bykov 2017). */
export class LateAcceptance implements Metaheuristic {
  /** By how much the cost was higher then, less `offset`. */
  private readonly history: Float64Array;
  private offset = 0;
  private place = 0;
  private idle = 0;

  constructor(
    private readonly walk: Walk,
    private readonly mover: MoveGenerator,
  ) {
    this.history = new Float64Array(parameter(walk, 0, 1000));
    walk.thresholding = true;
  }

  step(): void {
    const { walk, history } = this;
    walk.temperature = Math.max(0, history[this.place] + this.offset);
    const cost = this.mover.step() && Number.isFinite(walk.cost) ? walk.cost : 0;
    // A cost swollen by the price of errors would allow anything for a long time after.
    this.offset -= Math.max(-1000 * walk.unit, Math.min(1000 * walk.unit, cost));
    history[this.place] = -this.offset;
    this.place = (this.place + 1) % history.length;
    this.idle = cost === 0 ? this.idle + 1 : 0;
    if (this.idle < PATIENCE * history.length) return;
    this.idle = 0;
    this.offset = 0;
    history.fill(3 * walk.unit);
  }
}
