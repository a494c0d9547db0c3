import { BestValue } from "../../moves/best-value.js";
import type { MoveGenerator } from "../../moves/move-generator.js";
import { decisionCount, type Walk } from "../../state/walk.js";
import { scrambled } from "./breeding.js";
import { type Metaheuristic, parameter } from "./metaheuristic.js";

/** The variable to work on is the one that this many projections of the errors blame most. */
const VOTES = 8;
/** Where no variable is to blame, this many ordinary moves without a gain make a local minimum. */
const PLAIN_MOVES = 64;

/** Adaptive search (Codognet and Diaz 2001): the best value for the worst variable that is not resting. */
export class AdaptiveSearch implements Metaheuristic {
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
    private readonly walk: Walk,
    private readonly mover: MoveGenerator,
  ) {
    const decisions = decisionCount(walk.program);
    this.restAtMinimum = parameter(walk, 0, Math.ceil(2 + Math.sqrt(decisions)));
    this.restAfterChange = parameter(walk, 1, 0);
    this.plateauExit = parameter(walk, 2, 0.1);
    this.resetThreshold = parameter(walk, 3, 2 + decisions);
    this.resetSize = parameter(walk, 4, Math.min(100, Math.ceil(2 + decisions / 20)));
    this.restartThreshold = parameter(walk, 5, 20 + decisions);
    this.bestValue = new BestValue(walk);
    this.freeFrom = new Float64Array(walk.program.variables.node.length);
  }

  step(): void {
    const { walk } = this;
    this.steps++;
    walk.temperature = 0;
    // Collections and floats have moves of their own, and a solution may take several changes at once to improve.
    const variable = walk.penalties.broken.length === 0 && walk.random.coin() ? -1 : this.worstVariable();
    if (variable >= 0) this.improve(variable);
    else this.movePlainly();
    if (this.minima >= this.resetThreshold) this.reset();
  }

  /** A move that prices itself counts for all the candidates that it tried. */
  private movePlainly(): void {
    const { walk } = this;
    const before = walk.iterations;
    this.plainMoves = this.mover.step() && walk.cost < 0 ? 0 : this.plainMoves + walk.iterations - before;
    for (; this.plainMoves >= PLAIN_MOVES; this.plainMoves -= PLAIN_MOVES) this.minima++;
  }

  private worstVariable(): number {
    const { votes } = this;
    let worst = -1;
    votes.length = 0;
    for (let vote = 0, most = 0; vote < VOTES; vote++) {
      const variable = this.bestValue.culprit();
      if (variable < 0 || this.freeFrom[variable] > this.steps) continue;
      votes.push(variable);
      const count = votes.reduce((sum, other) => sum + Number(other === variable), 0);
      if (count > most) [worst, most] = [variable, count];
    }
    return worst;
  }

  private improve(variable: number): void {
    const { walk } = this;
    walk.iterations++;
    walk.allowance = -1;
    walk.graph.operators.work += 100;
    let taken = false;
    if (this.bestValue.search(variable)) {
      const cost = walk.evaluate();
      taken = walk.conclude(
        cost < 0 || (cost === 0 && walk.random.fraction() >= this.plateauExit) || walk.breaksRecord,
      );
    }
    this.freeFrom[variable] = this.steps + 1 + (taken ? this.restAfterChange : this.restAtMinimum);
    if (!taken) this.minima++;
  }

  private reset(): void {
    const { walk, mover } = this;
    this.minima = 0;
    if (++this.resets >= this.restartThreshold) {
      this.resets = 0;
      walk.load(scrambled(walk.program, walk.snapshot(0).assignment, walk.random));
      return;
    }
    walk.temperature = 10 * walk.unit;
    for (let move = 0; move < this.resetSize && walk.iterations < walk.iterationLimit && !walk.isLate(); move++) {
      if (mover.propose()) walk.conclude(walk.evaluate() < Infinity);
      mover.settle(false);
    }
  }
}
