import { Model } from "@scree/core-model";
import { noOverlap, regular, table } from "@scree/global-constraints";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { pigeons, queens } from "../src/proofs/puzzles.js";
import { collect, keyOf } from "../src/proofs/truth.js";
import { times } from "../src/random.js";

function endless() {
  const m = new Model();
  return { m, xs: times(5, () => m.int(0, 1e9)) };
}

/** Rules large enough to be written out in steps. Each builds its decisions, and says how many solutions there are. */
const LARGE_RULES = {
  table(m) {
    const xs = times(4, () => m.int(0, 3));
    const words = times(256, (word) => times(4, (place) => (word >> (2 * place)) & 3));
    m.constraint(
      table(
        xs,
        words.filter((word) => word.reduce((a, b) => a + b) === 6),
      ),
    );
    return [xs, 44];
  },
  regular(m) {
    const xs = times(40, () => m.int(0, 1));
    const transitions = [
      [0, 0, 0],
      [0, 1, 1],
      [1, 1, 1],
    ];
    m.constraint(regular(xs, { transitions, start: 0, accepting: [1] }));
    return [xs, 40];
  },
  noOverlap(m) {
    // Four groups of three tasks, each of which fills its own window in any order.
    const tasks = times(12, (task) => m.interval(6 * (task % 4), 6 * (task % 4) + 6));
    for (const task of tasks) m.constraint(task.length().eq(2));
    m.constraint(noOverlap(tasks));
    return [tasks.map((task) => task.start()), 6 ** 4];
  },
};

describe.each(BACKENDS)("$name", ({ name, solutions }) => {
  test("lists the 352 solutions of 9 queens, each once, and says that those are all", async () => {
    const { m, columns } = queens(9);
    const listing = solutions(m);
    expect(listing.stopReason).toBeUndefined();
    const found = (await collect(listing, columns)).map(keyOf);
    expect([found.length, new Set(found).size, listing.stopReason]).toEqual([352, 352, "proved"]);
    expect(listing.stats).toMatchObject({ backend: name, threads: 1, restarts: 0 });
    expect(listing.stats.failures).toBeGreaterThan(0);
  });

  test.each(Object.keys(LARGE_RULES))("lists the solutions of a large %s", async (rule) => {
    const m = new Model();
    const [shown, count] = LARGE_RULES[rule](m);
    const found = (await collect(solutions(m), shown)).map(keyOf);
    expect([found.length, new Set(found).size]).toEqual([count, count]);
  });

  test("lists each value of a float that takes whole values from a list", async () => {
    const m = new Model();
    const x = m.float([1, 2, 5]);
    m.constraint(x.gt(1.5));
    expect((await collect(solutions(m), x)).sort()).toEqual([2, 5]);
  });

  test("a model without decisions has one solution, or none", async () => {
    const m = new Model();
    expect(await collect(solutions(m), [])).toEqual([[]]);
    m.constraint(false);
    const listing = solutions(m);
    expect([await collect(listing, []), listing.stopReason]).toEqual([[], "proved"]);
  });

  test("objectives are computed, not optimised, and pins hold", async () => {
    const m = new Model();
    const [x, y] = [m.int(0, 2), m.int(0, 9)];
    m.maximize(x.plus(y));
    const found = [];
    for await (const { objectives } of solutions(m, { initial: [[y, 4]], pinned: [y] })) found.push(objectives[0]);
    expect(found.sort()).toEqual([4, 5, 6]);
  });

  test("it lists the model as it was at the call", async () => {
    const m = new Model();
    const x = m.int(0, 2);
    const listing = solutions(m);
    m.constraint(x.eq(1));
    expect(await collect(listing, x)).toHaveLength(3);
  });

  test("it searches only a little ahead, and a break ends it", async () => {
    const listing = solutions(endless().m);
    let count = 0;
    for await (const _ of listing) if (++count === 3) break;
    expect(listing.stats.iterations).toBeLessThan(2000);
    expect([listing.stopReason, (await listing.next()).done]).toEqual(["aborted", true]);
  });

  test.each([
    ["solutionLimit", 70, 70],
    ["branchLimit", 50],
    ["failureLimit", 20],
    ["iterationLimit", 50],
    ["timeLimit", 0, 0],
  ])("%s cuts it short, and it says so", async (limit, value, count) => {
    const listing = solutions(queens(8).m, { [limit]: value });
    const { length } = await collect(listing, []);
    expect([listing.stopReason, length]).toEqual([limit, count ?? Math.min(length, 91)]);
  });

  test.each([
    ["solutions pour in", endless],
    ["none comes", () => pigeons(40)],
  ])("timers run while %s, so a signal can stop it", async (_, make) => {
    const listing = solutions(make().m, { signal: AbortSignal.timeout(40) });
    await collect(listing, []);
    expect(listing.stopReason).toBe("aborted");
  });

  test("what it cannot do is refused", async () => {
    const { m } = queens(4);
    expect(() => solutions(m, { keep: 2 })).toThrow(/solutions takes no option keep/);
    expect(() => solutions(m, { search: "local" })).toThrow(/needs complete search/);
    expect(() => solutions(m, { timeLimit: [1, 2] })).toThrow(/one limit/);
    expect(() => solutions({})).toThrow(/expected a Model/);
    m.float(0, 1);
    await expect(solutions(m).next()).rejects.toThrow(/float decisions/);
  });
});
