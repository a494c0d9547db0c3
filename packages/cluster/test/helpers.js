import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Model } from "@scree/core-model";
import { Redis } from "ioredis";
import { afterAll, describe, vi } from "vitest";
import { backend as native } from "../../native-solver/dist/internal.js";
import { serve } from "../dist/internal.js";

export const HOST = "127.0.0.1";
export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const SCREE = pathOf("../../cli/bin/scree.js");

const hasRedis = !spawnSync("redis-server", ["--version"]).error;
if (!hasRedis) console.warn("The cluster tests are skipped, because redis-server is not installed.");
export const withRedis = describe.skipIf(!hasRedis);

export const folder = mkdtempSync(join(tmpdir(), "scree-cluster-"));
const cleanups = [];
afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
  rmSync(folder, { recursive: true });
});

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

export async function listening(server) {
  await once(server.listen(0, HOST), "listening");
  return server.address().port;
}

export async function freePort() {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), "close");
  return port;
}

/** A process that ends with the test file at the latest. */
export function launch(command, args, env = {}) {
  const child = spawn(command, args, { cwd: folder, env: { ...process.env, SCREE_REDIS_URL: "", ...env } });
  const program = { child, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      program[stream] += text;
    });
  }
  program.ended = once(child, "close").then(([code]) => ({ code, stdout: program.stdout, stderr: program.stderr }));
  program.kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return program.ended;
  };
  program.says = (pattern) => until(() => pattern.test(program.stdout + program.stderr));
  cleanups.push(() => program.kill());
  return program;
}

/** A Redis of the test's own, which keeps nothing over a restart. */
export async function startRedis(...flags) {
  const port = await freePort();
  const client = new Redis({ host: HOST, port, lazyConnect: true }).on("error", () => {});
  const server = { port, client, url: `redis://${HOST}:${port}` };
  server.start = async () => {
    server.process = launch("redis-server", ["--bind", HOST, "--port", String(port), "--save", "", ...flags]);
    await server.process.says(/Ready to accept/);
  };
  cleanups.push(() => client.disconnect());
  await server.start();
  return server;
}

/** A worker in this process. */
export async function startWorker({ url }, settings = {}) {
  const lines = [];
  const leaving = new AbortController();
  const log = (line) => lines.push(line);
  const served = serve({ redis: url, backend: native, threads: 1, signal: leaving.signal, log, ...settings });
  const stop = () => {
    leaving.abort();
    return served;
  };
  cleanups.push(stop);
  await Promise.race([served, until(() => lines.length > 0)]);
  return { lines, stop, count: (pattern) => lines.filter((line) => pattern.test(line)).length };
}

/** A backend whose searches are what the test makes them. By default they wait, and find nothing. */
export function scripted(script = () => ({})) {
  const proof = { settled: false, stopped: false, bound: -Infinity, branches: 0, failures: 0, restarts: 0 };
  const nothing = () => undefined;
  const idle = { iterations: 1, threads: 1, proof, finished: false, takeSolutions: () => [], halt: () => true };
  const methods = { begin: nothing, advance: nothing, takeBest: nothing, offer: nothing, close: nothing };
  return { name: "ts", createPool: (...given) => ({ ...idle, ...methods, ...script(...given) }) };
}

/** A tour that no short search proves optimal. */
export function tourModel(size = 60) {
  const model = new Model();
  const points = Array.from({ length: size }, (_, i) => [(i * i * 37) % 1009, (i * i * i * 11) % 997]);
  const legs = model.array(points.map(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v)))));
  const tour = model.list(size, "tour");
  model.constraint(model.eq(model.count(tour), size));
  const leg = (from, to) => model.at(legs, tour.at(from), tour.at(to));
  model.minimize(
    model.sum(
      model.sum(model.range(1, size), (i) => leg(i.minus(1), i)),
      leg(size - 1, 0),
    ),
  );
  return { model, tour };
}

/** The optimum is 15200, with 20 bottles and 8 sandwiches. */
export function knapsack(capacity = 120) {
  const model = new Model();
  const bottles = model.int(0, 50, "bottles");
  const sandwiches = model.int(0, 8, "sandwiches");
  model.constraint(model.leq(model.scalar([4, 5], [bottles, sandwiches]), capacity), "capacity");
  model.maximize(model.scalar([500, 650], [bottles, sandwiches]));
  return { model, bottles, sandwiches };
}

/** A solution of `knapsack` as an engine reports it. */
export const packing = (bottles, sandwiches) => ({
  assignment: Float64Array.of(bottles, sandwiches),
  violation: 0,
  objectives: [-500 * bottles - 650 * sandwiches],
});
