// The state of one solve in Redis: a hash with its spec, model, bound and stop flag, a hash of the islands' reports,
// and a sorted set of the best assignments. Everyone polls it and nobody subscribes, so a lost connection loses no
// update.

import type { StopReason } from "@scree/core-model";
import type { ChainableCommander } from "ioredis";
import { type Connection, execute } from "./connection.js";
import { parseReport, type Report } from "./report.js";
import type { SolveSpec } from "./solve-spec.js";

/** Entries held beyond those asked for, to fall back on when one fails its check. */
const SPARE_ENTRIES = 3;

/** What one exchange writes and asks for. */
export interface StoreUpdate {
  readonly entries?: readonly string[];
  readonly bound?: number;
  readonly stop?: StopReason;
  readonly report?: readonly [island: number, report: Report];
  /** Shows that the caller is alive, and asks for all reports. */
  readonly fromCaller?: boolean;
  /** Asks for the best entry if its rank is below this. */
  readonly below?: string;
}

export interface StoreState {
  /** Why all islands must stop. */
  readonly stop: StopReason | undefined;
  /** Changes while the caller is alive. */
  readonly heartbeat: string | null;
  /** What the first objective, as minimised, cannot go below. */
  readonly bound: number;
  readonly entry: string | undefined;
  /** By island, as text. */
  readonly reports: Readonly<Record<string, string>>;
}

/** Sorts after every rank. */
export const NO_RANK = "~";

const keyOf = (id: string): string => `scree:solve:${id}`;

/** The keys of one solve. Every write renews their expiry in the same transaction, so none is ever left without. */
export class SolveStore {
  private readonly main: string;
  private readonly reports: string;
  private readonly entries: string;

  constructor(
    readonly connection: Connection,
    readonly id: string,
    readonly spec: SolveSpec,
  ) {
    this.main = keyOf(id);
    this.reports = `${this.main}:reports`;
    this.entries = `${this.main}:entries`;
  }

  /** Gives nothing for a solve that has expired or never was. */
  static async find(connection: Connection, id: string): Promise<SolveStore | undefined> {
    const spec = await connection.redis.hget(keyOf(id), "order");
    return spec === null ? undefined : new SolveStore(connection, id, JSON.parse(spec) as SolveSpec);
  }

  async create(model: Buffer): Promise<void> {
    await this.commit(this.begin().hset(this.main, { order: JSON.stringify(this.spec), model }));
  }

  model(): Promise<Buffer | null> {
    return this.connection.redis.hgetBuffer(this.main, "model");
  }

  async reportOf(island: number): Promise<Report | undefined> {
    return parseReport(await this.connection.redis.hget(this.reports, String(island)));
  }

  /** One round trip. A report is thus never seen before the entries that it speaks of. */
  async exchange({ entries = [], bound, stop, report, fromCaller, below }: StoreUpdate): Promise<StoreState> {
    const transaction = this.begin().hmget(this.main, "stop", "pulse", "bound");
    if (below !== undefined) transaction.zrangebylex(this.entries, "-", `(${below}`, "LIMIT", 0, 1);
    if (fromCaller) transaction.hgetall(this.reports).hincrby(this.main, "pulse", 1);
    for (const entry of entries) transaction.zadd(this.entries, 0, entry);
    if (entries.length > 0) transaction.zremrangebyrank(this.entries, this.spec.keep + SPARE_ENTRIES, -1);
    // Two islands may write at once. The one with the higher bound then writes again.
    if (bound !== undefined) transaction.hset(this.main, "bound", bound);
    if (stop) transaction.hsetnx(this.main, "stop", stop);
    if (report) transaction.hset(this.reports, report[0], JSON.stringify(report[1]));
    const replies = await this.commit(transaction);
    const [stopped, heartbeat, known] = replies.shift() as (string | null)[];
    return {
      stop: (stopped ?? undefined) as StopReason | undefined,
      heartbeat,
      bound: Number.isFinite(Number(known ?? Number.NaN)) ? Number(known) : -Infinity,
      entry: below === undefined ? undefined : (replies.shift() as string[])[0],
      reports: fromCaller ? (replies.shift() as Record<string, string>) : {},
    };
  }

  allEntries(): Promise<string[]> {
    return this.connection.redis.zrangebylex(this.entries, "-", "+");
  }

  /** Takes away an entry that failed its check, so that it hides no true one. */
  async removeEntry(entry: string): Promise<void> {
    const { redis } = this.connection;
    if ((await redis.zrem(this.entries, entry)) > 0) return;
    // Bytes that are not UTF-8 do not survive as a string.
    const [first] = await redis.zrangebylexBuffer(this.entries, "-", "+", "LIMIT", 0, 1);
    if (first?.toString() === entry) await redis.zrem(this.entries, first);
  }

  /** Frees what is large. The stop flag stays until it expires. */
  async clear(): Promise<void> {
    await this.commit(this.begin().hdel(this.main, "order", "model").del(this.entries));
  }

  private begin(): ChainableCommander {
    return this.connection.redis.multi();
  }

  private commit(transaction: ChainableCommander): Promise<unknown[]> {
    for (const key of [this.main, this.reports, this.entries]) transaction.pexpire(key, this.spec.retention);
    return execute(transaction);
  }
}
