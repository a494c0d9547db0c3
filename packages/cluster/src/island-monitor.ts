// The caller's view of its islands: their latest reports, and whether silence means that they are queued or lost.

import type { Stats, StopReason } from "@scree/core-model";
import { ClusterError } from "./errors.js";
import type { IslandQueue } from "./queue.js";
import { addWork, type LinearStats, NO_WORK, parseReport, type Report } from "./report.js";
import type { SolveStore, StoreState } from "./solve-store.js";
import { SILENCE_TIMEOUT } from "./timing.js";
import { countWorkers } from "./worker-registry.js";

/** Milliseconds of silence between checks that workers and jobs still exist. */
const LIVENESS_PERIOD = 2000;
const LIMITS: readonly StopReason[] = ["aborted", "timeLimit", "stallLimit", "iterationLimit", "rangeLimit"];
/** A failure on one island is worth hearing of, whatever the others did. */
const LINEAR_USES: readonly Stats["linear"][] = ["failed", "whole", "part"];

/** A solve that is in Redis. */
export interface QueuedSolve {
  readonly store: SolveStore;
  readonly queue: IslandQueue;
}

/** What a caller knows of its islands. */
export class IslandMonitor {
  work = NO_WORK;
  bound = -Infinity;
  stop: StopReason | undefined;
  /** Why nothing more can be expected, if that is so. */
  lost: ClusterError | undefined;
  /** By island. They outlive a Redis that forgets them. */
  private readonly received = new Map<number, { readonly text: string; readonly report: Report }>();
  private checkedAt = performance.now();
  private aliveAt = performance.now();

  get reports(): Report[] {
    return Array.from(this.received.values(), ({ report }) => report);
  }

  get backend(): Stats["backend"] {
    return this.reports.some(({ backend }) => backend === "ts") ? "ts" : "native";
  }

  get linear(): LinearStats {
    const { reports } = this;
    const linear = LINEAR_USES.find((use) => reports.some((report) => report.linear === use)) ?? "unused";
    const failure = reports.find(({ linearFailure }) => linearFailure !== undefined)?.linearFailure;
    return failure === undefined ? { linear } : { linear, linearFailure: String(failure) };
  }

  /** Which limit ended the islands, if they did end. */
  get limit(): StopReason | undefined {
    const reasons = this.reports.map(({ ended, failure }) => (failure ? undefined : ended));
    return this.lost ? undefined : LIMITS.find((reason) => reasons.includes(reason));
  }

  /** The islands that wait or run. */
  open({ spec }: SolveStore): number[] {
    const all = Array.from({ length: spec.islands }, (_, island) => island);
    return all.filter((island) => !this.received.get(island)?.report.ended);
  }

  take({ reports, bound, stop }: StoreState): void {
    this.bound = Math.max(this.bound, bound);
    this.stop ??= stop;
    for (const [island, text] of Object.entries(reports)) {
      const report = this.received.get(Number(island))?.text === text ? undefined : parseReport(text);
      if (!report) continue;
      this.received.set(Number(island), { text, report });
      this.checkedAt = this.aliveAt = performance.now();
    }
    this.work = this.reports.reduce(addWork, NO_WORK);
  }

  /** Silence is fine while workers are busy with other solves, and for a while when they or Redis may come back. */
  async checkLiveness({ store, queue }: QueuedSolve): Promise<void> {
    const { connection, id } = store;
    if (performance.now() - this.checkedAt < LIVENESS_PERIOD) return;
    this.checkedAt = performance.now();
    try {
      await countWorkers(connection);
      if (!(await queue.holdsAny(id, this.open(store))))
        throw new ClusterError(`the islands of solve ${id} are gone: Redis lost them, or their workers kept dying`);
      this.aliveAt = performance.now();
    } catch (error) {
      if (this.received.size === 0 || performance.now() - this.aliveAt > SILENCE_TIMEOUT)
        this.lost = connection.explain(error);
    }
  }
}
