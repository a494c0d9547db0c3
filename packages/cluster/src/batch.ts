import { randomUUID } from "node:crypto";
import { type Duration, Model, ModelError, type Progress, type Result } from "@scree/core-model";
import { readOptions, show } from "@scree/core-model/backend";
import { readAddress } from "./address.js";
import { Connection } from "./connection.js";
import { ClusterError } from "./errors.js";
import { IslandMonitor } from "./island-monitor.js";
import { checkNames, ISLAND_OPTIONS, millisecondsOf, WATCHING_OPTIONS } from "./options.js";
import { IslandQueue } from "./queue.js";
import { solveRemotely } from "./remote-solve.js";
import { compress, expand, goalsOf, type PreparedSolve, prepareSolve, totalOf } from "./solve-spec.js";
import { SolveStore } from "./solve-store.js";
import type { BatchItem, BatchOptions, CollectOptions, IslandOptions } from "./types.js";
import { countWorkers, RELEASE } from "./worker-registry.js";

const DEFAULT_RETENTION = "24h";
const LEAST_RETENTION = 1000;

function readRetention(retention: Duration): number {
  try {
    const milliseconds = Math.ceil(millisecondsOf(retention));
    if (milliseconds >= LEAST_RETENTION && Number.isSafeInteger(milliseconds)) return milliseconds;
  } catch {
    // Its message would name another option.
  }
  throw new TypeError(`option retention must be a time of at least "1s", such as "2h", but got ${show(retention)}`);
}

function prepareItem(item: BatchItem, common: IslandOptions): PreparedSolve & { readonly islands: number } {
  const { model, ...own } = item instanceof Model || !(item instanceof Object) ? { model: item } : item;
  checkNames(own, ["model", ...ISLAND_OPTIONS], "a batch");
  const options: IslandOptions = { ...common, ...own };
  const prepared = prepareSolve(model, options);
  const { iterationLimit, stallLimit } = prepared.portable;
  if (Math.min(prepared.timeLimit, totalOf(iterationLimit), totalOf(stallLimit)) === Infinity)
    throw new TypeError("a solve in a batch needs a finite limit");
  return { ...prepared, islands: options.islands ?? 1 };
}

/** Queues independent solves, and gives the id of each for `collect`. If one is faulty, none is queued. */
export async function submit(items: Iterable<BatchItem>, options: BatchOptions = {}): Promise<string[]> {
  checkNames(options, ["redis", "retention", ...ISLAND_OPTIONS], "a batch");
  if (!(Symbol.iterator in Object(items))) throw new TypeError(`expected a list of models, but got ${show(items)}`);
  const { redis, retention: kept = DEFAULT_RETENTION, ...common } = options;
  const retention = readRetention(kept);
  const preparedItems = Array.from(items, (item, index) => {
    try {
      return prepareItem(item, common);
    } catch (cause) {
      if (!(cause instanceof ModelError || cause instanceof TypeError)) throw cause;
      throw new (cause instanceof ModelError ? ModelError : TypeError)(`item ${index}: ${cause.message}`, { cause });
    }
  });
  const connection = new Connection(readAddress(redis));
  try {
    await connection.open();
    await countWorkers(connection);
    const solves = preparedItems.map(({ islands }) => ({ id: randomUUID(), islands }));
    for (const [index, { json, portable, islands }] of preparedItems.entries()) {
      const store = new SolveStore(connection, solves[index].id, { ...portable, islands, retention, attended: false });
      await store.create(await compress(json));
    }
    await new IslandQueue(connection).add(solves);
    return solves.map(({ id }) => id);
  } catch (error) {
    throw connection.explain(error);
  } finally {
    connection.close();
  }
}

async function lookUp(connection: Connection, id: string): Promise<{ store: SolveStore; json: string }> {
  try {
    await connection.open();
    const store = await SolveStore.find(connection, id);
    const packed = await store?.model();
    if (!store || !packed)
      throw new ClusterError(`Redis at ${connection.address.label} has no solve ${show(id)}; it may have expired`);
    if (store.spec.release !== RELEASE)
      throw new ClusterError(`solve ${id} was submitted by Scree ${store.spec.release}, but this is ${RELEASE}`);
    return { store, json: await expand(packed) };
  } catch (error) {
    throw connection.explain(error);
  }
}

/** Waits for a solve that `submit` queued, from any process and as often as wanted, and gives its result. */
export async function collect(id: string, options: CollectOptions = {}): Promise<Result> {
  checkNames(options, ["redis", "model", ...WATCHING_OPTIONS], "collect");
  if (typeof id !== "string") throw new TypeError(`expected an id that submit gave, but got ${show(id)}`);
  const { redis, model: given, signal, stopWhen, ...listeners } = options;
  readOptions({ signal, stopWhen, ...listeners });
  const connection = new Connection(readAddress(redis));
  try {
    const { store, json } = await lookUp(connection, id);
    if (given !== undefined && !(given instanceof Model && JSON.stringify(given) === json))
      throw new ModelError(`option model is not the model that solve ${id} was submitted with`);
    const model = given ?? Model.fromJSON(json);
    const queued = Promise.resolve({ store, queue: new IslandQueue(connection) });
    const local = {
      ...goalsOf(model, store.spec),
      ...listeners,
      timeLimit: Infinity,
      // As a signal it could end the call before the store has been read, and lose what is there.
      stopWhen: (progress: Progress) => signal?.aborted || (stopWhen?.(progress) ?? false),
    };
    const result = await solveRemotely(model, queued, new IslandMonitor(), local);
    return result.stopReason === "stopWhen" && signal?.aborted
      ? Object.assign(result, { stopReason: "aborted" })
      : result;
  } finally {
    connection.close();
  }
}
