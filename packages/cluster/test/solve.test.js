import { Model, ModelError } from "@scree/core-model";
import { beforeAll, describe, expect, test } from "vitest";
import { allDifferent, circuit } from "../../global-constraints/dist/index.js";
import { backend as ts } from "../../ts-solver/dist/internal.js";
import { collect, solve, submit } from "../dist/index.js";
import { freePort, HOST, knapsack, startRedis, startWorker, tourModel, until, withRedis } from "./helpers.js";

withRedis("with a native and a TypeScript worker", () => {
  let server;
  let redis;
  let workers;
  const idle = () => until(() => workers.every((worker) => worker.count(/started/) === worker.count(/ended|failed/)));

  beforeAll(async () => {
    server = await startRedis();
    redis = server.url;
    workers = [await startWorker(server), await startWorker(server, { backend: ts })];
  });

  test("there is an island for each worker, and they share the iterations", async () => {
    const { model, tour } = tourModel();
    const seen = [];
    const onSolution = ({ objectives }) => seen.push(objectives[0]);
    const result = await solve(model, { redis, iterationLimit: 4001, search: "local", onSolution });
    expect(result).toMatchObject({ status: "feasible", stopReason: "iterationLimit", model });
    expect(result.stats).toMatchObject({ threads: 2, iterations: 4001 });
    expect(new Set(result.value(tour)).size).toBe(60);
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => b - a));
    expect(seen.at(-1)).toBe(result.objectives[0]);
  });

  test("a proof stops all islands", async () => {
    const { model, bottles } = knapsack();
    const result = await solve(model, { redis, timeLimit: "1h" });
    expect(result).toMatchObject({ status: "optimal", stopReason: "proved", objectives: [15200], bounds: [15200] });
    expect(result.value(bottles)).toBe(20);
    await idle();
  });

  test("so does a proof that there is no solution", async () => {
    const model = new Model();
    const pigeons = Array.from({ length: 5 }, () => model.int(1, 4));
    for (const [i, a] of pigeons.entries()) for (const b of pigeons.slice(0, i)) model.constraint(model.neq(a, b));
    const result = await solve(model, { redis, timeLimit: "1h" });
    expect(result.status).toBe("infeasible");
    expect(result.violations).not.toEqual([]);
  });

  test("an abort stops all islands, and keeps the best", async () => {
    const stop = new AbortController();
    let last;
    const onProgress = (progress) => {
      last = progress;
      if (progress.objectives && progress.iterations > 0) stop.abort();
    };
    const result = await solve(tourModel().model, { redis, timeLimit: "1h", signal: stop.signal, onProgress });
    expect(result).toMatchObject({ status: "feasible", stopReason: "aborted" });
    expect(result.objectives[0]).toBeLessThanOrEqual(last.objectives[0]);
    await idle();
  });

  test("a threshold, a gap and a stall stop the search", async () => {
    const { model } = tourModel();
    expect((await solve(model, { redis, timeLimit: "1h", threshold: 12_000 })).stopReason).toBe("threshold");
    expect((await solve(model, { redis, timeLimit: "1h", gapLimit: 1 })).stopReason).toBe("gapLimit");
    expect((await solve(model, { redis, stallLimit: 100, islands: 1 })).stopReason).toBe("stallLimit");
    await idle();
  });

  test("initial, pinned, keep and a limit for each objective reach the islands", async () => {
    const { model, bottles, sandwiches } = knapsack();
    model.minimize(bottles);
    const start = { initial: new Map([[sandwiches, 4]]).entries(), pinned: [sandwiches] };
    const result = await solve(model, { redis, ...start, keep: 3, iterationLimit: [4000, 400] });
    expect(result.solutions.map((each) => each.value([bottles, sandwiches]))).toEqual([
      [25, 4],
      [24, 4],
      [23, 4],
    ]);
  });

  test("every kind of decision travels, also those that the compiler hides or computes", async () => {
    const model = new Model();
    const next = Array.from({ length: 6 }, () => model.int(0, 5));
    const ranks = Array.from({ length: 4 }, () => model.int(1, 4));
    const [total, share, on, chosen] = [model.int(0, 100), model.float(0, 1), model.bool(), model.set(5)];
    const task = model.optionalInterval(0, 9);
    model.constraint(model.and(circuit(next), allDifferent(ranks)));
    model.constraint(model.eq(total, model.sum(next[0], ranks[0], model.count(chosen), model.count(task), on)));
    model.maximize(model.sum(total, share));
    const result = await solve(model, { redis, iterationLimit: 20_000 });
    expect(result.objectives).toEqual([5 + 4 + 5 + 9 + 1 + 1]);
  });

  test("a fault of the model that only islands meet comes back as it is", async () => {
    const model = new Model();
    model.minimize(model.sin(model.float(0, 9)));
    const solving = solve(model, { redis, search: "complete" });
    await expect(solving).rejects.toThrow(ModelError);
    await expect(solving).rejects.toThrow("cannot be searched completely");
  });

  test("a callback that throws rejects the solve, and stops the islands", async () => {
    const onSolution = () => {
      throw new Error("mine");
    };
    await expect(solve(tourModel().model, { redis, timeLimit: "1h", onSolution })).rejects.toThrow("mine");
    await idle();
  });

  test("a batch is collected by id, later and more than once", async () => {
    const problems = [knapsack(120), knapsack(40), knapsack(9)];
    const items = [problems[0].model, problems[1].model, { model: problems[2].model, islands: 2 }];
    const ids = await submit(items, { redis, iterationLimit: 5000, search: "local" });
    const results = await Promise.all(ids.map((id) => collect(id, { redis })));
    expect(results.map(({ objectives }) => objectives)).toEqual([[15200], [5200], [1150]]);
    expect(results[0].stopReason).toBe("iterationLimit");
    expect(results[0].toJSON().decisions[0]).toEqual({ name: "bottles", value: 20 });
    const again = await collect(ids[1], { redis, model: problems[1].model, signal: AbortSignal.abort() });
    expect(again.value(problems[1].sandwiches)).toBe(8);
    await expect(collect(ids[0], { redis, model: problems[1].model })).rejects.toThrow("is not the model");
  });

  test("every key expires, and no job is left", async () => {
    const [id] = await submit([knapsack().model], { redis, iterationLimit: 100, retention: "1s" });
    await until(async () => (await server.client.keys(`*${id}*`)).length === 0);
    await expect(collect(id, { redis })).rejects.toThrow("it may have expired");
    await idle();
    await until(async () => {
      const keys = await server.client.keys("*");
      return !(await Promise.all(keys.map((key) => server.client.pttl(key)))).includes(-1);
    });
  });

  test("workers go on after the queue's keys have expired", async () => {
    await server.client.del(await server.client.keys("scree:islands-*"));
    expect((await solve(knapsack().model, { redis, iterationLimit: 1000 })).status).toBe("optimal");
  });
});

describe("before Redis is asked", async () => {
  const redis = `redis://${HOST}:${await freePort()}`;
  const { model } = knapsack();

  test("JavaScript is refused, with the reason", async () => {
    const scripted = new Model();
    scripted.constraint(scripted.custom([scripted.int(0, 9)], { error: ([x]) => x }));
    await expect(solve(scripted, { redis })).rejects.toThrow(/data only.*runs a JavaScript function/);
    await expect(submit([model, scripted], { redis })).rejects.toThrow(/^item 1: workers run data only/);
    await expect(solve(new URL(import.meta.url), { redis })).rejects.toThrow("from a module");
    await expect(solve(model, { redis, tieBreak: () => 0 })).rejects.toThrow(/tieBreak.*data only/);
    await expect(submit([model], { redis, onSolution() {} })).rejects.toThrow(/onSolution.*data only/);
  });

  test.each([
    [{ island: 2 }, "the nearest known one is islands"],
    [{ islands: 0 }, "option islands must be an integer from 1"],
    [{ timeLimit: "soon" }, "option timeLimit must be"],
    [{ timeLimit: [1, 2] }, "one for each of the 1 objectives"],
    [{ timeLimit: Infinity }, "needs a finite limit"],
    [{ retention: 5 }, "option retention must be"],
    [{ redis: "" }, "no Redis URL"],
  ])("%o is refused", async (options, message) => {
    await expect(submit([model], { redis, ...options })).rejects.toThrow(message);
  });

  test("a signal that is already aborted returns", async () => {
    expect((await solve(model, { redis, signal: AbortSignal.abort() })).stopReason).toBe("aborted");
  });
});
