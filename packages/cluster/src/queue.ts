// The BullMQ queue that deals islands out to workers. A job only names an island: all else is in the solve's store.

import { type JobsOptions, Queue } from "bullmq";
import { type Connection, execute } from "./connection.js";
import { RELEASE } from "./worker-registry.js";

/** One island of one solve. */
export interface IslandJob {
  readonly id: string;
  readonly island: number;
}

export const QUEUE_PREFIX = "scree";
/** Each release has its own, so that old and new workers can share a Redis. */
export const queueName = (release: string): string => `islands-${release}`;

/** What an island finds is in the solve's store, so nothing of a finished job is kept. */
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: "fixed", delay: 500 },
  removeOnComplete: true,
  removeOnFail: true,
};

/** BullMQ keeps these keys for good, and makes them again when they are missing. */
const STANDING_KEYS = ["meta", "id", "events", "marker"];
const QUEUE_LIFE = 3_600_000;

/** Makes a queue's standing keys expire, unless this is called again. */
export async function renewQueue({ redis }: Connection, release: string): Promise<void> {
  const transaction = redis.multi();
  for (const key of STANDING_KEYS) transaction.pexpire(`${QUEUE_PREFIX}:${queueName(release)}:${key}`, QUEUE_LIFE);
  await execute(transaction);
}

const jobIdOf = (id: string, island: number): string => `${id}-${island}`;

/** The caller's end of the queue. It lives as long as its connection, which must be open. */
export class IslandQueue {
  private readonly queue: Queue<IslandJob>;

  constructor(private readonly connection: Connection) {
    this.queue = new Queue(queueName(RELEASE), {
      connection: connection.redis,
      prefix: QUEUE_PREFIX,
      defaultJobOptions: JOB_OPTIONS,
      streams: { events: { maxLen: 100 } },
      // Workers make that check, and may print its warnings.
      skipVersionCheck: true,
    });
    this.queue.on("error", () => {});
  }

  async add(solves: readonly { readonly id: string; readonly islands: number }[]): Promise<void> {
    const jobs = solves.flatMap(({ id, islands }) =>
      Array.from({ length: islands }, (_, island) => ({
        name: "island",
        data: { id, island },
        opts: { jobId: jobIdOf(id, island) },
      })),
    );
    await this.queue.addBulk(jobs);
    await renewQueue(this.connection, RELEASE);
  }

  /** Whether any of these islands waits or runs. */
  async holdsAny(id: string, islands: readonly number[]): Promise<boolean> {
    for (const island of islands) if ((await this.queue.getJobState(jobIdOf(id, island))) !== "unknown") return true;
    return false;
  }

  /** BullMQ leaves those that a worker holds. */
  async withdraw(id: string, islands: readonly number[]): Promise<void> {
    await Promise.all(islands.map((island) => this.queue.remove(jobIdOf(id, island))));
  }
}
