import type { Formula } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { Activity } from "./activity.js";
import { Brancher } from "./brancher.js";
import { ConflictAnalysis } from "./conflict-analysis.js";
import { type Literal, Reason, type Trail } from "./core/trail.js";
import type { FormulaCodec } from "./formula-codec.js";
import { Phases } from "./phases.js";
import { Propagation } from "./propagation.js";

/** The mean glue is taken over about this many recent conflicts. */
const GLUE_WINDOW = 2000;
/**
 * How many learnt clauses to keep: so many, plus this times the root of the conflicts. More prune more, and slow
 * propagation.
 */
const KEPT_CLAUSES = 3000;
const KEPT_GROWTH = 15;
/** A listing keeps only this share of that, as it seldom meets the same conflict twice. */
const LISTING_SHARE = 0.15;

export const enum Progress {
  /** It is still taking in the formula. */
  Loading,
  /** The formula is false by itself. */
  Refuted,
  Conflict,
  /** It has paused, so that the clock can be looked at. */
  Unsettled,
  /** No rule has more to say, so it is time to branch. */
  Settled,
}

/**
 * Lazy clause generation (Ohrimenko, Stuckey and Codish 2009): decide, propagate, and at a conflict learn a clause and
 * jump back. What to decide and when to restart is for its user to say.
 */
export class ClauseLearner {
  readonly propagation: Propagation;
  readonly trail: Trail;
  readonly brancher: Brancher;
  readonly phases: Phases;
  /** The level of the last conflict, and how many levels recent clauses span. */
  conflictLevel = 0;
  glue = DOUBLE_ZERO;

  /** The levels up to this one hold negated decisions whose other branch is done, and must stay (Gebser et al. 2007). */
  private floor = 0;
  private readonly analysis: ConflictAnalysis;
  private conflicts = DOUBLE_ZERO;

  constructor(
    formula: Formula,
    codec: FormulaCodec,
    random: Random,
    private readonly listing: boolean,
  ) {
    const activity = new Activity(formula.roles.length);
    this.propagation = new Propagation(formula, codec);
    this.trail = this.propagation.trail;
    this.brancher = new Brancher(formula, this.trail, activity, listing, random);
    this.phases = new Phases(formula, this.trail, activity, random, codec.graph.operators.host);
    this.analysis = new ConflictAnalysis(this.propagation, activity);
  }

  /** Does a bounded amount of work. */
  propagate(): Progress {
    const { propagation, brancher } = this;
    this.trail.work += 10;
    if (!brancher.loaded) {
      brancher.load();
      return Progress.Loading;
    }
    if (!propagation.loaded) return propagation.load() ? Progress.Loading : Progress.Refuted;
    if (!propagation.run()) return Progress.Conflict;
    return propagation.settled ? Progress.Settled : Progress.Unsettled;
  }

  decide({ side, bound }: Literal): void {
    this.trail.openLevel();
    this.trail.assume(side, bound);
  }

  backtrack(level: number): void {
    if (level >= this.trail.level) return;
    this.trail.backtrack(level, this.brancher);
    this.propagation.rewind();
  }

  /** Goes on with the other branch of a level's decision. False if that is level 0, and nothing is left. */
  flip(level: number): boolean {
    if (level === 0) return false;
    const { trail } = this;
    const side = trail.entries.sides[trail.startOf(level)];
    const bound = trail.entries.bounds[trail.startOf(level)];
    this.floor = level - 1;
    this.backtrack(this.floor);
    return trail.assume(side ^ 1, 1 - bound);
  }

  /** Makes a conflict of the values that these variables have. No rule says so, so it is not audited. */
  ruleOut(variables: Int32Array): void {
    const { trail } = this;
    const { auditor } = trail;
    for (let k = 0; k < variables.length; k++) trail.becauseBounds(2 * variables[k]);
    trail.auditor = undefined;
    trail.refute();
    trail.auditor = auditor;
  }

  /** Learns from the trail's conflict and goes back. False if nothing is left to search. */
  recover(): boolean {
    const { trail, analysis, listing } = this;
    const { clauses } = this.propagation;
    this.conflictLevel = trail.level === 0 ? 0 : analysis.begin();
    if (this.conflictLevel <= this.floor) return this.flip(this.conflictLevel);
    if (!listing) this.brancher.promote(trail.entries.sides[trail.startOf(this.conflictLevel)] >> 1);
    analysis.learn();
    const { clause } = analysis;
    this.glue += (analysis.glue - this.glue) / Math.min(++this.conflicts, GLUE_WINDOW);
    this.backtrack(Math.max(this.floor, analysis.backLevel));
    if (clauses.learntCount > (listing ? LISTING_SHARE : 1) * (KEPT_CLAUSES + KEPT_GROWTH * Math.sqrt(this.conflicts)))
      clauses.reduce();
    // A lone literal is a fact, which needs no premise.
    if (clause.length === 1) trail.set(clause.sides[0], clause.bounds[0], Reason.Premises, 0, 0);
    else trail.set(clause.sides[0], clause.bounds[0], Reason.Clause, clauses.add(clause, analysis.glue), 0);
    return true;
  }
}
