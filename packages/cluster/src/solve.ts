import { randomUUID } from "node:crypto";
import type { Model, Result } from "@scree/core-model";
import { Clock, readOptions } from "@scree/core-model/backend";
import { readAddress } from "./address.js";
import { Connection } from "./connection.js";
import { ClusterError } from "./errors.js";
import { IslandMonitor, type QueuedSolve } from "./island-monitor.js";
import { checkNames, ISLAND_OPTIONS, WATCHING_OPTIONS } from "./options.js";
import { IslandQueue } from "./queue.js";
import { solveRemotely } from "./remote-solve.js";
import { compress, goalsOf, type PreparedSolve, prepareSolve } from "./solve-spec.js";
import { SolveStore } from "./solve-store.js";
import { SILENCE_TIMEOUT, within } from "./timing.js";
import type { ClusterOptions } from "./types.js";
import { countWorkers } from "./worker-registry.js";

const OPTIONS = ["redis", "postProcess", ...ISLAND_OPTIONS, ...WATCHING_OPTIONS];
/** Milliseconds for which the keys outlive a caller that has died: long enough for its islands to notice. */
const RETENTION = 3 * SILENCE_TIMEOUT;
/** Milliseconds that the result waits for the keys to be freed. Otherwise they expire. */
const CLEANUP_TIME = 200;

/** Islands end this much before the time limit, so that their final reports arrive in time. */
const marginOf = (timeLimit: number): number => Math.min(2000, 50 + timeLimit / 100, timeLimit / 4);

async function enqueue(
  connection: Connection,
  prepared: PreparedSolve,
  islands: number | undefined,
  clock: Clock,
): Promise<QueuedSolve> {
  const { json, portable, timeLimit } = prepared;
  try {
    const [model] = await Promise.all([compress(json), connection.open()]);
    const workers = await countWorkers(connection);
    const deadline = (await connection.now()) + timeLimit - marginOf(timeLimit) - clock.elapsed;
    const store = new SolveStore(connection, randomUUID(), {
      ...portable,
      islands: islands ?? workers,
      retention: RETENTION,
      attended: true,
      deadline: deadline < Infinity ? deadline : undefined,
    });
    const queue = new IslandQueue(connection);
    await store.create(model);
    await queue.add([{ id: store.id, islands: store.spec.islands }]);
    return { store, queue };
  } catch (error) {
    throw connection.explain(error);
  }
}

/** Shows that the caller is alive even while it compiles or checks. Gives the function that ends this. */
function startHeartbeat(queued: Promise<QueuedSolve>): () => void {
  const beat = (): void => void queued.then(({ store }) => store.exchange({ fromCaller: true })).catch(() => {});
  const timer = setInterval(beat, SILENCE_TIMEOUT / 4);
  return () => clearInterval(timer);
}

async function cleanUp({ store, queue }: QueuedSolve, monitor: IslandMonitor): Promise<void> {
  await Promise.all([
    store.exchange({ stop: "aborted" }),
    store.clear(),
    queue.withdraw(store.id, monitor.open(store)),
  ]);
}

/** Searches for the best solution of a model on the workers of a Redis, as islands that share their best. */
export async function solve(model: Model, options: ClusterOptions = {}): Promise<Result> {
  const clock = new Clock();
  checkNames(options, OPTIONS, "a cluster");
  const { redis, signal, stopWhen, onSolution, onProgress, postProcess, ...data } = options;
  const watching = { signal, stopWhen, onSolution, onProgress, postProcess };
  readOptions(watching);
  const prepared = prepareSolve(model, data);
  const connection = new Connection(readAddress(redis));
  // The caller compiles while the workers do.
  const queued = signal?.aborted ? Promise.reject(signal.reason) : enqueue(connection, prepared, data.islands, clock);
  queued.catch(() => {});
  const monitor = new IslandMonitor();
  const stopHeartbeat = startHeartbeat(queued);
  try {
    const limits = { timeLimit: prepared.timeLimit, stallLimit: data.stallLimit };
    const local = { ...goalsOf(model, prepared.portable), ...limits, ...watching };
    const result = await solveRemotely(model, queued, monitor, local, clock);
    if (result.stopReason === "aborted" || monitor.work.threads > 0) return result;
    await queued;
    if (result.stopReason !== "timeLimit" || (data.initial && result.status === "feasible")) return result;
    throw new ClusterError("no island searched within the time limit: the workers are busy, or it is too short");
  } finally {
    stopHeartbeat();
    const cleaning = queued.then((ready) => cleanUp(ready, monitor));
    await within(CLEANUP_TIME, cleaning).catch(() => {});
    connection.close();
  }
}
