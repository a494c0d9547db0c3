// The linear solver as the solve sees it. All its work is done by a worker, since a run of HiGHS blocks its thread and
// can be stopped on time only by ending that. This side decides when starting one is worth it.

import type { Stats } from "@scree/core-model";
import {
  type Compiled,
  type Duals,
  type ExternalSubsolver,
  type Horizon,
  NO_NUMERICAL_PROOF,
  type Problem,
  platform,
  type RunLimits,
  type Score,
} from "@scree/core-model/backend";
import type { Offer, Report, Standing } from "../protocol.js";
import { hasTimeFor, type Profile } from "./screening.js";
import type { HighsWorker, WorkerCache } from "./workers.js";

/** The most operators of a model that is neither algebraic nor has floats. Its rows would be many times that. */
const MOST_WEIGHT_OTHERWISE = 200_000;
/** The least limits on iterations, by how many of these a model is: algebraic, and with floats. */
const LEAST_ITERATIONS = [1_000_000, 100_000, 10_000];
/** With such a limit, a turn gets this many milliseconds' worth of work for each iteration, and at least the next. */
const MILLISECONDS_PER_ITERATION = 0.002;
const LEAST_COUNTED_TURN = 100;
/** The engines go first, as they prove many a small model before a worker is up. Milliseconds for an algebraic one. */
const HEAD_START = 5;
const HEAD_START_IF_CURVED = 100;
/** On other models they mostly do better, and get this share of the time limit, up to these milliseconds. */
const HEAD_START_SHARE = 0.15;
const LONGEST_HEAD_START = 2000;
const LONGEST_HEAD_START_WITH_FLOATS = 300;
/** With one thread they also need a first solution before HiGHS takes it: milliseconds for each operator. */
const HEAD_START_PER_OPERATOR = 1e-3;
/** On a linear programme the engines rest for this share of the time limit, up to these milliseconds. */
const EXCLUSIVE_SHARE = 0.25;
const LONGEST_EXCLUSIVE = 2000;
/** The first turn also writes the model in rows, and is at least this many milliseconds. */
const FIRST_TURN = 200;
/** The share of a run that is left for giving the floats of the engines' last solution their best values. */
const CLOSING_SHARE = 0.02;
/** On a model that does not suit it, a turn may overrun by this many milliseconds and this share of the time limit. */
const OVERRUN = 1000;
const OVERRUN_SHARE = 0.1;
/** Milliseconds. A blocked thread would not hear that a worker has failed to start. */
const LONGEST_LOAD = 60_000;

const UNTRIED: Standing = { use: "unused", appetite: 1, appetiteForOffers: 0, exclusive: false };

export class LinearSubsolver implements ExternalSubsolver {
  busy = false;
  proof = NO_NUMERICAL_PROOF;
  duals: Duals | undefined = undefined;

  private worker: HighsWorker | undefined = undefined;
  private standing = UNTRIED;
  private failure: string | undefined = undefined;
  private found: Float64Array | undefined = undefined;
  /** The engines' best, until the worker has a turn to look at it. */
  private offered: Offer | undefined = undefined;
  private turns = 0;
  /** Whether the worker has ended the last of them itself. */
  private rested = false;
  private beganAt = 0;
  private overdueAt = Infinity;
  private horizon: Horizon | undefined = undefined;

  constructor(
    private readonly workers: WorkerCache,
    private readonly problem: Problem,
    private readonly compiled: Compiled,
    private readonly profile: () => Profile,
    private readonly seed: number,
  ) {}

  get stats(): Pick<Stats, "linear" | "linearFailure"> {
    const { failure } = this;
    return failure === undefined ? { linear: this.standing.use } : { linear: "failed", linearFailure: failure };
  }

  /** Only it can give the duals of a linear programme. */
  get essential(): boolean {
    const { horizon, standing } = this;
    if (!horizon || !this.isWorthStarting(horizon) || this.duals || this.problem.objectives.length !== 1) return false;
    return this.isProgramme() && standing.use !== "part" && standing.appetite > 0;
  }

  /** Its bounds can only end a search beside the engines' best. */
  get listening(): boolean {
    return this.busy || this.standing.appetiteForOffers > 0 || this.proof !== NO_NUMERICAL_PROOF;
  }

  /** Local search seldom gets anywhere on a linear programme, and most are solved in a moment. */
  get exclusive(): boolean {
    const { horizon } = this;
    if (this.standing.exclusive) return true;
    if (!horizon || !this.isProgramme() || this.profile().curved) return false;
    return horizon.elapsed < Math.min(LONGEST_EXCLUSIVE, EXCLUSIVE_SHARE * horizon.milliseconds);
  }

  get closingShare(): number {
    const { floats, continuous } = this.profile();
    return floats && !continuous ? CLOSING_SHARE : 0;
  }

  isDemanding(milliseconds: number): boolean {
    return hasTimeFor(this.problem, milliseconds) && this.profile().algebraic;
  }

  share(horizon: Horizon): number {
    this.horizon = horizon;
    if (this.turns === 0 && !(this.isWorthStarting(horizon) && horizon.elapsed >= this.headStart(horizon))) return 0;
    const { appetite, appetiteForOffers } = this.standing;
    return Math.min(1, horizon.threads * Math.max(appetite, this.offered ? appetiteForOffers : 0));
  }

  beginTurn({ milliseconds, iterations, focus }: RunLimits): void {
    const counted = iterations < Infinity;
    const work = Math.max(LEAST_COUNTED_TURN, iterations * MILLISECONDS_PER_ITERATION);
    const timed = this.turns === 0 ? Math.max(FIRST_TURN, milliseconds) : milliseconds;
    const { algebraic, floats } = this.profile();
    const horizon = counted ? 2 * work : (this.horizon?.milliseconds ?? milliseconds);
    const overrun = OVERRUN + OVERRUN_SHARE * horizon;
    this.beganAt = performance.now();
    this.overdueAt = algebraic || floats || counted ? Infinity : this.beganAt + timed + overrun;
    const id = ++this.turns;
    try {
      this.worker ??= this.open();
    } catch (error) {
      this.fail(error instanceof Error ? error.message : String(error));
      return;
    }
    this.busy = true;
    this.rested = false;
    this.passOffer();
    const length = counted ? work : timed;
    this.worker.send({ kind: "turn", id, milliseconds: length, counted, focus, horizon });
  }

  advance(): boolean {
    for (let report = this.worker?.receive(); report; report = this.worker?.receive()) this.hear(report);
    if (!this.busy) return false;
    const now = performance.now();
    if (now > this.overdueAt) this.giveUp();
    else if (!this.worker?.loaded && now > this.beganAt + LONGEST_LOAD) this.fail("its worker did not start");
    return false;
  }

  takeBest(): Float64Array | undefined {
    const { found } = this;
    this.found = undefined;
    return found;
  }

  offer(assignment: Float64Array, { violation, objectives }: Score): void {
    this.offered = { kind: "offer", assignment, score: { violation, objectives } };
    if (this.busy) this.passOffer();
  }

  halt(): void {
    this.advance();
    if (this.busy) this.worker?.send({ kind: "halt" });
    this.busy = false;
  }

  close(): void {
    if (this.worker) this.workers.giveBack(this.worker, this.rested || this.standing.appetite === 0);
    else this.workers.abandon(this.problem);
    this.worker = undefined;
  }

  private isProgramme(): boolean {
    const { algebraic, continuous } = this.profile();
    return algebraic && continuous;
  }

  private isWorthStarting({ milliseconds, iterations, blocking }: Horizon): boolean {
    if (blocking && platform.workers?.needEventLoop !== false) return false;
    if (iterations < LEAST_ITERATIONS[2]) return false;
    // What an earlier solve has left behind must not change a repeatable one.
    const warm = iterations === Infinity && (this.worker !== undefined || this.workers.warm);
    if (!hasTimeFor(this.problem, milliseconds, warm)) return false;
    const { algebraic, floats } = this.profile();
    if (!algebraic && !floats && this.compiled.weight > MOST_WEIGHT_OTHERWISE) return false;
    return iterations >= LEAST_ITERATIONS[Number(algebraic) + Number(floats)];
  }

  private headStart({ milliseconds, threads }: Horizon): number {
    if (this.workers.isPrepared(this.problem)) return 0;
    const { algebraic, floats, curved } = this.profile();
    if (this.isProgramme()) return curved ? Math.min(HEAD_START_SHARE * milliseconds, HEAD_START_IF_CURVED) : 0;
    const longest = floats ? LONGEST_HEAD_START_WITH_FLOATS : LONGEST_HEAD_START;
    const needed = threads === 1 ? HEAD_START_PER_OPERATOR * this.compiled.weight : 0;
    return Math.min(HEAD_START_SHARE * milliseconds, Math.max(needed, algebraic ? HEAD_START : longest));
  }

  private open(): HighsWorker {
    const { problem, compiled, seed } = this;
    return this.workers.take({ problem, pins: compiled.domains.pins, seed, algebraic: this.profile().algebraic });
  }

  private passOffer(): void {
    if (this.offered) this.worker?.send(this.offered);
    this.offered = undefined;
  }

  private hear(report: Report): void {
    if (report.kind === "solution") this.found = report.assignment;
    else if (report.kind === "standing") this.standing = report.standing;
    else if (report.kind === "rest" && report.turn === this.turns) [this.busy, this.rested] = [false, true];
    else if (report.kind === "failed") this.fail(report.message);
    else if (report.kind === "proof") {
      this.proof = report.proof;
      this.duals = report.duals;
    }
  }

  private fail(message: string): void {
    this.failure = message;
    this.giveUp();
  }

  private giveUp(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.busy = false;
    this.standing = { ...this.standing, appetite: 0, appetiteForOffers: 0 };
  }
}
