import type { Incumbent, PoolSettings, Program, Proof, RunLimits, SearchPool } from "@scree/core-model/backend";
import { NO_PROOF } from "@scree/core-model/backend";
import { type AddonPool, loadAddon, pack, proofOf, unpack } from "./addon.js";
import { encodeProgram } from "./encode.js";

/** Milliseconds on the calling thread before any other starts. Many searches end within them. */
const FIRST_SLICE = 0.3;
/** A long search can spare more for that: this share of its time, up to these milliseconds. */
const ALONE_SHARE = 0.002;
const LONGEST_ALONE = 4;
/** Timers are too coarse to wait for threads in a search shorter than this, so the calling thread stays in it so long. */
const WORTH_WAITING = 3;

/** What the calling thread does. */
const enum Phase {
  /** It runs the first search, and no other has started. */
  Alone,
  /** It runs the first search, beside the threads of the others. */
  Joining,
  /** Every search has a thread. */
  Waiting,
}

/** Searches on C++ threads. */
export class NativePool implements SearchPool {
  private readonly engine: AddonPool;
  private phase = Phase.Alone;
  /** When the calling thread leaves the first search to a thread of its own. */
  private leavesAt = 0;
  private resting = 0;
  private firstSlice = FIRST_SLICE;

  constructor(
    private readonly program: Program,
    private readonly settings: PoolSettings,
  ) {
    const { words, chunks } = encodeProgram(program);
    this.engine = new (loadAddon().SearchPool)(
      words,
      chunks,
      settings.seed,
      undefined,
      settings.first ?? 0,
      settings.threads,
    );
  }

  get proof(): Proof {
    return this.program.formulas.length > 0 ? proofOf(this.engine) : NO_PROOF;
  }

  get iterations(): number {
    return this.engine.iterations();
  }

  get threads(): number {
    return Math.max(1, this.engine.started());
  }

  get finished(): boolean {
    return this.engine.finished();
  }

  begin({ milliseconds, iterations, focus }: RunLimits): void {
    const { blocking, large } = this.settings;
    this.leavesAt = blocking ? Infinity : large ? 0 : performance.now() + WORTH_WAITING;
    this.phase = Phase.Alone;
    this.firstSlice = Math.min(LONGEST_ALONE, Math.max(FIRST_SLICE, ALONE_SHARE * milliseconds));
    this.engine.begin(milliseconds, iterations, focus);
  }

  advance(milliseconds: number): boolean {
    const { engine, phase, leavesAt } = this;
    if (performance.now() >= leavesAt) {
      if (phase !== Phase.Waiting) engine.spawn(0);
      this.phase = Phase.Waiting;
      return false;
    }
    if (this.resting >= this.settings.threads) {
      // With no time, a search only sees whether its run is over.
      engine.runHere(0);
      return false;
    }
    if (phase !== Phase.Alone)
      return !engine.runHere(leavesAt === Infinity ? milliseconds : Math.min(milliseconds, FIRST_SLICE));
    // A large model takes long to set up, which the others should not wait for.
    const ended = !this.settings.large && engine.runHere(Math.min(milliseconds, this.firstSlice));
    engine.spawn(1);
    this.phase = Phase.Joining;
    return !ended;
  }

  lend(count: number): void {
    if (count !== this.resting) this.engine.lend(count);
    this.resting = count;
  }

  takeBest(): Incumbent | undefined {
    const packed = this.engine.takeBest();
    return packed && unpack(packed, this.program);
  }

  offer(incumbent: Incumbent): void {
    this.engine.offer(pack(incumbent));
  }

  takeSolutions(): Incumbent[] {
    return this.program.directions.poolSize > 1
      ? this.engine.takeSolutions().map((packed) => unpack(packed, this.program))
      : [];
  }

  halt(): boolean {
    return this.engine.halt();
  }

  close(): void {
    this.engine.close();
  }
}
