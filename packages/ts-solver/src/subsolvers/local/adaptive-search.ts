import type { Graph } from "../../graph/graph.js";
import { BestValue } from "../../moves/best-value.js";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Annealer } from "../../state/annealer.js";
import type { Budget } from "../../state/budget.js";
import { decisionCount } from "../../state/decisions.js";
import type { Evaluator } from "../../state/evaluator.js";
import type { Objectives } from "../../state/objectives.js";
import type { Penalties } from "../../state/penalties.js";
import type { SearchParts } from "../../state/search-parts.js";
import { snapshot } from "../../state/snapshot.js";
import type { Random } from "../../util/random.js";
import { scrambled } from "./breeding.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** The variable to work on is the one on which most of this many projections of the errors end. */
const VOTES = 8;
/** Where they end on no variable, this many ordinary moves without a gain make a local minimum. */
const PLAIN_MOVES = 64;
/**
 * In typical changes of the objective: the temperature of a reset, at which moves that price themselves pass on nearly
 * anything.
 */
const RESET_HEAT = 10;

/**
 * Adaptive search (Codognet and Diaz 2001): gives the variable with the greatest share in the errors its best value. A
 * variable that cannot gain is tabu for some steps. After many such local minima some random moves are made, and after
 * many of those the search restarts.
 */
export class AdaptiveSearch implements Metaheuristic {
  private readonly graph: Graph;
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly objectives: Objectives;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly budget: Budget;
  private readonly restAtMinimum: number;
  private readonly restAfterChange: number;
  private readonly plateauExit: number;
  private readonly resetThreshold: number;
  private readonly resetSize: number;
  private readonly restartThreshold: number;
  private readonly bestValue: BestValue;
  /** By variable: the step from which it may change. */
  private readonly freeFrom: Float64Array;
  private readonly votes: number[] = [];
  private steps = 0;
  private minima = 0;
  private resets = 0;
  private plainMoves = 0;

  constructor(
    parts: SearchParts,
    private readonly moves: MoveGenerator,
  ) {
    this.graph = parts.graph;
    this.random = parts.random;
    this.penalties = parts.penalties;
    this.objectives = parts.objectives;
    this.evaluator = parts.evaluator;
    this.annealer = parts.annealer;
    this.budget = parts.budget;
    const decisions = decisionCount(parts.program);
    this.restAtMinimum = parameter(parts.program, 0, Math.ceil(2 + Math.sqrt(decisions)));
    this.restAfterChange = parameter(parts.program, 1, 0);
    this.plateauExit = parameter(parts.program, 2, 0.1);
    this.resetThreshold = parameter(parts.program, 3, 2 + decisions);
    this.resetSize = parameter(parts.program, 4, Math.min(100, Math.ceil(2 + decisions / 20)));
    this.restartThreshold = parameter(parts.program, 5, 20 + decisions);
    this.bestValue = new BestValue(
      parts.graph,
      parts.random,
      parts.groups,
      parts.penalties,
      parts.evaluator,
      parts.budget,
    );
    this.freeFrom = new Float64Array(parts.program.variables.node.length);
  }

  step(): void {
    this.steps++;
    this.annealer.temperature = 0;
    // Collections and floats have moves of their own, and a solution may take several changes at once to improve.
    const variable = this.penalties.broken.length === 0 && this.random.coin() ? -1 : this.worstVariable();
    if (variable >= 0) this.improve(variable);
    else this.movePlainly();
    if (this.minima >= this.resetThreshold) this.reset();
  }

  /** A move that prices itself counts for all the candidates that it tried. */
  private movePlainly(): void {
    const before = this.budget.iterations;
    this.plainMoves =
      this.moves.step() && this.evaluator.cost < 0 ? 0 : this.plainMoves + this.budget.iterations - before;
    for (; this.plainMoves >= PLAIN_MOVES; this.plainMoves -= PLAIN_MOVES) this.minima++;
  }

  private worstVariable(): number {
    const { votes } = this;
    let worst = -1;
    votes.length = 0;
    for (let vote = 0, most = 0; vote < VOTES; vote++) {
      const variable = this.bestValue.conflictingVariable();
      if (variable < 0 || this.freeFrom[variable] > this.steps) continue;
      votes.push(variable);
      const count = votes.reduce((sum, other) => sum + Number(other === variable), 0);
      if (count > most) [worst, most] = [variable, count];
    }
    return worst;
  }

  private improve(variable: number): void {
    this.budget.iterations++;
    this.graph.operators.work += 100;
    let taken = false;
    if (this.bestValue.search(variable)) {
      const cost = this.evaluator.evaluate();
      taken = this.evaluator.conclude(
        cost < 0 || (cost === 0 && this.random.fraction() >= this.plateauExit) || this.evaluator.breaksRecord,
      );
    }
    this.freeFrom[variable] = this.steps + 1 + (taken ? this.restAfterChange : this.restAtMinimum);
    if (!taken) this.minima++;
  }

  private reset(): void {
    const { moves } = this;
    this.minima = 0;
    if (++this.resets >= this.restartThreshold) {
      this.resets = 0;
      this.evaluator.load(scrambled(this.graph.program, snapshot(this.graph, 0).assignment, this.random));
      return;
    }
    this.annealer.temperature = RESET_HEAT * this.objectives.unit;
    for (let move = 0; move < this.resetSize && this.budget.hasIterations && !this.budget.isLate(); move++) {
      if (moves.propose()) moves.conclude(this.evaluator.evaluate() < Infinity);
      moves.settle(false);
    }
  }
}
