import { Model } from "@scree/core-model";
import { describe, expect, test, vi } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { tourLength } from "../src/data.js";
import { PROMPTLY, repeatable } from "../src/limits.js";
import { endlessTour, knapsack } from "../src/models.js";

describe.each(BACKENDS)("$name", (backend) => {
  describe.each(["solve", "solveSync"])("%s", (method) => {
    const run = async (m, options) => backend[method](m, options);

    describe.each([1, 2])("on %i thread(s)", (threads) => {
      test("stops at the iteration limit, counted over all threads", async () => {
        const { m, tour, costs } = endlessTour();
        const result = await run(m, { threads, iterationLimit: 3001 });
        expect(result).toMatchObject({ status: "feasible", stopReason: "iterationLimit", violations: [] });
        expect(result.stats).toMatchObject({ backend: backend.name, iterations: 3001 });
        expect(result.objectives).toEqual([tourLength(costs, result.value(tour))]);
      });

      test("stops at the time limit when that comes first", async () => {
        const { stopReason, stats } = await run(endlessTour().m, { threads, timeLimit: "0.1s", iterationLimit: 1e15 });
        expect(stopReason).toBe("timeLimit");
        expect(stats.elapsed).toBeGreaterThan(70);
        expect(stats.elapsed).toBeLessThan(PROMPTLY);
        expect(stats.compileTime).toBeLessThanOrEqual(stats.elapsed);
      });

      test("onSolution gets true solutions, each better, ending with the result", async () => {
        const { m, tour, costs } = endlessTour();
        const seen = [];
        const result = await run(m, { threads, iterationLimit: 100_000, onSolution: (each) => seen.push(each) });
        // Read afterwards, so that a solution that shares memory with the search shows.
        const lengths = seen.map((solution) => tourLength(costs, solution.value(tour)));
        expect(seen.map(({ objectives }) => objectives[0])).toEqual(lengths);
        expect(lengths).toEqual([...new Set(lengths)].sort((a, b) => b - a));
        expect(result.objectives).toEqual([lengths.at(-1)]);
      });

      test("a signal aborted from a callback ends the search with its best", async () => {
        const controller = new AbortController();
        let first;
        const onSolution = ({ objectives }) => {
          first ??= objectives[0];
          controller.abort();
        };
        const result = await run(endlessTour().m, { threads, timeLimit: "1h", signal: controller.signal, onSolution });
        expect(result).toMatchObject({ status: "feasible", stopReason: "aborted" });
        expect(result.objectives[0]).toBeLessThanOrEqual(first);
      });

      test.each(["onSolution", "onProgress"])(
        "an error from %s is the call's, and the next call works",
        async (name) => {
          const { m } = endlessTour();
          const cause = new Error("from the callback");
          const callback = vi.fn(() => {
            throw cause;
          });
          await expect(run(m, { threads, timeLimit: "1h", [name]: callback })).rejects.toBe(cause);
          expect((await run(m, { threads, iterationLimit: 100 })).status).toBe("feasible");
          expect(callback).toHaveBeenCalledOnce();
        },
      );
    });

    test("onProgress reports time, moves and objectives that never go back", async () => {
      const controller = new AbortController();
      const seen = [];
      const onProgress = (progress) => {
        if (progress.objectives && seen.push(progress) === 3) controller.abort();
      };
      const result = await run(endlessTour().m, { threads: 1, timeLimit: "1h", signal: controller.signal, onProgress });
      expect(seen).toHaveLength(3);
      for (const read of [(p) => p.elapsed, (p) => p.iterations, (p) => -p.objectives[0]]) {
        const values = [...seen, { ...result.stats, objectives: result.objectives }].map(read);
        expect(values).toEqual(values.toSorted((a, b) => a - b));
      }
      expect(seen[2].iterations).toBeGreaterThan(0);
    });

    test("uses the threads that it is given", async () => {
      // Threads take a while to start, and those that never searched are not counted.
      expect((await run(endlessTour().m, { threads: 3, iterationLimit: 30_000 })).stats.threads).toBe(3);
      expect((await run(endlessTour().m, { threads: 1, iterationLimit: 30_000 })).stats.threads).toBe(1);
    });

    // The larger is searched by workers alone.
    test.each([300, 35_000])("threads hand over sets with room for %i, and the numbers around them", async (room) => {
      const m = new Model();
      const rows = Array.from({ length: 30 }, () => [m.int(0, 3), m.set(room)]);
      const last = m.int(0, 3);
      for (const [, set] of rows) m.constraint(set.count().geq(1).and(set.count().leq(5)));
      const totalOf = (set) => m.sum(set, (item) => item);
      const misses = rows.map(([number, set]) => m.dist(number, set.count()).plus(m.mod(totalOf(set), 7)));
      m.minimize(m.sum(...misses, m.dist(last, 2)));
      const options = { threads: 2, keep: 2, iterationLimit: 6000 };
      const { solutions, stats } = await run(m, options);
      expect([solutions.length, stats.threads]).toEqual([2, 2]);
      for (const solution of solutions) {
        const held = rows.map(([number, set]) => [solution.value(number), solution.value(set)]);
        const miss = ([number, items]) => Math.abs(number - items.length) + (items.reduce((a, b) => a + b, 0) % 7);
        const cost = held.reduce((sum, row) => sum + miss(row), Math.abs(solution.value(last) - 2));
        expect(solution.objectives).toEqual([cost]);
      }
    });

    test("fewer iterations than threads are enough", async () => {
      const { status, stats } = await run(endlessTour().m, { threads: 3, iterationLimit: 2 });
      expect([status, stats.iterations]).toEqual(["feasible", 2]);
    });

    test("a signal aborted before the call returns at once, and is not called optimal", async () => {
      for (const m of [knapsack().m, endlessTour().m, new Model()]) {
        const result = await run(m, { timeLimit: "1h", signal: AbortSignal.abort() });
        expect(result).toMatchObject({ stopReason: "aborted", stats: { iterations: 0 } });
        expect(result.status).toMatch(/^(feasible|unknown)$/);
      }
    });

    test.each(["timeLimit", "iterationLimit"])("a %s of 0 makes no move", async (limit) => {
      const result = await run(endlessTour().m, { [limit]: 0, threads: 1 });
      expect(result).toMatchObject({ stopReason: limit, stats: { iterations: 0 } });
    });

    test("refuses an unknown option, and what is not a model", async () => {
      await expect(run(knapsack().m, { timelimit: 5 })).rejects.toThrow(/"timelimit".*timeLimit/);
      await expect(run({})).rejects.toThrow(/expected a Model/);
    });
  });

  const { solve, solveSync } = backend;

  test("solve rejects where solveSync throws", async () => {
    expect(() => solveSync(knapsack().m, { threads: 0 })).toThrow(TypeError);
    await expect(solve(knapsack().m, { threads: 0 })).rejects.toThrow(TypeError);
  });

  test("solveSync gives its result directly, from one thread", () => {
    const { m, bottles, sandwiches } = knapsack();
    const result = solveSync(m, { iterationLimit: 5000 });
    expect(result).toMatchObject({ objectives: [15200], stats: { threads: 1 } });
    expect(result.value([bottles, sandwiches])).toEqual([20, 8]);
  });

  test("a signal aborted from a timer ends the search", async () => {
    const { stopReason, stats } = await solve(endlessTour().m, { timeLimit: "1h", signal: AbortSignal.timeout(50) });
    expect(stopReason).toBe("aborted");
    expect(stats.elapsed).toBeLessThan(PROMPTLY);
  });

  describe("with one thread and an iteration limit", () => {
    async function tourFrom(method, seed, more) {
      const { m, tour } = endlessTour(150);
      return (await method(m, { ...repeatable(20_000, seed), ...more })).value(tour);
    }

    test("a seed gives the same result every time, however the search is watched", async () => {
      const first = await tourFrom(solve, 5);
      expect(await tourFrom(solve, 5)).toEqual(first);
      expect(await tourFrom(solve, 5, { onSolution() {}, onProgress() {} })).toEqual(first);
      expect(await tourFrom(solveSync, 5)).toEqual(first);
    });

    test("a time limit that is far away changes nothing", async () => {
      expect(await tourFrom(solve, 5, { timeLimit: "1h" })).toEqual(await tourFrom(solve, 5));
    });

    test("every seed has a search of its own, beyond 32 bits and below zero too", async () => {
      const seeds = [0, 1, -1, 2 ** 32, 2 ** 32 + 1, Number.MAX_SAFE_INTEGER];
      const tours = await Promise.all(seeds.map((seed) => tourFrom(solveSync, seed, { iterationLimit: 2000 })));
      expect(new Set(tours.map(String)).size).toBe(seeds.length);
    });

    test("a model solved again gives the same result", async () => {
      const { m, tour } = endlessTour();
      const first = (await solve(m, repeatable(3000))).value(tour);
      expect((await solve(m, repeatable(3000))).value(tour)).toEqual(first);
    });
  });
});
