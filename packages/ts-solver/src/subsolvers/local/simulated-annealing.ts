import type { Program } from "@scree/core-model/backend";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Annealer } from "../../state/annealer.js";
import type { Budget } from "../../state/budget.js";
import { decisionCount } from "../../state/decisions.js";
import type { Objectives } from "../../state/objectives.js";
import type { SearchParts } from "../../state/search-parts.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** At this share of the first temperature it starts over. */
const FROZEN = 1e-4;

/** Simulated annealing with a fixed geometric schedule (Kirkpatrick, Gelatt and Vecchi 1983). */
export class SimulatedAnnealing implements Metaheuristic {
  private readonly program: Program;
  private readonly objectives: Objectives;
  private readonly annealer: Annealer;
  private readonly budget: Budget;
  private readonly cooling: number;
  private readonly length: number;
  private share = 1;
  private nextCooling: number;

  constructor(
    parts: SearchParts,
    private readonly moves: MoveGenerator,
  ) {
    this.program = parts.program;
    this.objectives = parts.objectives;
    this.annealer = parts.annealer;
    this.budget = parts.budget;
    this.cooling = parameter(parts.program, 1, 0.95);
    this.length = parameter(parts.program, 2, 100 + 20 * decisionCount(parts.program));
    this.nextCooling = this.length;
  }

  step(): void {
    if (this.budget.iterations >= this.nextCooling) {
      this.nextCooling = this.budget.iterations + this.length;
      this.share = this.share < FROZEN ? 1 : this.share * this.cooling;
    }
    this.annealer.temperature = this.share * parameter(this.program, 0, this.objectives.unit);
    this.moves.step();
  }
}
