import { type Problem, platform, toPortable, type WorkerEntry, type WorkerLine } from "@scree/core-model/backend";
import type { Command, Open, Report } from "../protocol.js";

/** Milliseconds that a worker gets to leave a run of HiGHS before it is terminated, and that an idle one is kept. */
const GRACE = 50;
const KEPT_FOR = 10_000;
/** Milliseconds that the next solve waits for that. */
const LAST_CALL = 3;
/** The most milliseconds that a worker spends on a problem before its solve has asked. */
const EARLY_TURN = 2000;

/** A worker that has HiGHS, or is loading it. */
export class HighsWorker {
  loaded = false;
  /** How many problems it has yet to close. What it says until then is about those. */
  closing = 0;

  constructor(
    private readonly line: WorkerLine<Command, Report>,
    private readonly doorbell: Int32Array | undefined,
    private readonly onLoaded: (module: WebAssembly.Module | undefined) => void,
  ) {}

  send(command: Command): void {
    if (command.kind === "close") this.closing++;
    this.line.send(command);
    if (!this.doorbell) return;
    Atomics.add(this.doorbell, 0, 1);
    Atomics.notify(this.doorbell, 0);
  }

  receive(): Report | undefined {
    for (;;) {
      const report = this.next();
      if (report?.kind === "loaded") {
        this.loaded = true;
        this.onLoaded(report.module);
      } else if (report?.kind === "closed") this.closing--;
      else if (this.closing === 0 || report === undefined || report.kind === "failed") return report;
    }
  }

  private next(): Report | undefined {
    try {
      return this.line.receive();
    } catch (error) {
      return { kind: "failed", message: error instanceof Error ? error.message : String(error) };
    }
  }

  terminate(): void {
    this.line.close();
  }
}

/** What a worker is to open. */
export interface Job extends Omit<Open, "kind" | "problem"> {
  readonly problem: Problem;
}

interface Spare {
  readonly worker: HighsWorker;
  /** Whether it was at rest when it was given back, and so is sure to answer at once. */
  readonly rested: boolean;
  /** The problem that it has begun on ahead of its solve. */
  readonly prepared?: Problem;
  timer?: ReturnType<typeof setTimeout>;
}

/** Keeps the last worker for the next solve, as a fresh one takes about 0.3 s to give its first answer. */
export class WorkerCache {
  private spare: Spare | undefined;
  private module: WebAssembly.Module | undefined;

  constructor(
    private readonly entry: WorkerEntry,
    private readonly wasmUrl: string | undefined,
  ) {}

  /** Whether a worker is ready to start at once. */
  get warm(): boolean {
    const { spare } = this;
    if (spare?.prepared) return false;
    if (spare?.worker.receive()?.kind === "failed") this.discard();
    return this.spare !== undefined && (this.spare.rested || this.spare.worker.closing === 0);
  }

  /** Loads a worker for a solve that is about to come. */
  warmUp(): void {
    if (this.spare) return;
    this.spare = { worker: this.start(), rested: true };
    this.after(KEPT_FOR, () => this.discard());
  }

  /** Lets a worker begin on a problem before its solve asks for one. A failure shows when it does. */
  prepare(job: Job, horizon: number): void {
    if (platform.workers?.needEventLoop !== false) return;
    const worker = this.take(job);
    worker.send({ kind: "turn", id: 0, milliseconds: EARLY_TURN, counted: false, focus: -1, horizon });
    this.spare = { worker, rested: false, prepared: job.problem };
    this.after(KEPT_FOR, () => this.discard());
  }

  isPrepared(problem: Problem): boolean {
    return this.spare?.prepared === problem;
  }

  /** For a problem whose solve will not ask after all. */
  abandon(problem: Problem): void {
    const { spare } = this;
    if (spare?.prepared === problem) this.giveBack(this.release(spare), false);
  }

  /** A worker that has opened the problem. */
  take(job: Job): HighsWorker {
    if (this.spare && this.isPrepared(job.problem)) return this.release(this.spare);
    for (let waited = 0; this.spare && !this.warm && waited < LAST_CALL; waited++) platform.block(1);
    if (!this.warm) this.discard();
    const worker = this.spare ? this.release(this.spare) : this.start();
    worker.send({ kind: "open", ...job, problem: toPortable(job.problem) });
    return worker;
  }

  /** Closes the worker's problem. HiGHS may not notice for seconds, and then the worker is terminated. */
  giveBack(worker: HighsWorker, rested: boolean): void {
    this.discard();
    worker.send({ kind: "close" });
    this.spare = { worker, rested };
    this.after(GRACE, () => (this.warm ? this.after(KEPT_FOR, () => this.discard()) : this.discard()));
  }

  private release({ worker, timer }: Spare): HighsWorker {
    clearTimeout(timer);
    this.spare = undefined;
    return worker;
  }

  private start(): HighsWorker {
    const { workers } = platform;
    if (!workers) throw new Error("there are no workers here");
    const doorbell = workers.needEventLoop ? undefined : new Int32Array(new SharedArrayBuffer(4));
    const worker = new HighsWorker(workers.spawn(this.entry), doorbell, (module) => {
      this.module = module;
    });
    worker.send({ kind: "load", wasmUrl: this.wasmUrl, module: this.module, doorbell });
    return worker;
  }

  private after(milliseconds: number, action: () => void): void {
    const timer = setTimeout(action, milliseconds);
    // In Node, a timer would keep the process alive.
    timer.unref?.();
    (this.spare as Spare).timer = timer;
  }

  private discard(): void {
    clearTimeout(this.spare?.timer);
    this.spare?.worker.terminate();
    this.spare = undefined;
  }
}
