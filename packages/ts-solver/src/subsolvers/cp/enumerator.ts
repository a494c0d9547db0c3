import { Approach, type Formula, type Program } from "@scree/core-model/backend";
import type { SearchParts } from "../../state/search-parts.js";
import type { Subsolver } from "../../state/subsolver.js";
import { ClauseLearner, Progress } from "./clause-learner.js";
import { Literal } from "./core/trail.js";
import { FormulaCodec } from "./formula-codec.js";

/**
 * Goes through all solutions, each once: for a listing, or to keep the best few. It branches first on the variables
 * that tell solutions apart, and after a solution flips the last such decision. So it needs no clause for each
 * solution that it has found (Gebser, Kaufmann and Schaub 2009).
 */
export class Enumerator implements Subsolver {
  private readonly codec: FormulaCodec;
  private readonly learner: ClauseLearner;
  private readonly next = new Literal();
  /** Whether solutions are handed out, rather than ranked. */
  private readonly listing: boolean;
  /** The level up to which decisions tell solutions apart. */
  private tellingLevel = 0;

  constructor(
    private readonly parts: Pick<SearchParts, "program" | "graph" | "random" | "penalties" | "budget" | "shared">,
    formula: Formula,
  ) {
    this.codec = new FormulaCodec(parts.graph, formula);
    this.learner = new ClauseLearner(formula, this.codec, parts.random, true);
    this.listing = parts.program.directions.approach === Approach.Listing;
  }

  static suits({ formulas, directions }: Program): boolean {
    return formulas.length > 0 && (directions.approach === Approach.Listing || directions.poolSize > 1);
  }

  get ready(): boolean {
    const { proof } = this.parts.shared;
    return !proof.settled && !proof.stopped;
  }

  /** It returns after each solution, as that may be the last one wanted. */
  step(work: number): number {
    const { budget, shared } = this.parts;
    const { proof } = shared;
    const { trail, propagation } = this.learner;
    const [before, found] = [trail.work, proof.solutions];
    while (trail.work - before < work && budget.hasIterations && this.ready && proof.solutions === found) {
      proof.settled = !this.advance();
      proof.stopped = propagation.flooded || shared.atLimit;
    }
    return trail.work - before;
  }

  /** False once nothing is left to search. */
  private advance(): boolean {
    const { learner, next } = this;
    const { trail, brancher } = learner;
    const { budget, shared } = this.parts;
    const progress = learner.propagate();
    if (progress === Progress.Loading || progress === Progress.Refuted) return progress === Progress.Loading;
    if (progress === Progress.Conflict) {
      shared.proof.failures++;
      return learner.recover();
    }
    budget.iterations++;
    if (progress === Progress.Unsettled) return true;
    const telling = learner.phases.next(next) || brancher.nextRanked(next);
    this.tellingLevel = telling ? trail.level + 1 : Math.min(this.tellingLevel, trail.level);
    if (!telling && !brancher.nextOther(next)) {
      this.takeSolution();
      return learner.flip(this.tellingLevel);
    }
    shared.proof.branches++;
    learner.decide(next);
    return true;
  }

  private takeSolution(): void {
    const { penalties, shared } = this.parts;
    const state = this.codec.evaluate(this.learner.trail, penalties, this.listing ? undefined : shared.pool);
    if (state.violation !== 0) return;
    shared.proof.solutions++;
    if (this.listing) shared.listed.push(state);
    else shared.offer(state);
  }
}
