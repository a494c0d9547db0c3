import { setTimeout as sleep } from "node:timers/promises";
import { Model, type Result, type SavedModel, type SolveOptions, type StopReason } from "@scree/core-model";
import { type Backend, solveOn } from "@scree/core-model/backend";
import type { Board, News, Post } from "./board.js";
import { entryOf } from "./entries.js";
import { LinkedPool } from "./linked-pool.js";
import { cutTo, expand, goalsOf, totalOf } from "./order.js";
import { addWork, NO_WORK, type Report, type Work } from "./report.js";
import { PATIENCE, Rest } from "./timing.js";

/** Milliseconds between exchanges. The first ones come sooner, for the sake of short solves. */
const PERIOD = 200;
const FIRST_PERIOD = 20;
const SEED_STEP = 1_000_003;

/** What a worker has to search with. */
export interface Engine {
  readonly backend: Backend;
  readonly threads: number;
}

/** One long search on a worker, which keeps in touch with the board of its solve. */
export class Island {
  private readonly stopper = new AbortController();
  private readonly rest = new Rest();
  private pool: LinkedPool | undefined;
  /** The work of workers that had this island before. */
  private earlier: Work = NO_WORK;
  private news: News | undefined;
  private pulsedAt = performance.now();
  private over = false;

  /** `leaving` is aborted when the worker shuts down. */
  constructor(
    private readonly board: Board,
    private readonly index: number,
    private readonly engine: Engine,
    private readonly leaving: AbortSignal,
  ) {}

  /** Gives why it ended, or nothing if another worker should go on with it. */
  async run(): Promise<StopReason | undefined> {
    const { board } = this;
    const { timeLimit, deadline } = board.order;
    const before = await board.reportOf(this.index);
    if (before?.ended) return before.ended;
    this.earlier = { ...(before ?? NO_WORK), threads: 0 };
    const time = deadline === undefined ? totalOf(timeLimit) : deadline - (await board.connection.now());
    const end = performance.now() + time;
    this.hear(await board.exchange(time > 0 ? this.post(NO_WORK) : {}));
    const packed = time > 0 && !this.stopper.signal.aborted ? await board.model() : null;
    if (!packed) return this.conclude({ ended: this.news?.stop ?? "timeLimit" }, NO_WORK);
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
      createPool: (program, settings) => {
        const own = backend.createPool(program, { ...settings, first: this.index * settings.threads });
        this.pool = new LinkedPool(own, program, this.board, settings.codec);
        return this.pool;
      },
    };
    const stop = (): void => this.stopper.abort();
    const options = this.optionsFor(model, end);
    if (this.leaving.aborted) stop();
    this.leaving.addEventListener("abort", stop);
    const talking = this.keepInTouch();
    talking.catch(stop);
    try {
      return await solveOn(linked, model, options);
    } finally {
      this.leaving.removeEventListener("abort", stop);
      this.over = true;
      this.rest.end();
      await talking;
    }
  }

  private optionsFor(model: Model, end: number): SolveOptions {
    const { order } = this.board;
    const { seed, islands, timeLimit, iterationLimit, search, metaheuristic } = order;
    const moves = Math.floor((totalOf(iterationLimit) + islands - 1 - this.index) / islands);
    return {
      ...goalsOf(model, order),
      timeLimit: cutTo(timeLimit, end - performance.now()),
      iterationLimit: cutTo(iterationLimit, moves - this.earlier.iterations),
      // A caller sees all islands, and so judges a stall better.
      stallLimit: order.attended ? undefined : (order.stallLimit ?? undefined),
      threads: Math.min(this.engine.threads, order.threads ?? Infinity),
      // Towards zero, so that it stays a safe integer.
      seed: seed + (seed > 0 ? -SEED_STEP : SEED_STEP) * this.index,
      search,
      metaheuristic,
      signal: this.stopper.signal,
    };
  }

  private async keepInTouch(): Promise<void> {
    for (let period = FIRST_PERIOD; ; period = Math.min(PERIOD, 1.5 * period)) {
      await this.rest.take(period);
      const { pool } = this;
      if (this.over || pool?.closed) return;
      if (pool) {
        pool.gather();
        const { bound, branches, failures, restarts } = pool.proof;
        const work = { threads: pool.threads, iterations: pool.iterations, branches, failures, restarts };
        this.hear(await pool.trader.exchange({ ...this.post(work), bound: this.ifNew(bound) }));
      } else this.hear(await this.board.exchange({}).catch(() => undefined));
      if (this.over) return;
    }
  }

  private hear(news: News | undefined): void {
    if (news && news.pulse !== this.news?.pulse) this.pulsedAt = performance.now();
    this.news = news ?? this.news;
    if (news && this.pool) this.pool.sharedBound = news.bound;
    const forsaken = this.board.order.attended && performance.now() - this.pulsedAt > PATIENCE;
    if (news?.stop || forsaken) this.stopper.abort();
  }

  private ifNew(bound: number): number | undefined {
    return Number.isFinite(bound) && bound > (this.news?.bound ?? -Infinity) ? bound : undefined;
  }

  private post(work: Work, ending?: Partial<Report>): Post {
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
    const proved = status === "optimal" ? costs(result.objectives) : status === "infeasible" ? status : undefined;
    const stopped = this.news?.stop ?? (this.leaving.aborted ? undefined : stopReason);
    const stop = ["proved", "threshold", "gapLimit"].includes(stopReason) ? stopReason : undefined;
    const more = { entries, stop, bound: this.ifNew(costs(result.bounds)[0]) };
    return this.conclude({ ended: stopReason === "aborted" ? stopped : stopReason, proved }, stats, more);
  }

  /** The last word is worth waiting for Redis to come back. */
  private async conclude(ending: Partial<Report>, work: Work, more?: Post): Promise<StopReason | undefined> {
    for (const began = performance.now(); ; await sleep(PERIOD)) {
      try {
        await this.board.exchange({ ...this.post(work, ending), ...more });
        return ending.ended;
      } catch (error) {
        if (this.leaving.aborted || performance.now() - began > PATIENCE) throw this.board.connection.explain(error);
      }
    }
  }
}
