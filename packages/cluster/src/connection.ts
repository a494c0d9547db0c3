import { type ChainableCommander, Redis, type RedisOptions } from "ioredis";
import type { Address } from "./address.js";
import { ClusterError, messageOf } from "./errors.js";
import { SILENCE_TIMEOUT, within } from "./timing.js";

/** Milliseconds after which a Redis that does not answer counts as absent. */
const CONNECT_TIME = 4000;
const LONGEST_RECONNECT_DELAY = 1000;
/**
 * Milliseconds that each failed attempt adds to the wait: a short outage is over soon, and a long one is not flooded.
 */
const RECONNECT_STEP = 50;

/** Commands fail at once while Redis is away, so that nobody waits past a deadline. */
const FAIL_FAST = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: SILENCE_TIMEOUT };
/** What BullMQ asks for a worker: commands wait for Redis to come back. */
export const WAIT_FOR_REDIS = { maxRetriesPerRequest: null };

/** A connection to Redis that reconnects until it is closed. */
export class Connection {
  readonly redis: Redis;

  constructor(
    readonly address: Address,
    retryOptions: Pick<RedisOptions, keyof typeof FAIL_FAST> = FAIL_FAST,
  ) {
    this.redis = new Redis({
      ...address.options,
      ...retryOptions,
      lazyConnect: true,
      disconnectTimeout: 0,
      retryStrategy: (attempt) => Math.min(RECONNECT_STEP * attempt, LONGEST_RECONNECT_DELAY),
    });
    // Faults show in the commands. Without a listener the client would print them.
    this.redis.on("error", () => {});
  }

  async open(): Promise<void> {
    const { redis } = this;
    // The promise of `connect` says only that the connection closed, and nothing of a database that is missing.
    const refused = new Promise<never>((_, reject) => redis.once("error", reject));
    try {
      const ready = redis.connect().then(() => redis.ping());
      if (!(await within(CONNECT_TIME, Promise.race([refused, ready]))))
        throw new Error(`no answer within ${CONNECT_TIME / 1000} s`);
    } catch (error) {
      this.close();
      throw this.explain(error);
    }
  }

  /** Has no `cause`, because the client's errors hold the arguments of a failed login. */
  explain(error: unknown): ClusterError {
    if (error instanceof ClusterError) return error;
    const { label, options } = this.address;
    const message = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    const reason = options.password ? message.replaceAll(options.password, "***") : message;
    return new ClusterError(`cannot use Redis at ${label}: ${reason}`);
  }

  /** Milliseconds on the one clock that all machines share. */
  async now(): Promise<number> {
    const [seconds, microseconds] = await this.redis.time();
    return Number(seconds) * 1000 + Number(microseconds) / 1000;
  }

  close(): void {
    this.redis.disconnect();
  }
}

/** Runs a transaction, and gives its replies. */
export async function execute(transaction: ChainableCommander): Promise<unknown[]> {
  const replies = await transaction.exec().catch((error: Error & { previousErrors?: Error[] }) => {
    throw error.previousErrors?.[0] ?? error;
  });
  return (replies ?? []).map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}
