import { platform } from "#platform";
import type { WorkerEntry, WorkerLine } from "../platform/platform.js";
import type { Program } from "../program.js";
import {
  type Incumbent,
  isBetter,
  isUnbeatable,
  joinProofs,
  NO_PROOF,
  type PoolSettings,
  type Proof,
  type RunLimits,
  type Searcher,
  type SearchPool,
  type SearchSettings,
} from "./backend.js";
import { Parcel, spread } from "./copies.js";
import { type Begin, type Order, type Report, sharedClock } from "./worker.js";

/** Starting a worker takes tens of milliseconds, so a shorter search runs on the calling thread alone. */
const WORTH_WORKERS = 100;
/** Workers end this much early, so that their last word arrives in time. */
const REPORT_TIME = 3;
/** In a browser, a thread that blocks hears nothing from its workers, and so must be able to search alone. */
const WORKERS_ALWAYS_ANSWER = platform.workers?.needEventLoop === false;

interface Helper {
  readonly line: WorkerLine<Order, Report>;
  /** Its moves that count, and its own total. One that starts late also makes moves for a run that is over. */
  iterations: number;
  reported: number;
  proof: Proof;
  /** Whether it has been heard from. */
  started: boolean;
  running: boolean;
}

/** Searches in JavaScript threads: one on the calling thread, the others in workers that run `workerModule`. */
export class WorkerPool implements SearchPool {
  private readonly own: Searcher | undefined;
  private readonly helpers: Helper[] = [];
  private helperCount = 0;
  private ownRunning = false;
  private halting = false;
  private best: Parcel | undefined;
  private untaken = false;
  /** Held back until the calling thread has had its first slice, which ends many searches. */
  private orders: Begin | undefined;
  /** How many helpers have had those orders. */
  private ordered = 0;
  private run = 0;
  private solutions: Incumbent[] = [];

  constructor(
    private readonly program: Program,
    private readonly settings: PoolSettings,
    createSearcher: (program: Program, settings: SearchSettings) => Searcher,
    private readonly workerModule: WorkerEntry,
  ) {
    const offThread = settings.large && !settings.blocking && !settings.host && WORKERS_ALWAYS_ANSWER;
    const { seed, first = 0, threads, host } = settings;
    this.own = offThread ? undefined : createSearcher(program, { seed, index: first, count: threads, host });
  }

  get iterations(): number {
    return this.helpers.reduce((sum, helper) => sum + helper.iterations, this.own?.iterations ?? 0);
  }

  get threads(): number {
    return this.helpers.filter((helper) => helper.started).length + (this.own ? 1 : 0);
  }

  get proof(): Proof {
    return this.helpers.reduce((sofar, { proof }) => joinProofs(sofar, proof), this.own?.proof ?? NO_PROOF);
  }

  get finished(): boolean {
    if (this.program.formulas.length > 0 && this.proof.settled) return true;
    if (this.best && this.program.directions.poolSize === 1 && isUnbeatable(this.best.given, this.program)) return true;
    return !this.ownRunning && !this.orders && this.helpers.every((helper) => !helper.running);
  }

  begin({ milliseconds, iterations, focus }: RunLimits, blocking = false): void {
    const worthwhile = milliseconds >= (this.helpers.length > 0 ? 2 * REPORT_TIME : WORTH_WORKERS);
    const threads = (blocking ? WORKERS_ALWAYS_ANSWER : platform.workers) && worthwhile ? this.settings.threads : 1;
    this.helperCount = this.own ? threads - 1 : threads;
    const share = Math.floor(iterations / threads);
    this.halting = false;
    this.ordered = 0;
    this.run++;
    for (const helper of this.helpers) helper.running = false;
    const deadline = sharedClock() + milliseconds - REPORT_TIME;
    this.orders =
      this.helperCount > 0 ? { kind: "begin", run: this.run, deadline, iterations: share, focus } : undefined;
    this.ownRunning = this.own !== undefined;
    this.own?.begin({
      milliseconds,
      focus,
      iterations: iterations === Infinity ? iterations : iterations - share * (threads - 1),
    });
  }

  advance(milliseconds: number): boolean {
    const { own } = this;
    const working = own !== undefined && this.ownRunning;
    if (working) {
      this.ownRunning = !own.run(milliseconds);
      const message = own.takeMessage?.();
      if (message) this.pass(message, own);
      this.consider(own.takeBest(), own);
    }
    if (this.orders && !this.finished) this.orderHelper(this.orders);
    this.listen();
    return working;
  }

  takeBest(): Incumbent | undefined {
    const best = this.untaken ? this.best?.whole : undefined;
    this.untaken = false;
    return best;
  }

  offer(incumbent: Incumbent): void {
    const { untaken } = this;
    this.consider(incumbent);
    this.untaken = untaken;
  }

  takeSolutions(): Incumbent[] {
    const solutions = this.solutions.concat(this.own?.solutions() ?? []);
    this.solutions = [];
    return solutions;
  }

  halt(): boolean {
    if (!this.halting) for (const { line, running } of this.helpers) if (running) line.send({ kind: "halt" });
    this.halting = true;
    this.orders = undefined;
    this.listen();
    return this.helpers.every((helper) => !helper.running || !helper.started);
  }

  close(): void {
    for (const { line } of this.helpers) line.close();
    this.own?.close();
  }

  /** One a slice, as starting a worker takes a few milliseconds of this thread. */
  private orderHelper(orders: Begin): void {
    const { program, settings, helpers, best } = this;
    if (this.ordered === helpers.length) {
      const index = (settings.first ?? 0) + helpers.length + (this.own ? 1 : 0);
      const line = (platform.workers as NonNullable<typeof platform.workers>).spawn<Order, Report>(this.workerModule);
      helpers.push({ line, iterations: 0, reported: 0, proof: NO_PROOF, started: false, running: false });
      line.send({
        kind: "create",
        program,
        settings: { seed: settings.seed, index, count: settings.threads },
        module: settings.module,
      });
    }
    const helper = helpers[this.ordered++];
    helper.running = true;
    if (best) helper.line.send({ kind: "offer", incumbent: best.squeezed });
    helper.line.send(orders);
    if (this.ordered === this.helperCount) this.orders = undefined;
  }

  private listen(): void {
    for (const helper of this.helpers) {
      for (let report = helper.line.receive(); report; report = helper.line.receive()) {
        if (report.kind === "failure") throw report.error;
        if (report.kind === "message") {
          this.pass(report.message, helper);
          continue;
        }
        helper.started = true;
        if (report.run === this.run) {
          helper.iterations += report.iterations - helper.reported;
          helper.running = !report.finished;
        }
        helper.reported = report.iterations;
        helper.proof = report.proof;
        this.solutions = this.solutions.concat(report.solutions.map((member) => spread(this.program, member)));
        this.consider(report.best, helper);
      }
    }
  }

  private pass(message: Float64Array, sender: Helper | Searcher): void {
    if (sender !== this.own) this.own?.offerMessage?.(message);
    for (const helper of this.helpers)
      if (helper !== sender && helper.running && helper.started) helper.line.send({ kind: "message", message });
  }

  private consider(candidate: Incumbent | undefined, finder?: Helper | Searcher): void {
    if (!candidate || !isBetter(candidate, this.best?.given)) return;
    this.best = new Parcel(this.program, candidate, finder !== undefined && finder !== this.own);
    this.untaken = true;
    if (finder !== this.own) this.own?.offer(this.best.whole);
    for (const helper of this.helpers) {
      if (helper !== finder && helper.running && helper.started)
        helper.line.send({ kind: "offer", incumbent: this.best.squeezed });
    }
  }
}
