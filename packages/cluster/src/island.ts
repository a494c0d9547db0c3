// One island of the island model: an ordinary solve on a worker, with its own seed and its share of the iteration
// limit. Beside the search runs a loop that publishes the island's progress and best solution, and takes in the best of
// all islands.
//
// An island may be handed from one worker to the next. Its last report is in the store, so the next worker counts on
// from it.

import { setTimeout as sleep } from "node:timers/promises";
import { Model, type Result, type SavedModel, type SolveOptions, type StopReason } from "@scree/core-model";
import { type Backend, type ExternalSubsolver, solveOn } from "@scree/core-model/backend";
import { entryOf } from "./entries.js";
import { LinkedPool } from "./linked-pool.js";
import { addWork, NO_WORK, portableProof, type Report, type Work } from "./report.js";
import { cutTo, expand, goalsOf, totalOf } from "./solve-spec.js";
import type { SolveStore, StoreState, StoreUpdate } from "./solve-store.js";
import { InterruptibleSleep, SILENCE_TIMEOUT } from "./timing.js";

/** Milliseconds between exchanges. The first ones come sooner, for the sake of short solves. */
const PERIOD = 200;
const FIRST_PERIOD = 20;
/** Between the seeds of two islands. It is large, so that solves with nearby seeds share no island's seed. */
const SEED_STEP = 1_000_003;
/** The factor by which the period grows from `FIRST_PERIOD` to `PERIOD`. */
const PERIOD_GROWTH = 1.5;

/** What a worker has to search with. */
export interface Engine {
  readonly backend: Backend;
  readonly threads: number;
}

/** One long search on a worker, which exchanges solutions and reports with the store of its solve. */
export class Island {
  private readonly stopper = new AbortController();
  private readonly sleeper = new InterruptibleSleep();
  private pool: LinkedPool | undefined;
  private subsolver: ExternalSubsolver | undefined;
  /** The work of workers that had this island before. */
  private earlier: Work = NO_WORK;
  private state: StoreState | undefined;
  private heartbeatAt = performance.now();
  private over = false;

  /** `leaving` is aborted when the worker shuts down. */
  constructor(
    private readonly store: SolveStore,
    private readonly index: number,
    private readonly engine: Engine,
    private readonly leaving: AbortSignal,
  ) {}

  /** Gives why it ended, or nothing if another worker should go on with it. */
  async run(): Promise<StopReason | undefined> {
    const { store } = this;
    const { timeLimit, deadline } = store.spec;
    const before = await store.reportOf(this.index);
    if (before?.ended) return before.ended;
    this.earlier = { ...(before ?? NO_WORK), threads: 0 };
    const time = deadline === undefined ? totalOf(timeLimit) : deadline - (await store.connection.now());
    const end = performance.now() + time;
    this.receive(await store.exchange(time > 0 ? this.updateFor(NO_WORK) : {}));
    const packed = time > 0 && !this.stopper.signal.aborted ? await store.model() : null;
    if (!packed) return this.conclude({ ended: this.state?.stop ?? "timeLimit" }, NO_WORK);
    const saved = JSON.parse(await expand(packed)) as SavedModel;
    return this.publish(await this.search(Model.fromJSON(saved), end), saved);
  }

  /** Tells the caller that this island has failed for good. */
  async fail({ name, message }: Error): Promise<void> {
    await this.conclude({ ended: "aborted", failure: { name, message } }, NO_WORK);
  }

  private async search(model: Model, end: number): Promise<Result> {
    const { backend } = this.engine;
    const linked: Backend = {
      ...backend,
      createPool: (program, settings) =>
        backend.createPool(program, { ...settings, first: this.index * settings.threads }),
      link: (own, program, codec, subsolvers) => {
        this.subsolver = subsolvers.find(({ stats }) => stats);
        this.pool = new LinkedPool(own, program, this.store, codec);
        return this.pool;
      },
    };
    const stop = (): void => this.stopper.abort();
    const options = this.optionsFor(model, end);
    if (this.leaving.aborted) stop();
    this.leaving.addEventListener("abort", stop);
    const exchanging = this.exchangeLoop();
    exchanging.catch(stop);
    try {
      return await solveOn(linked, model, options);
    } finally {
      this.leaving.removeEventListener("abort", stop);
      this.over = true;
      this.sleeper.interrupt();
      await exchanging;
    }
  }

  private optionsFor(model: Model, end: number): SolveOptions {
    const { spec } = this.store;
    const { seed, islands, timeLimit, iterationLimit, search, linear, metaheuristic } = spec;
    const moves = Math.floor((totalOf(iterationLimit) + islands - 1 - this.index) / islands);
    return {
      ...goalsOf(model, spec),
      timeLimit: cutTo(timeLimit, end - performance.now()),
      iterationLimit: cutTo(iterationLimit, moves - this.earlier.iterations),
      // A caller sees all islands, and so judges a stall better.
      stallLimit: spec.attended ? undefined : (spec.stallLimit ?? undefined),
      threads: Math.min(this.engine.threads, spec.threads ?? Infinity),
      // Towards zero, so that it stays a safe integer.
      seed: seed + (seed > 0 ? -SEED_STEP : SEED_STEP) * this.index,
      search,
      linear,
      metaheuristic,
      signal: this.stopper.signal,
    };
  }

  private async exchangeLoop(): Promise<void> {
    for (let period = FIRST_PERIOD; ; period = Math.min(PERIOD, PERIOD_GROWTH * period)) {
      await this.sleeper.sleep(period);
      const { pool } = this;
      if (this.over || pool?.closed) return;
      if (pool) {
        pool.gather();
        const { bound, branches, failures, restarts, numerical } = pool.proof;
        const work = { threads: pool.threads, iterations: pool.iterations, branches, failures, restarts };
        const update = this.updateFor(work, { numerical: portableProof(numerical), ...this.subsolver?.stats });
        this.receive(await pool.migration.exchange({ ...update, bound: this.ifNew(bound) }));
      } else this.receive(await this.store.exchange({}).catch(() => undefined));
      if (this.over) return;
    }
  }

  private receive(state: StoreState | undefined): void {
    if (state && state.heartbeat !== this.state?.heartbeat) this.heartbeatAt = performance.now();
    this.state = state ?? this.state;
    if (state && this.pool) this.pool.sharedBound = state.bound;
    const orphaned = this.store.spec.attended && performance.now() - this.heartbeatAt > SILENCE_TIMEOUT;
    if (state?.stop || orphaned) this.stopper.abort();
  }

  private ifNew(bound: number): number | undefined {
    return Number.isFinite(bound) && bound > (this.state?.bound ?? -Infinity) ? bound : undefined;
  }

  private updateFor(work: Work, ending?: Partial<Report>): StoreUpdate {
    return { report: [this.index, { backend: this.engine.backend.name, ...addWork(this.earlier, work), ...ending }] };
  }

  private publish(result: Result, { objectives: aims }: SavedModel): Promise<StopReason | undefined> {
    const { status, stopReason, solutions, stats } = result;
    const costs = (values: readonly number[]): number[] =>
      values.map((value, index) => (aims[index].direction === "minimize" ? value : -value));
    const violation = result.violations.reduce((sum, { error }) => sum + Math.min(error, Number.MAX_SAFE_INTEGER), 0);
    const entries = (solutions.length > 0 ? solutions : [result]).map((each) =>
      entryOf({ violation, objectives: costs(each.objectives) }, each.toJSON()),
    );
    const proof = this.pool?.lastProof;
    const numerical = portableProof(proof?.numerical);
    // The result does not tell exact proofs from numerical ones, which others must be able to void.
    const exact = !proof?.numerical || proof.settled;
    const verdict = status === "optimal" ? costs(result.objectives) : status === "infeasible" ? status : undefined;
    const optimum = numerical && status === "optimal" ? entries[0] : undefined;
    const { linear, linearFailure } = stats;
    const findings = { proved: exact ? verdict : undefined, numerical, optimum, linear, linearFailure };
    const stopped = this.state?.stop ?? (this.leaving.aborted ? undefined : stopReason);
    const stop = ["proved", "threshold", "gapLimit"].includes(stopReason) ? stopReason : undefined;
    const more = { entries, stop, bound: this.ifNew(proof?.numerical ? proof.bound : costs(result.bounds)[0]) };
    return this.conclude({ ended: stopReason === "aborted" ? stopped : stopReason, ...findings }, stats, more);
  }

  /** The final report is worth waiting for Redis to come back. */
  private async conclude(ending: Partial<Report>, work: Work, more?: StoreUpdate): Promise<StopReason | undefined> {
    for (const began = performance.now(); ; await sleep(PERIOD)) {
      try {
        await this.store.exchange({ ...this.updateFor(work, ending), ...more });
        return ending.ended;
      } catch (error) {
        if (this.leaving.aborted || performance.now() - began > SILENCE_TIMEOUT)
          throw this.store.connection.explain(error);
      }
    }
  }
}
