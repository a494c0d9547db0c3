import { Approach, type Program } from "@scree/core-model/backend";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Budget } from "../../state/budget.js";
import { Rounds } from "../../state/rounds/rounds.js";
import type { SearchParts } from "../../state/search-parts.js";
import type { Subsolver } from "../../state/subsolver.js";
import type { Metaheuristic } from "./metaheuristic.js";
import { createMetaheuristic } from "./metaheuristics.js";
import { Strategy } from "./strategy.js";

/**
 * The subsolver of the general moves. By default it is simulated annealing on the objective plus a price on the
 * weighted errors, in rounds of cooling that `Strategy` plans. A metaheuristic that the user chose gets the same moves,
 * but decides by itself which to take. Rounds then only tell it whose turn it is among the objectives.
 */
export class LocalSearch implements Subsolver {
  private readonly budget: Budget;
  private readonly rounds: Rounds;
  private readonly metaheuristic: Metaheuristic;

  constructor(
    parts: SearchParts,
    private readonly moves: MoveGenerator,
  ) {
    const { program, random, budget, shared } = parts;
    this.budget = budget;
    this.rounds = new Rounds(parts, new Strategy(program, random, budget, shared.mailbox.rank));
    this.metaheuristic = createMetaheuristic(parts, moves) ?? moves;
  }

  static suits({ directions }: Program): boolean {
    return directions.approach === Approach.Portfolio;
  }

  get ready(): boolean {
    return !this.moves.idle;
  }

  begin(): void {
    this.rounds.begin();
  }

  step(work: number): number {
    const { budget, metaheuristic } = this;
    const { meter } = budget;
    const before = meter.work;
    this.rounds.steer();
    const end = meter.work + work;
    while (meter.work < end && budget.hasIterations) metaheuristic.step();
    return meter.work - before;
  }
}
