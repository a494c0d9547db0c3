import { Model } from "@scree/core-model";
import { expect, test } from "vitest";
import { collect, solve, submit } from "../dist/index.js";
import { knapsack, packing, scripted, startRedis, startWorker, until, withRedis } from "./helpers.js";

const NO_COUNTS = { settled: false, bound: -Infinity, branches: 0, failures: 0, restarts: 0 };
const showing = (claims) => ({
  proof: { ...NO_COUNTS, numerical: { bounds: [], infeasible: false, unbounded: false, ...claims } },
});
const bounds = (...values) => ({ bounds: values.map((value) => ({ value, tolerance: 1e-6 })) });

/** Two workers whose searches follow a script, which gets the island's number. */
async function startIslands(script, more = {}) {
  const server = await startRedis();
  const backend = { ...scripted((_, { first }) => script(first)), ...more };
  const workers = [await startWorker(server, { backend }), await startWorker(server, { backend })];
  return { redis: server.url, workers };
}

test("a linear solver cannot be sent to workers", async () => {
  await expect(solve(knapsack().model, { linear: { kind: "linear solver" } })).rejects.toThrow(
    "option linear can only be false on a cluster: each worker has a linear solver of its own",
  );
});

withRedis.concurrent("an island's numerical proof", () => {
  test("gives the caller a bound, and with another island's solution a gap", async () => {
    const { redis } = await startIslands((island) =>
      island === 0 ? showing(bounds(-15300)) : { takeBest: () => packing(20, 7) },
    );
    const result = await solve(knapsack().model, { redis, gapLimit: 0.1, timeLimit: "1m" });
    expect(result).toMatchObject({ status: "feasible", stopReason: "gapLimit", objectives: [14550], bounds: [15300] });
  });

  test.each([bounds(-14000), { infeasible: true }])("is void beside a solution that beats it: %j", async (claims) => {
    const { redis } = await startIslands((island) =>
      island === 0 ? showing(claims) : { takeBest: () => packing(20, 7) },
    );
    const stopWhen = ({ iterations, objectives }) => iterations === 2 && objectives !== undefined;
    const result = await solve(knapsack().model, { redis, stopWhen, timeLimit: "1m" });
    expect(result).toMatchObject({ status: "feasible", objectives: [14550], bounds: [30200] });
  });

  test.each([
    ["infeasible", { infeasible: true }, undefined],
    ["unbounded", { unbounded: true }, packing(1, 1)],
    ["optimal", bounds(-15200.0000005), packing(20, 8)],
  ])("makes the result %s", async (status, claims, best) => {
    const { redis } = await startIslands(() => ({ ...showing(claims), takeBest: () => best, finished: true }));
    const { model, bottles, sandwiches } = knapsack();
    // The start would otherwise be a solution.
    model.constraint(bottles.plus(sandwiches).geq(1));
    expect(await solve(model, { redis, timeLimit: "1m" })).toMatchObject({ status, stopReason: "proved" });
  });

  test("brings its solution along, which outranks one that is better by a hair in the first objective", async () => {
    const model = new Model();
    const [x, y] = [model.float(0, 9), model.float(0, 9)];
    model.minimize(x.plus(y.times(0)));
    model.minimize(y);
    const at = (...values) => ({ assignment: Float64Array.from(values), violation: 0, objectives: values });
    const proved = { ...showing(bounds(3, 1)), takeBest: () => ({ ...at(3, 1), complete: true }), finished: true };
    const { redis, workers } = await startIslands((island) =>
      island === 0 ? proved : { takeBest: () => at(3 - 1e-7, 5), finished: true },
    );
    const [id] = await submit([model], { redis, islands: 2, timeLimit: "1h" });
    await until(() => workers[0].count(/ended/) + workers[1].count(/ended/) === 2);
    expect(await collect(id, { redis })).toMatchObject({ status: "optimal", objectives: [3, 1] });
  });

  test("is not made with linear: false, and a failure reaches the statistics", async () => {
    const stats = { linear: "failed", linearFailure: "out of memory" };
    const nothing = () => undefined;
    const proof = showing({}).proof.numerical;
    const idle = { share: () => 0, advance: nothing, takeBest: nothing, offer: nothing, halt: nothing, close: nothing };
    const linear = { kind: "linear solver", create: () => ({ ...idle, proof, stats, closingShare: 0 }) };
    const { redis } = await startIslands(() => ({ finished: true }), { linear });
    expect((await solve(knapsack().model, { redis })).stats).toMatchObject(stats);
    expect((await solve(knapsack().model, { redis, linear: false })).stats.linear).toBe("unused");
  });
});

withRedis("workers", () => {
  test("prove linear models with their own linear solver", async () => {
    const server = await startRedis();
    await Promise.all([startWorker(server), startWorker(server)]);
    const solveWith = (finish) => {
      const model = new Model();
      const [x, y, n] = [model.float(-Infinity, Infinity), model.float(0, Infinity), model.int(0, Infinity)];
      model.constraint(x.minus(y).leq(0.5));
      model.constraint(y.times(3).eq(n.times(7).minus(x)));
      finish(model, x, y, n);
      return solve(model, { redis: server.url, timeLimit: "1m" });
    };
    const optimal = await solveWith((model, x, y, n) => {
      model.constraint(x.plus(n).geq(10));
      model.minimize(y.times(2).plus(n));
    });
    expect(optimal).toMatchObject({ status: "optimal", objectives: [17.75], stats: { linear: "whole" } });
    const unbounded = await solveWith((model, x) => model.maximize(x));
    expect(unbounded).toMatchObject({ status: "unbounded", stopReason: "proved", bounds: [Infinity], violations: [] });
    const infeasible = await solveWith((model, x, y) => model.constraint(x.minus(y).geq(0.6)));
    expect(infeasible.status).toBe("infeasible");
  });

  test("prove nothing from the ranges that they assume", async () => {
    const server = await startRedis();
    await startWorker(server);
    const model = new Model();
    model.maximize(model.int(0, Infinity));
    const result = await solve(model, { redis: server.url, linear: false, timeLimit: "1m" });
    expect(result).toMatchObject({ status: "feasible", stopReason: "rangeLimit", bounds: [Infinity] });
  });
});
