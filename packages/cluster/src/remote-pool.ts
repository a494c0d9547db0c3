// The caller's side of a cluster solve, behind the `SearchPool` interface. It polls the store for the islands' reports
// and best solution, and on `halt` sets the stop flag and waits briefly for their final reports.

import {
  credibleBeside,
  firstBound,
  type Incumbent,
  isOptimalBy,
  isUnboundedBy,
  NO_PROOF,
  type NumericalProof,
  type Proof,
  type RunLimits,
  type SearchPool,
  type SolutionCodec,
} from "@scree/core-model/backend";
import { agree } from "./entries.js";
import type { IslandMonitor, QueuedSolve } from "./island-monitor.js";
import { Migration } from "./migration.js";
import type { Report } from "./report.js";
import { InterruptibleSleep } from "./timing.js";

/** Milliseconds between polls of the store. Each island adds some, as a poll reads all reports. */
const PERIOD = 50;
const PERIOD_PER_ISLAND = 0.5;
/** How long stopped islands get for their final reports: before the time limit, and at it. */
const GRACE = 500;
const LEAST_GRACE = 50;
/** Milliseconds between polls while the final reports are awaited. */
const GRACE_PERIOD = 10;
/** Milliseconds that the last poll may take, after which Redis is taken to hang. */
const LAST_ANSWER = 200;

/** The islands of a solve, as the caller's pool. They search by their spec, so this one only polls and stops them. */
export class RemotePool implements SearchPool {
  private migration: Migration | undefined;
  private readonly sleeper = new InterruptibleSleep();
  private solutions: Incumbent[] = [];
  private failure: { readonly error: unknown } | undefined;
  private deadline = Infinity;
  /** Until when the islands are waited for, once they have been asked to stop. */
  private graceEnd: number | undefined;
  /** Whether the islands have ended by themselves, and whether it has stopped polling. */
  over = false;
  private stoppedPolling = false;
  private busyAt = 0;
  private readonly checkedOptima = new WeakSet<Report>();

  constructor(
    private readonly queued: Promise<QueuedSolve>,
    private readonly monitor: IslandMonitor,
    private readonly codec: SolutionCodec,
  ) {}

  get iterations(): number {
    return this.monitor.work.iterations;
  }

  get threads(): number {
    return this.monitor.work.threads;
  }

  get proof(): Proof {
    const { work, bound, reports } = this.monitor;
    const { branches, failures, restarts } = work;
    const settled = reports.some((report) => this.confirmsProof(report));
    return {
      ...NO_PROOF,
      settled,
      bound: this.migration?.unlessRefuted(bound) ?? -Infinity,
      branches,
      failures,
      restarts,
      numerical: this.numericalProof(),
    };
  }

  get finished(): boolean {
    if (this.failure) throw this.failure.error;
    return this.over;
  }

  begin({ milliseconds }: RunLimits): void {
    this.deadline = performance.now() + milliseconds;
    this.poll()
      .catch((error: unknown) => {
        this.failure = { error };
      })
      .finally(() => {
        this.stoppedPolling = true;
      });
  }

  advance(): boolean {
    return false;
  }

  takeBest(): Incumbent | undefined {
    if (this.failure) throw this.failure.error;
    return this.migration?.takeBest();
  }

  offer(incumbent: Incumbent): void {
    this.migration?.add(incumbent);
  }

  takeSolutions(): Incumbent[] {
    return this.solutions.splice(0);
  }

  halt(): boolean {
    const now = performance.now();
    if (this.graceEnd === undefined) {
      this.graceEnd = now + Math.max(LEAST_GRACE, Math.min(GRACE, this.deadline - now));
      this.sleeper.interrupt();
    }
    // A check is worth waiting for, but a Redis that hangs is not.
    if (this.migration?.checking) this.busyAt = now;
    return this.stoppedPolling || now > Math.max(this.graceEnd, this.busyAt) + LAST_ANSWER;
  }

  close(): void {
    this.graceEnd = 0;
    this.sleeper.interrupt();
  }

  /** A proof cannot be checked, but it counts only if it speaks of the best checked solution. */
  private confirmsProof({ proved }: Report): boolean {
    const best = this.migration?.best;
    if (proved === undefined) return false;
    return best?.violation === 0 ? proved !== "infeasible" && agree(best.objectives, proved) : proved === "infeasible";
  }

  /** Of the islands' numerical proofs, the one that says most once the best checked solution has had its say. */
  private numericalProof(): NumericalProof | undefined {
    const best = this.migration?.best;
    const proofs = this.monitor.reports.flatMap(({ numerical }) =>
      numerical ? [credibleBeside(numerical, best)] : [],
    );
    const decisive = proofs.find((proof) => proof.infeasible || isOptimalBy(proof, best) || isUnboundedBy(proof, best));
    return decisive ?? proofs.sort((a, b) => firstBound(b, best) - firstBound(a, best) || 0)[0];
  }

  private async takeOptima(migration: Migration): Promise<void> {
    for (const report of this.monitor.reports) {
      if (!report.optimum || !report.numerical || this.checkedOptima.has(report)) continue;
      this.checkedOptima.add(report);
      await migration.preferEntry(report.optimum, report.numerical);
    }
  }

  private async poll(): Promise<void> {
    const { monitor } = this;
    const queued = await this.queued;
    const { store } = queued;
    const migration = new Migration(store, this.codec);
    this.migration = migration;
    while (this.graceEnd === undefined) {
      const state = await migration.exchange({ fromCaller: true });
      if (state) monitor.take(state);
      await this.takeOptima(migration);
      await monitor.checkLiveness(queued);
      this.over = monitor.stop !== undefined || monitor.lost !== undefined || monitor.open(store).length === 0;
      if (this.graceEnd === undefined) await this.sleeper.sleep(PERIOD + PERIOD_PER_ISLAND * store.spec.islands);
    }
    await this.awaitFinalReports(migration);
    if (store.spec.keep > 1) this.solutions = await migration.fetchSolutions();
  }

  private async awaitFinalReports(migration: Migration): Promise<void> {
    const { monitor } = this;
    const stop = this.over ? undefined : "aborted";
    for (; ; await this.sleeper.sleep(GRACE_PERIOD)) {
      const state = await migration.exchange({ fromCaller: true, stop }, true);
      if (state) monitor.take(state);
      await this.takeOptima(migration);
      const awaited = migration.sawInvalidEntry || monitor.reports.some(({ ended }) => !ended);
      if (!state || !awaited || performance.now() >= (this.graceEnd as number)) return;
    }
  }
}
