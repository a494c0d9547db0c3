import {
  type Incumbent,
  NO_PROOF,
  type Proof,
  type RunLimits,
  type SearchPool,
  type SolutionCodec,
} from "@scree/core-model/backend";
import { agree } from "./entries.js";
import type { Lookout, Posting } from "./lookout.js";
import type { Report } from "./report.js";
import { Rest } from "./timing.js";
import { Trader } from "./trader.js";

/** Milliseconds between looks at the board. Each island adds some, as a look reads all reports. */
const PERIOD = 50;
const PERIOD_PER_ISLAND = 0.5;
/** How long stopped islands get for their last word: before the time limit, and at it. */
const GRACE = 500;
const LEAST_GRACE = 50;
const GRACE_PERIOD = 10;
const LAST_ANSWER = 200;

/** The islands of a solve, as the caller's pool. They search by their order, so this one only listens and stops them. */
export class RemotePool implements SearchPool {
  private trader: Trader | undefined;
  private readonly rest = new Rest();
  private solutions: Incumbent[] = [];
  private failure: { readonly error: unknown } | undefined;
  private deadline = Infinity;
  /** Until when the islands are waited for, once they have been asked to stop. */
  private graceEnd: number | undefined;
  /** Whether the islands have ended by themselves, and whether it has stopped listening. */
  over = false;
  private silent = false;
  private busyAt = 0;

  constructor(
    private readonly posting: Promise<Posting>,
    private readonly lookout: Lookout,
    private readonly codec: SolutionCodec,
  ) {}

  get iterations(): number {
    return this.lookout.work.iterations;
  }

  get threads(): number {
    return this.lookout.work.threads;
  }

  get proof(): Proof {
    const { work, bound, reports } = this.lookout;
    const { branches, failures, restarts } = work;
    const settled = reports.some((report) => this.bearsOut(report));
    return { ...NO_PROOF, settled, bound: this.trader?.credible(bound) ?? -Infinity, branches, failures, restarts };
  }

  get finished(): boolean {
    if (this.failure) throw this.failure.error;
    return this.over;
  }

  begin({ milliseconds }: RunLimits): void {
    this.deadline = performance.now() + milliseconds;
    this.listen()
      .catch((error: unknown) => {
        this.failure = { error };
      })
      .finally(() => {
        this.silent = true;
      });
  }

  advance(): boolean {
    return false;
  }

  takeBest(): Incumbent | undefined {
    if (this.failure) throw this.failure.error;
    return this.trader?.takeBest();
  }

  offer(incumbent: Incumbent): void {
    this.trader?.add(incumbent);
  }

  takeSolutions(): Incumbent[] {
    return this.solutions.splice(0);
  }

  halt(): boolean {
    const now = performance.now();
    if (this.graceEnd === undefined) {
      this.graceEnd = now + Math.max(LEAST_GRACE, Math.min(GRACE, this.deadline - now));
      this.rest.end();
    }
    // A check is worth waiting for, but a Redis that hangs is not.
    if (this.trader?.checking) this.busyAt = now;
    return this.silent || now > Math.max(this.graceEnd, this.busyAt) + LAST_ANSWER;
  }

  close(): void {
    this.graceEnd = 0;
    this.rest.end();
  }

  /** A proof cannot be checked, but it counts only if it speaks of the best checked solution. */
  private bearsOut({ proved }: Report): boolean {
    const best = this.trader?.best;
    if (proved === undefined) return false;
    return best?.violation === 0 ? proved !== "infeasible" && agree(best.objectives, proved) : proved === "infeasible";
  }

  private async listen(): Promise<void> {
    const { lookout } = this;
    const posting = await this.posting;
    const { board } = posting;
    const trader = new Trader(board, this.codec);
    this.trader = trader;
    while (this.graceEnd === undefined) {
      const news = await trader.exchange({ fromCaller: true });
      if (news) lookout.take(news);
      await lookout.inquire(posting);
      this.over = lookout.stop !== undefined || lookout.lost !== undefined || lookout.open(board).length === 0;
      if (this.graceEnd === undefined) await this.rest.take(PERIOD + PERIOD_PER_ISLAND * board.order.islands);
    }
    await this.hearOut(trader);
    if (board.order.keep > 1) this.solutions = await trader.fetchSolutions();
  }

  private async hearOut(trader: Trader): Promise<void> {
    const { lookout } = this;
    const stop = this.over ? undefined : "aborted";
    for (; ; await this.rest.take(GRACE_PERIOD)) {
      const news = await trader.exchange({ fromCaller: true, stop }, true);
      if (news) lookout.take(news);
      const awaited = trader.misled || lookout.reports.some(({ ended }) => !ended);
      if (!news || !awaited || performance.now() >= (this.graceEnd as number)) return;
    }
  }
}
