// The loop that drives a pool: it advances the searches a slice at a time, and between slices looks at the limits,
// verifies new solutions and calls the user back.
//
// It also decides the status. A proof is dropped if the reference evaluator has disagreed with the engine about a
// solution, and a solution below a proved bound is an error.

import { InternalError, ModelError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import type { Settings, Stage } from "../options/options.js";
import type { SearchPool } from "../pool/backend.js";
import { type Incumbent, isBetter, type Score } from "../results/incumbent.js";
import {
  credibleBeside,
  firstBound,
  isOptimalBy,
  isUnboundedBy,
  NO_NUMERICAL_PROOF,
  type NumericalProof,
} from "../results/numerical-proof.js";
import { NO_PROOF, type Proof } from "../results/proof.js";
import type { Progress, StopReason } from "../results/types.js";
import { type Checked, roundingAllowance } from "../verification/checked.js";
import type { Clock } from "./clock.js";
import { enumerate } from "./enumerate.js";
import { countReached, isWithinGap } from "./limits.js";
import type { Counts, Outcome } from "./result.js";
import type { SearchSession } from "./search-session.js";

/** Milliseconds of search between looks at the clock, the signal and the callbacks. */
const SLICE = 4;
/** Milliseconds between calls of `onProgress`. */
const PROGRESS_EVERY = 100;
/** About what the reference evaluator takes for one operator. */
const CHECK_MILLISECONDS_PER_OPERATOR = 1e-4;
/** Breaking ties after the search gets this share of the time limit, and at least these milliseconds. */
const TIE_SHARE = 0.05;
const LEAST_TIE_TIME = 20;

/** One run of a search session, from its first move to the checked outcome. */
export class Run {
  /** The engines' best if it has not been checked yet, and when they last improved. */
  private claim: Incumbent | undefined;
  private improvedAt: number;
  private announced: Score | undefined;
  private nextCheck = 0;
  private nextProgress = PROGRESS_EVERY;
  private readonly iterationsBefore: number;
  private readonly proofBefore: Proof;
  private readonly bestBefore: Checked | undefined;

  constructor(
    private readonly session: SearchSession,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly blocking: boolean,
  ) {
    this.iterationsBefore = session.pool?.iterations ?? 0;
    this.proofBefore = this.proof;
    this.bestBefore = session.archive.best;
    this.improvedAt = clock.elapsed;
  }

  /** What it has done, leaving out earlier runs. */
  get counts(): Counts {
    const { proof, proofBefore } = this;
    return {
      iterations: this.iterations,
      branches: proof.branches - proofBefore.branches,
      failures: proof.failures - proofBefore.failures,
      restarts: proof.restarts - proofBefore.restarts,
    };
  }

  private get iterations(): number {
    return (this.session.pool?.iterations ?? 0) - this.iterationsBefore;
  }

  private get proof(): Proof {
    return this.session.pool?.proof ?? NO_PROOF;
  }

  private get numerical(): NumericalProof {
    return this.proof.numerical ?? NO_NUMERICAL_PROOF;
  }

  *outcome(): Task<Outcome> {
    const { session, settings, clock } = this;
    const { problem, compiled, program, archive } = session;
    const directed = program.formulas.some(({ branchings }) => branchings.length > 0) || program.directions.audited;
    const all = yield* enumerate(problem, compiled, settings.search === "local" || directed);
    for (const checked of all?.toReversed() ?? []) archive.admit(checked);
    const settled = (all !== undefined && !compiled.box?.assumed) || compiled.infeasible;
    let stopReason = settled ? "proved" : yield* this.search(all !== undefined);
    if (!archive.best) archive.admit(yield* archive.check(program.start));
    const tieDeadline =
      clock.elapsed + Math.max(LEAST_TIE_TIME, TIE_SHARE * Math.min(clock.elapsed, settings.timeLimit));
    yield* session.breakTies(() => settings.timeLimit < Infinity && clock.elapsed > tieDeadline);
    yield* archive.postProcess();
    const checked = archive.best as Checked;
    const { feasible } = checked;
    if (feasible && compiled.infeasible) throw new InternalError("the compiler ruled out a solution");
    // An engine's proof rests on its own idea of its best solution.
    const { settled: exhausted, bound: exact } = archive.disputed ? NO_PROOF : this.proof;
    if (feasible && checked.costs[0] + roundingAllowance(checked.costs[0], compiled.magnitudes[0]) < exact)
      throw compiled.hosted
        ? new ModelError("complete search ruled out a solution: a propagate must keep all values whose error is 0")
        : new InternalError("complete search ruled out a solution");
    const numerical = credibleBeside(this.numerical, checked.score);
    const bound = Math.max(exact, firstBound(numerical, checked.score));
    const unbounded = isUnboundedBy(numerical, checked.score);
    const proved =
      unbounded ||
      settled ||
      exhausted ||
      archive.reaches(compiled.program) ||
      numerical.infeasible ||
      isOptimalBy(numerical, checked.score);
    if (proved) stopReason = "proved";
    else if (archive.reaches(program)) stopReason = "threshold";
    if (feasible) this.announce(checked);
    const status = proved ? (feasible ? "optimal" : "infeasible") : feasible ? "feasible" : "unknown";
    const duals = session.subsolvers.find((subsolver) => subsolver.duals)?.duals;
    const solutions = archive.solutions();
    return { checked, solutions, status: unbounded ? "unbounded" : status, stopReason, compiled, bound, duals };
  }

  private *search(enumerated: boolean): Task<StopReason> {
    const { session, settings, clock } = this;
    const { compiled, archive, program } = session;
    if (settings.keep === 1 && archive.reaches(program)) return "threshold";
    // Setting an engine up is the longest single step, so it gets a turn of its own.
    yield;
    const pool = session.openPool(this.blocking, enumerated);
    yield;
    const checkTime = Math.min(
      settings.keep * compiled.weight * CHECK_MILLISECONDS_PER_OPERATOR,
      (settings.timeLimit - clock.elapsed) / 4,
    );
    const lastDeadline = settings.timeLimit - Math.max(0, checkTime);
    let stopReason: StopReason | undefined;
    for (const stage of settings.stages) {
      stopReason = yield* this.runStage(pool, stage, Math.min(stage.deadline, lastDeadline));
      if (stopReason || pool.proof.settled) break;
    }
    if (pool.proof.boxExhausted && clock.elapsed < lastDeadline) stopReason ??= "rangeLimit";
    for (const member of pool.takeSolutions()) yield* archive.admitClaim(member);
    if (this.claim) yield* this.admit(this.claim);
    return stopReason ?? (this.iterations >= settings.iterationLimit ? "iterationLimit" : "timeLimit");
  }

  /** Gives a reason if the whole run must stop. */
  private *runStage(pool: SearchPool, { focus, iterations }: Stage, deadline: number): Task<StopReason | undefined> {
    const { clock } = this;
    const { settings } = this;
    const { onSolution, onProgress, stopWhen, postProcess, stallLimit, gapLimit, signal } = settings;
    const limited =
      Math.min(stallLimit, settings.branchLimit, settings.failureLimit, settings.solutionLimit) < Infinity;
    const watched = onSolution || onProgress || stopWhen || postProcess || limited || gapLimit !== undefined;
    const left = iterations - this.iterations;
    pool.begin({ milliseconds: Math.max(0, deadline - clock.elapsed), iterations: left, focus }, this.blocking);
    let stopReason: StopReason | undefined;
    const over = (): boolean => signal?.aborted || clock.elapsed >= deadline;
    try {
      for (;;) {
        const worked = pool.advance(Math.min(SLICE, stallLimit));
        if (pool.finished || over()) break;
        if (watched) stopReason = yield* this.watch(pool);
        if (stopReason || over()) break;
        // Short rests at first, so that a search that ends early is not waited for long.
        yield worked ? 0 : Math.min(SLICE, 1 + clock.elapsed / 20, deadline - clock.elapsed);
      }
    } finally {
      pool.halt();
    }
    if (signal?.aborted) stopReason = "aborted";
    // Threads mostly stop sooner than a timer fires.
    for (const soon = clock.elapsed + 1; !pool.halt(); ) yield clock.elapsed < soon ? 0 : 1;
    this.takeClaim(pool);
    const gaveUp = settings.search === "complete" && pool.proof.stopped;
    return stopReason ?? (watched ? this.limitReached() : undefined) ?? (gaveUp ? "memoryLimit" : undefined);
  }

  /**
   * A solution that is optimal in all objectives outranks one that beats it by a hair in an early one. If that is
   * optimal too, it stays only where the user has seen it, as it has noise in its last digits.
   */
  private *admit(claim: Incumbent): Task<boolean> {
    const { archive } = this.session;
    if (yield* archive.admitClaim(claim)) return true;
    const best = archive.best?.score;
    const numerical = credibleBeside(this.numerical, best);
    const promised = archive.best === this.bestBefore || this.announced !== undefined;
    if (!claim.complete || (promised && isOptimalBy(numerical, best)) || !isOptimalBy(numerical, claim)) return false;
    yield* archive.insist(claim);
    return true;
  }

  /** True if the engines have improved. */
  private takeClaim(pool: SearchPool): boolean {
    const latest = pool.takeBest();
    if (latest?.violation === 0) this.session.solutionsSeen++;
    this.claim = latest ?? this.claim;
    return latest !== undefined;
  }

  private limitReached(): StopReason | undefined {
    const { settings, proof, session } = this;
    const { gapLimit } = settings;
    const bound = Math.max(proof.bound, session.compiled.program.objectives[0]?.bound ?? -Infinity);
    const isNear = (score: Score | undefined): boolean =>
      gapLimit !== undefined &&
      score?.violation === 0 &&
      isWithinGap(score.objectives[0], Math.max(bound, firstBound(this.numerical, score)), gapLimit);
    if (isNear(this.claim) || isNear(session.archive.best?.score)) return "gapLimit";
    return countReached(proof, settings, session.solutionsSeen);
  }

  private *watch(pool: SearchPool): Task<StopReason | undefined> {
    const { clock } = this;
    const { archive } = this.session;
    const { onSolution, onProgress, stopWhen, postProcess, stallLimit } = this.settings;
    const began = clock.elapsed;
    if (this.takeClaim(pool)) this.improvedAt = began;
    const progressDue = onProgress !== undefined && began >= this.nextProgress;
    if (
      this.claim?.violation === 0 &&
      began >= this.nextCheck &&
      (onSolution || stopWhen || postProcess || progressDue)
    ) {
      const admitted = yield* this.admit(this.claim);
      this.claim = undefined;
      const reworked = admitted ? yield* archive.postProcess() : undefined;
      if (reworked) pool.offer({ ...reworked.score, assignment: reworked.assignment });
      if (archive.best?.feasible) this.announce(archive.best);
      // Checking takes a core from the search, so it gets a twentieth of the time at most.
      this.nextCheck = began + 20 * (clock.elapsed - began);
    }
    if (progressDue) {
      this.nextProgress = clock.elapsed + PROGRESS_EVERY;
      onProgress(this.progress());
    }
    if (stopWhen?.(this.progress())) return "stopWhen";
    return began - this.improvedAt >= stallLimit && this.iterations > 0 ? "stallLimit" : this.limitReached();
  }

  private progress(): Progress {
    const { best } = this.session.archive;
    return {
      elapsed: this.clock.elapsed,
      iterations: this.iterations,
      objectives: best?.feasible ? best.objectives : undefined,
    };
  }

  private announce(checked: Checked): void {
    const { onSolution } = this.settings;
    if (!onSolution || !isBetter(checked.score, this.announced)) return;
    this.announced = checked.score;
    onSolution(checked.toSolution());
  }
}
