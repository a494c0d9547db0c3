// Runs the searches of one solve on JavaScript threads, and relays their best assignments and messages to each other.
//
// A proof says that nothing beats the best assignment handed over, so a worker always sends the two in one report. In
// Node, the calling thread searches too, unless one step of the model would hold up the event loop.

import { platform } from "#platform";
import type { WorkerEntry, WorkerLine } from "../../platform/platform.js";
import type { Program } from "../../program.js";
import { type Incumbent, isBetter, isUnbeatable } from "../results/incumbent.js";
import { joinProofs, NO_PROOF, type Proof } from "../results/proof.js";
import type { PoolSettings, RunLimits, Searcher, SearchPool, SearchSettings } from "./backend.js";
import { expand, LazyIncumbent } from "./copies.js";
import { type Begin, sharedClock, type WorkerCommand, type WorkerReport } from "./worker.js";

/** Starting a worker takes tens of milliseconds, so a shorter search runs on the calling thread alone. */
const WORTH_WORKERS = 100;
/** Workers end this much early, so that their final reports arrive in time. */
const REPORT_TIME = 3;
/** In a browser, a thread that blocks hears nothing from its workers, and so must be able to search alone. */
const WORKERS_ALWAYS_ANSWER = platform.workers?.needEventLoop === false;

interface WorkerState {
  readonly line: WorkerLine<WorkerCommand, WorkerReport>;
  /** Its moves that count, and its own total. One that starts late also makes moves for a run that is over. */
  iterations: number;
  reported: number;
  proof: Proof;
  /** Whether it has sent a report. */
  started: boolean;
  running: boolean;
}

/** Searches in JavaScript threads: one on the calling thread, the others in workers that run `workerModule`. */
export class WorkerPool implements SearchPool {
  private readonly own: Searcher | undefined;
  private readonly workers: WorkerState[] = [];
  private workerCount = 0;
  private resting = 0;
  private ownRunning = false;
  private halting = false;
  private best: LazyIncumbent | undefined;
  private untaken = false;
  /** Held back until the calling thread has had its first slice, which ends many searches. */
  private pendingBegin: Begin | undefined;
  /** How many workers have been sent that command. */
  private begun = 0;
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
    return this.workers.reduce((sum, worker) => sum + worker.iterations, this.own?.iterations ?? 0);
  }

  get threads(): number {
    return this.workers.filter((worker) => worker.started).length + (this.own ? 1 : 0);
  }

  get proof(): Proof {
    return this.workers.reduce((sofar, { proof }) => joinProofs(sofar, proof), this.own?.proof ?? NO_PROOF);
  }

  get finished(): boolean {
    if (this.program.formulas.length > 0 && this.proof.settled) return true;
    if (this.best && this.program.directions.poolSize === 1 && isUnbeatable(this.best.given, this.program)) return true;
    const awaited = this.pendingBegin !== undefined && !(this.own && this.rests(this.begun));
    return !this.ownRunning && !awaited && this.workers.every((worker) => !worker.running);
  }

  begin({ milliseconds, iterations, focus }: RunLimits, blocking = false): void {
    const worthwhile = milliseconds >= (this.workers.length > 0 ? 2 * REPORT_TIME : WORTH_WORKERS);
    const threads = (blocking ? WORKERS_ALWAYS_ANSWER : platform.workers) && worthwhile ? this.settings.threads : 1;
    this.workerCount = this.own ? threads - 1 : threads;
    const share = Math.floor(iterations / threads);
    this.halting = false;
    this.begun = 0;
    this.run++;
    for (const worker of this.workers) worker.running = false;
    const deadline = sharedClock() + milliseconds - REPORT_TIME;
    this.pendingBegin =
      this.workerCount > 0 ? { kind: "begin", run: this.run, deadline, iterations: share, focus } : undefined;
    this.ownRunning = this.own !== undefined;
    this.own?.begin({
      milliseconds,
      focus,
      iterations: iterations === Infinity ? iterations : iterations - share * (threads - 1),
    });
  }

  advance(milliseconds: number): boolean {
    const { own } = this;
    const working = own !== undefined && this.ownRunning && this.resting <= this.workerCount;
    if (own !== undefined && this.ownRunning) {
      // With no time, a search only sees whether its run is over.
      this.ownRunning = !own.run(working ? milliseconds : 0);
      const message = own.takeMessage?.();
      if (message) this.pass(message, own);
      this.consider(own.takeBest(), own);
    }
    if (this.pendingBegin && !this.finished && !this.rests(this.begun)) this.startNextWorker(this.pendingBegin);
    this.listen();
    return working;
  }

  lend(count: number): void {
    if (count === this.resting) return;
    this.resting = count;
    for (const [index, { line, running }] of this.workers.entries())
      if (running) line.send({ kind: "rest", resting: this.rests(index) });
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
    if (!this.halting) for (const { line, running } of this.workers) if (running) line.send({ kind: "halt" });
    this.halting = true;
    this.pendingBegin = undefined;
    this.listen();
    return this.workers.every((worker) => !worker.running || !worker.started);
  }

  close(): void {
    for (const { line } of this.workers) line.close();
    this.own?.close();
  }

  private rests(worker: number): boolean {
    return worker >= this.workerCount - this.resting;
  }

  /** One a slice, as starting a worker takes a few milliseconds of this thread. */
  private startNextWorker(pendingBegin: Begin): void {
    const { program, settings, workers, best } = this;
    if (this.begun === workers.length) {
      const index = (settings.first ?? 0) + workers.length + (this.own ? 1 : 0);
      const line = (platform.workers as NonNullable<typeof platform.workers>).spawn<WorkerCommand, WorkerReport>(
        this.workerModule,
      );
      workers.push({ line, iterations: 0, reported: 0, proof: NO_PROOF, started: false, running: false });
      line.send({
        kind: "create",
        program,
        settings: { seed: settings.seed, index, count: settings.threads },
        module: settings.module,
      });
    }
    const worker = workers[this.begun++];
    worker.running = true;
    if (best) worker.line.send({ kind: "offer", incumbent: best.compacted });
    worker.line.send(pendingBegin);
    if (this.begun === this.workerCount) this.pendingBegin = undefined;
  }

  private listen(): void {
    for (const worker of this.workers) {
      for (let report = worker.line.receive(); report; report = worker.line.receive()) {
        if (report.kind === "failure") throw report.error;
        if (report.kind === "message") {
          this.pass(report.message, worker);
          continue;
        }
        worker.started = true;
        if (report.run === this.run) {
          worker.iterations += report.iterations - worker.reported;
          worker.running = !report.finished;
        }
        worker.reported = report.iterations;
        worker.proof = report.proof;
        this.solutions = this.solutions.concat(report.solutions.map((member) => expand(this.program, member)));
        this.consider(report.best, worker);
      }
    }
  }

  private pass(message: Float64Array, sender: WorkerState | Searcher): void {
    if (sender !== this.own) this.own?.offerMessage?.(message);
    for (const worker of this.workers)
      if (worker !== sender && worker.running && worker.started) worker.line.send({ kind: "message", message });
  }

  private consider(candidate: Incumbent | undefined, finder?: WorkerState | Searcher): void {
    if (!candidate || !isBetter(candidate, this.best?.given)) return;
    this.best = new LazyIncumbent(this.program, candidate, finder !== undefined && finder !== this.own);
    this.untaken = true;
    if (finder !== this.own) this.own?.offer(this.best.whole);
    for (const worker of this.workers) {
      if (worker !== finder && worker.running && worker.started)
        worker.line.send({ kind: "offer", incumbent: this.best.compacted });
    }
  }
}
