import { Checked, finish, isInDomain, type LinearSource, type Score } from "@scree/core-model/backend";
import type { Turns } from "./turns.js";

/** Values that differ by less than this share are the same, but for rounding. */
const SAME = 1e-9;
/** About what local search can gain on a vertex by using the tolerance of comparisons. */
const HAIR = 1e-8;

/** The best solution that the worker knows of, its own or the engines'. */
export class Incumbent {
  assignment: Float64Array | undefined = undefined;
  /** As minimised. Empty without a solution. */
  costs: readonly number[] = [];
  /** Counts the changes, and notes when the worker last beat what it knew. */
  version = 0;
  improvedAt = -Infinity;
  /** By objective, for those that are proved: how far apart two values may be and still tie. */
  readonly tolerances: number[] = [];

  constructor(
    private readonly source: LinearSource,
    private readonly turns: Turns,
  ) {}

  /** Takes an assignment from the engines. */
  adopt(assignment: Float64Array, { violation, objectives }: Score): void {
    if (violation === 0 && this.compare(objectives) < 0) this.replace(assignment, objectives);
  }

  /**
   * Checks an assignment with the reference evaluator, and reports it if it is the best. A `final` one also wins a tie,
   * as a vertex has cleaner values than what local search ends with. Gives its costs if it is a solution.
   */
  consider(assignment: Float64Array, final = false): readonly number[] | undefined {
    const { problem, order } = this.source;
    if (!problem.decisions.every((decision) => isInDomain(problem.store, decision, assignment))) return undefined;
    // Users' code has stayed behind, so only the calling thread can tell.
    if (problem.store.functions.length > 0) {
      this.turns.send({ kind: "solution", assignment });
      return [];
    }
    const { violation, objectives } = finish(new Checked(problem, assignment).evaluate(order)).score;
    if (violation !== 0) return undefined;
    const rank = this.compare(objectives, final ? HAIR : 0);
    if (rank < 0) this.improvedAt = this.turns.now;
    if (rank < 0 || (rank === 0 && final)) {
      this.replace(assignment, objectives);
      this.turns.send({ kind: "solution", assignment });
    }
    return objectives;
  }

  /** Negative if those costs are better. */
  private compare(costs: ArrayLike<number>, hair = 0): number {
    if (!this.assignment) return -1;
    for (const [index, own] of this.costs.entries()) {
      const whole = Number.isInteger(own) && Number.isInteger(costs[index]);
      const tolerance = this.tolerances[index] ?? (whole ? 0 : SAME * Math.abs(own) + hair);
      if (Math.abs(costs[index] - own) > tolerance) return costs[index] - own;
    }
    return 0;
  }

  private replace(assignment: Float64Array, costs: ArrayLike<number>): void {
    this.assignment = assignment;
    this.costs = Array.from(costs);
    this.version++;
  }
}
