import type { MoveGenerator } from "../../moves/move-generator.js";
import { decisionCount, type Walk } from "../../state/walk.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** At this share of the first temperature it starts over. */
const FROZEN = 1e-4;

/** Simulated annealing with a fixed geometric schedule (Kirkpatrick, Gelatt and Vecchi 1983). */
export class SimulatedAnnealing implements Metaheuristic {
  private readonly cooling: number;
  private readonly length: number;
  private share = 1;
  private nextCooling: number;

  constructor(
    private readonly walk: Walk,
    private readonly mover: MoveGenerator,
  ) {
    this.cooling = parameter(walk, 1, 0.95);
    this.length = parameter(walk, 2, 100 + 20 * decisionCount(walk.program));
    this.nextCooling = this.length;
  }

  step(): void {
    const { walk } = this;
    if (walk.iterations >= this.nextCooling) {
      this.nextCooling = walk.iterations + this.length;
      this.share = this.share < FROZEN ? 1 : this.share * this.cooling;
    }
    walk.temperature = this.share * parameter(walk, 0, walk.unit);
    this.mover.step();
  }
}
