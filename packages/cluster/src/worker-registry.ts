// The workers that are alive, with their releases. Each renews its entry by a heartbeat, so a dead one drops out by
// itself.

import { readFileSync } from "node:fs";
import { type Connection, execute } from "./connection.js";
import { ClusterError } from "./errors.js";

/** Callers and workers work together only within one release. */
export const RELEASE = (
  JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as { version: string }
).version;

/** Members are "release id", scored by when they lapse. Every release must keep to this, to recognise the others. */
const KEY = "scree:workers";
/** Milliseconds between renewals. A shorter time shows a dead worker sooner, and costs more traffic. */
export const HEARTBEAT = 2000;
/** Long enough to survive a late heartbeat or two. */
const REGISTRATION_LIFE = 3 * HEARTBEAT;

export async function register(connection: Connection, release: string, id: string): Promise<void> {
  const now = await connection.now();
  const transaction = connection.redis.multi().zadd(KEY, now + REGISTRATION_LIFE, `${release} ${id}`);
  await execute(transaction.zremrangebyscore(KEY, "-inf", now).pexpire(KEY, REGISTRATION_LIFE));
}

export async function unregister({ redis }: Connection, release: string, id: string): Promise<void> {
  await redis.zrem(KEY, `${release} ${id}`);
}

/** How many workers can serve this caller. Throws if none can. */
export async function countWorkers(connection: Connection): Promise<number> {
  const members = await connection.redis.zrangebyscore(KEY, await connection.now(), "+inf");
  const releases = members.map((member) => member.split(" ")[0]);
  const count = releases.filter((release) => release === RELEASE).length;
  if (count > 0) return count;
  const where = `Redis at ${connection.address.label}`;
  if (releases.length === 0)
    throw new ClusterError(`no worker is connected to ${where}; start one with "scree worker --redis URL"`);
  throw new ClusterError(
    `the workers on ${where} run Scree ${[...new Set(releases)].join(" and ")}, but this is ${RELEASE}; ` +
      "callers and workers must have the same version",
  );
}
