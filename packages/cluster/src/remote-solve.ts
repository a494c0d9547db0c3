import { type Model, ModelError, type Result, type SolveOptions } from "@scree/core-model";
import { type Backend, type Clock, solveOn } from "@scree/core-model/backend";
import { ClusterError } from "./errors.js";
import type { IslandMonitor, QueuedSolve } from "./island-monitor.js";
import { RemotePool } from "./remote-pool.js";

/** One island that fails costs only its own work. If none got anywhere, the caller must hear why. */
function throwIfAllFailed({ reports, lost }: IslandMonitor): void {
  if (lost && reports.length === 0) throw lost;
  const failure = reports.every((report) => report.failure) ? reports[0]?.failure : undefined;
  if (failure?.name === "ModelError") throw new ModelError(failure.message);
  if (failure) throw new ClusterError(`every island failed: ${failure.message}`);
}

/** Solves with a solve's islands as the pool, so that checking, callbacks and statuses are those of a local solve. */
export async function solveRemotely(
  model: Model,
  queued: Promise<QueuedSolve>,
  monitor: IslandMonitor,
  options: SolveOptions,
  clock?: Clock,
): Promise<Result> {
  let pool: RemotePool | undefined;
  const backend: Backend = {
    get name() {
      return monitor.backend;
    },
    remote: true,
    createPool(_, { codec }) {
      pool = new RemotePool(queued, monitor, codec);
      return pool;
    },
    createProbe() {
      throw new TypeError("a cluster has no engine on the calling thread");
    },
  };
  // "local" spares the caller the formula for complete search, which only islands need.
  const result = await solveOn(backend, model, { ...options, search: "local" }, clock);
  throwIfAllFailed(monitor);
  Object.assign(result.stats, monitor.linear);
  // To core-model, a pool that ends early has run out of time.
  if (result.stopReason !== "timeLimit" || !pool?.over) return result;
  return Object.assign(result, { stopReason: monitor.limit ?? "aborted" });
}
