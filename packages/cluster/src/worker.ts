// The worker process. It takes one island at a time from the queue, and hands it back if it is told to leave before the
// end.

import { randomUUID } from "node:crypto";
import { ModelError } from "@scree/core-model";
import { type Job, WaitingError, Worker } from "bullmq";
import { readAddress } from "./address.js";
import { Connection, WAIT_FOR_REDIS } from "./connection.js";
import { messageOf } from "./errors.js";
import { type Engine, Island } from "./island.js";
import { type IslandJob, QUEUE_PREFIX, queueName, renewQueue } from "./queue.js";
import { SolveStore } from "./solve-store.js";
import { InterruptibleSleep, within } from "./timing.js";
import { HEARTBEAT, RELEASE, register, unregister } from "./worker-registry.js";

/** BullMQ renews a lock at half this time, from the event loop. Only loading a model holds that up for long. */
const LOCK_DURATION = 15_000;
/** Milliseconds that a worker waits at shutdown for its island to publish and be handed back. */
const LEAVING_TIME = 5000;

interface WorkerSettings extends Engine {
  readonly redis: string | undefined;
  /** Makes the worker publish what it has, hand its island back and leave. */
  readonly signal: AbortSignal;
  readonly log: (line: string) => void;
  /** For tests. */
  readonly lockDuration?: number;
  readonly release?: string;
}

async function work(job: Job<IslandJob>, connection: Connection, settings: WorkerSettings): Promise<void> {
  const { id, island: index } = job.data;
  const log = (event: string): void => settings.log(`solve ${id}, island ${index}: ${event}`);
  const store = await SolveStore.find(connection, id);
  if (!store) return log("no longer wanted");
  const island = new Island(store, index, settings, settings.signal);
  log("started");
  try {
    const ended = await island.run();
    if (ended) return log(`ended (${ended})`);
  } catch (error) {
    log(`failed: ${messageOf(error)}`);
    const permanent = error instanceof ModelError || job.attemptsMade + 1 >= (job.opts.attempts ?? 1);
    if (permanent) return island.fail(error as Error);
    throw error;
  }
  await job.moveToWait(job.token);
  log("handed back");
  throw new WaitingError();
}

/** Keeps the worker registered until the signal. */
async function stayRegistered(
  connection: Connection,
  { signal, log, release = RELEASE }: WorkerSettings,
): Promise<void> {
  const id = randomUUID();
  const sleeper = new InterruptibleSleep();
  connection.redis.on("ready", () => sleeper.interrupt());
  signal.addEventListener("abort", () => sleeper.interrupt());
  for (let last = ""; !signal.aborted; ) {
    const state = await Promise.all([register(connection, release, id), renewQueue(connection, release)]).then(
      () => `serving Redis at ${connection.address.label}`,
      (error: unknown) =>
        connection.redis.status === "ready" ? connection.explain(error).message : "lost Redis, and trying again",
    );
    if (state !== last) log(state);
    last = state;
    if (!signal.aborted) await sleeper.sleep(HEARTBEAT);
  }
  await within(HEARTBEAT, unregister(connection, release, id)).catch(() => {});
}

/** Serves islands, one at a time, until the signal. Redis must be there at the start, and may come and go later. */
export async function serve(settings: WorkerSettings): Promise<void> {
  const { lockDuration = LOCK_DURATION, release = RELEASE, log } = settings;
  const address = readAddress(settings.redis);
  const connection = new Connection(address);
  const forJobs = new Connection(address, WAIT_FOR_REDIS);
  try {
    await connection.open();
    await forJobs.open();
    let current = Promise.resolve();
    const take = (job: Job<IslandJob>): Promise<void> => {
      current = work(job, connection, settings);
      return current;
    };
    const worker = new Worker<IslandJob>(queueName(release), take, {
      connection: forJobs.redis,
      prefix: QUEUE_PREFIX,
      lockDuration,
      stalledInterval: Math.ceil(lockDuration / 3),
      maxStalledCount: 2,
    });
    worker.on("error", (error) => {
      if (connection.redis.status === "ready") log(connection.explain(error).message);
    });
    await stayRegistered(connection, settings).finally(async () => {
      await worker.pause(true);
      await within(LEAVING_TIME, current).catch(() => {});
      // A gentle close would wait for a Redis that may never come back.
      await worker.close(true);
    });
  } finally {
    connection.close();
    forJobs.close();
  }
}
