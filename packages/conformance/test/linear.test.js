import { Model } from "@scree/core-model";
import { allDifferent, count } from "@scree/global-constraints";
import { linearSolver } from "@scree/linear-solver";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { least } from "../src/brute-force.js";
import { endlessTour } from "../src/models.js";
import { Random, times } from "../src/random.js";

const REPEATABLE = { iterationLimit: 1e6, threads: 1 };
/** For searches that go on to their limit. */
const BRIEF = { iterationLimit: 1e5, threads: 1 };
/** For models that end with a proof. The limit is never reached. */
const TIMED = { timeLimit: "60s", threads: 2 };
const near = (value) => expect.closeTo(value, 6);

/** Doors and windows from three plants (Hillier and Lieberman). */
function glassworks([first, second, third] = [4, 12, 18]) {
  const m = new Model();
  const [doors, windows, frames] = times(3, () => m.float(0, Infinity));
  const rules = [
    doors.leq(first),
    m.geq(second, windows.times(2)),
    m.scalar([3, 2, 4], [doors, windows, frames]).leq(third),
  ];
  for (const [plant, rule] of rules.entries()) m.constraint(rule, `plant ${plant}`);
  m.maximize(m.scalar([3, 5, 1], [doors, windows, frames]));
  return { m, doors, windows, frames, rules };
}

/** Market split (Cornuéjols and Dawande 1999), which is far too hard to prove from five rows on. */
function marketSplit(rows, more = () => 0) {
  const random = new Random(1);
  const m = new Model();
  const picks = times(10 * (rows - 1), () => m.bool());
  const misses = times(rows, () => {
    const weights = random.ints(picks.length, 0, 99);
    const [over, under] = [m.float(0, 1e4), m.float(0, 1e4)];
    m.constraint(m.sum(m.scalar(weights, picks), under).eq(over.plus(weights.reduce((a, b) => a + b) / 2 + 0.25)));
    return over.plus(under);
  });
  m.minimize(m.sum(misses).plus(more(m)));
  return { m, picks };
}

const DEMANDS = [40, 0, 70, 20, 90, 10, 60, 30];
const [SETUP, HOLDING] = [100, 1.5];

/** By Wagner and Whitin's recursion. */
function cheapestLots() {
  const best = [0];
  for (let end = 1; end <= DEMANDS.length; end++) {
    const held = (start) => DEMANDS.slice(start, end).reduce((sum, demand, wait) => sum + HOLDING * wait * demand, 0);
    best[end] = least(
      times(end, (start) => start),
      (start) => best[start] + SETUP + held(start),
    );
  }
  return best.at(-1);
}

/** Ways to charge for making anything at all. Each gives the amount made and its cost. */
const SETUPS = {
  "a big M"(m, made) {
    const on = m.bool();
    m.constraint(made.leq(on.times(400)));
    return [made, on.times(SETUP)];
  },
  "a product with a boolean"(m, made) {
    const on = m.bool();
    return [made.times(on), on.times(SETUP)];
  },
  "an implication"(m, made) {
    const on = m.bool();
    m.constraint(m.implies(on.not(), made.eq(0)));
    return [made, on.times(SETUP)];
  },
  "a comparison as a number": (_, made) => [made, made.gt(0).times(SETUP)],
  iif: (m, made) => [made, m.iif(made.eq(0), 0, SETUP)],
  "a rounding": (m, made) => [made, m.ceil(made.div(400)).times(SETUP)],
  "a steep piecewise function": (m, made) => [made, m.piecewise([0, 1, 400], [0, SETUP, SETUP], made)],
  "a minimum": (m, made) => [made, m.min(made.times(SETUP), SETUP)],
};

const SIZE = 25;
const COSTS = times(SIZE, (i) => times(SIZE, (j) => ((i + 1) * (SIZE - ((7 * j) % SIZE)) * 3) / 2));
/** The rearrangement inequality: the largest of one factor goes with the least of the other. */
const CHEAPEST_MATCHING = times(SIZE, (i) => ((i + 1) * (SIZE - i) * 3) / 2).reduce((a, b) => a + b);

const MATCHINGS = {
  booleans(m) {
    const x = COSTS.map((row) => row.map(() => m.bool()));
    for (const [i, row] of x.entries())
      m.constraint(
        m
          .sum(row)
          .eq(1)
          .and(m.sum(x.map((each) => each[i])).eq(1)),
      );
    return m.scalar(COSTS.flat(), x.flat());
  },
  "integers that differ"(m) {
    const x = COSTS.map(() => m.int(0, SIZE - 1));
    m.constraint(allDifferent(x));
    return m.sum(x.map((job, i) => m.array(COSTS[i]).at(job)));
  },
  "a list"(m) {
    const [list, table] = [m.list(SIZE), m.array(COSTS)];
    m.constraint(list.count().eq(SIZE));
    return m.sum(m.range(0, SIZE), (i) => table.at(i, list.at(i)));
  },
};

describe.each(BACKENDS)("$name", ({ solve, solveSync, startSession, explain }) => {
  describe("the linear solver proves", () => {
    const expectCheapestLots = async (write, most) => {
      const m = new Model();
      let stock = m.constant(0);
      const costs = DEMANDS.flatMap((demand) => {
        const [made, setup] = write(m, m.float(0, most));
        stock = m.sum(stock, made, -demand);
        m.constraint(stock.geq(0));
        return [setup, stock.times(HOLDING)];
      });
      m.minimize(m.sum(costs));
      const result = await solve(m, TIMED);
      expect(result).toMatchObject({ status: "optimal", objectives: [expect.closeTo(cheapestLots(), 3)] });
      expect(result.stats.linear).toBe("whole");
    };

    test.each(Object.entries(SETUPS))("lot sizes with setups written as %s", (_, write) =>
      expectCheapestLots(write, 400),
    );

    test.each([1e9, Infinity])("lot sizes of up to %d, which is no use as a big M", async (most) => {
      for (const name of ["an implication", "a comparison as a number", "iif"])
        await expectCheapestLots(SETUPS[name], most);
    });

    test.each(Object.entries(MATCHINGS))("a matching written as %s", async (_, write) => {
      const m = new Model();
      m.minimize(write(m));
      expect(await solve(m, REPEATABLE)).toMatchObject({ status: "optimal", objectives: [CHEAPEST_MATCHING] });
    });

    test("a convex quadratic objective", async () => {
      const m = new Model();
      const [x, y] = times(2, () => m.float(-Infinity, Infinity));
      const rule = x.plus(y).eq(4);
      m.constraint(rule);
      m.minimize(m.sum(m.pow(x.minus(1), 2), y.times(y).times(2), x.times(y)));
      const result = await solve(m, TIMED);
      expect(result).toMatchObject({ status: "optimal", objectives: [near(8.5)] });
      expect(result.value([x, y])).toEqual([near(3.5), near(0.5)]);
      expect(result.sensitivity.dual(rule)).toEqual(near(5.5));
    });

    test("objectives one after another", async () => {
      const m = new Model();
      const [x, y, z] = times(3, () => m.float(0, 10));
      const extra = m.bool();
      m.constraint(m.sum(x, y, z).leq(extra.times(2.5).plus(12)));
      m.maximize(m.sum(x, y, z));
      m.minimize(x.minus(y));
      m.maximize(z);
      const result = await solve(m, TIMED);
      expect(result).toMatchObject({ status: "optimal", objectives: [near(14.5), near(-10), near(4.5)] });
    });

    test("that a model is unbounded, or only seems so", async () => {
      const statusOf = async (upper, rule = (x, n) => x.geq(n)) => {
        const m = new Model();
        const [x, n] = [m.float(0, upper), m.int(0, 9)];
        m.constraint(rule(x, n));
        m.maximize(x.minus(n));
        const { status, bounds } = await solve(m, REPEATABLE);
        return [status, bounds[0]];
      };
      expect(await statusOf(Infinity)).toEqual(["unbounded", Infinity]);
      // HiGHS takes this limit to be infinite.
      expect((await statusOf(1e25))[0]).not.toBe("unbounded");
      expect((await statusOf(Infinity, (_, n) => n.times(0.4).eq(1)))[0]).toBe("infeasible");
    });

    test("a shortage that explain then names", async () => {
      const m = new Model();
      const shifts = times(30, () => m.int(0, 3));
      m.constraint(shifts[0].neq(1), "no early shift");
      for (const [shift, need] of [13, 11, 7].entries())
        m.constraint(count(shifts, shift + 1, [need, 30]), `cover ${shift}`);
      const { conflict, minimal } = await explain(m, { iterationLimit: 1e6 });
      expect([conflict, minimal]).toEqual([["cover 0", "cover 1", "cover 2"], true]);
    });
  });

  describe("where only a part is linear", () => {
    test.each([
      ["a sine", (m, x) => m.sin(x)],
      ["a user's function", (m, x) => m.call(m.doubleExternalFunction(Math.sin, { min: -1, max: 1 }), x)],
    ])("the rest gives a bound beside %s", async (_, curve) => {
      const m = new Model();
      const [x, y] = times(2, () => m.float(0, 100));
      m.constraint(x.plus(y).geq(50));
      m.minimize(m.sum(x.times(2), y.times(3), curve(m, x)));
      const { status, bounds, stats } = await solve(m, BRIEF);
      expect([status, bounds, stats.linear]).toEqual(["feasible", [near(99)], "part"]);
    });

    test("the floats get their best values for the order of a list", async () => {
      const m = new Model();
      const wishes = [3.3, 1.7, 2.9, 3.1, 2.2];
      const order = m.list(wishes.length);
      m.constraint(order.count().eq(wishes.length));
      const slots = wishes.map(() => m.float(0, 20));
      const wishAt = (k) => m.array(wishes).at(order.at(k));
      // No row can hold this gap while the order is open.
      const gap = (k) => m.sqrt(m.sum(m.range(0, order.indexOf(k).plus(1)), (i) => m.exp(wishAt(i).div(9))));
      for (let k = 1; k < slots.length; k++) m.constraint(slots[k].eq(slots[k - 1].plus(gap(k))));
      m.minimize(m.sum(slots.map((slot, k) => m.pow(slot.minus(wishAt(k)).minus(5), 2))));
      const result = await solve(m, BRIEF);
      // At the best first slot, the misses cancel.
      const misses = result.value(slots).map((slot, k) => slot - wishes[result.value(order)[k]] - 5);
      expect(Math.abs(misses.reduce((a, b) => a + b))).toBeLessThan(1e-9);
      expect(result.stats.linear).toBe("part");
    });
  });

  test("no proof rests on a big M of 1e9", async () => {
    const m = new Model();
    const sites = times(12, () => ({ open: m.bool(), sent: m.float(0, 1e9) }));
    for (const { open, sent } of sites) m.constraint(sent.leq(open.times(1e9)));
    for (const [k, { sent }] of sites.entries()) m.constraint(sent.plus(sites[(k + 1) % 12].sent).geq(1));
    m.minimize(m.sum(sites.map(({ open, sent }) => open.times(100).plus(sent))));
    const { status, objectives, bounds } = await solve(m, BRIEF);
    expect([status, objectives]).toEqual(["feasible", [near(606)]]);
    expect(bounds[0]).toBeLessThan(7);
  });

  describe("a linear programme's sensitivity", () => {
    test("says what each limit and each unused product is worth", () => {
      const { m, doors, windows, frames, rules } = glassworks();
      const { objectives, sensitivity, value } = solveSync(m, REPEATABLE);
      expect([objectives, value([doors, windows, frames])]).toEqual([[36], [2, 6, 0]]);
      // The second rule has its limit on the left.
      expect(rules.map(sensitivity.dual)).toEqual([0, near(-1.5), near(1)]);
      expect(sensitivity.dual("plant 2")).toEqual(near(1));
      expect([doors, frames].map(sensitivity.reducedCost)).toEqual([near(0), near(-3)]);
      expect(solveSync(glassworks([4, 12, 18.5]).m, REPEATABLE).objectives).toEqual([near(36.5)]);
      expect(() => sensitivity.dual("plant 9")).toThrow('no constraint is named "plant 9"');
      expect(() => sensitivity.dual(doors.leq(7))).toThrow("is not a constraint");
      expect(() => sensitivity.reducedCost(doors.plus(1))).toThrow("is not a decision");
    });

    test("is there even if the engines prove the optimum first, and not with integers", async () => {
      const m = new Model();
      const x = m.float(2, 5);
      m.minimize(x.times(3));
      expect((await solve(m, TIMED)).sensitivity.reducedCost(x)).toBe(3);
      m.constraint(x.geq(m.int(3, 4)));
      expect(await solve(m, TIMED)).not.toHaveProperty("sensitivity");
    });
  });

  describe("beside the engines, the linear solver", () => {
    test("gives the same result every time, with one thread and a limit on iterations", async () => {
      const { m, picks } = marketSplit(5);
      const options = { iterationLimit: 200_000, threads: 1, seed: 3 };
      const results = [await solve(m, options), solveSync(m, options), await solve(m, options)];
      const [first, ...others] = results.map(({ objectives, bounds, value }) => [objectives, bounds, value(picks)]);
      expect(others).toEqual([first, first]);
      expect(results[0]).toMatchObject({ status: "feasible", stats: { linear: "whole", iterations: 200_000 } });
    });

    test.each([1, 2])("stops on a signal in the middle of branch and bound, on %i thread(s)", async (threads) => {
      const controller = new AbortController();
      const { m } = marketSplit(7);
      const session = startSession(m, { threads });
      let result;
      do result = await session.solve({ timeLimit: "300ms" });
      while (result.stats.linear === "unused");
      const onProgress = () => controller.abort();
      result = await session.solve({ timeLimit: "1h", signal: controller.signal, onProgress });
      session.close();
      expect(result).toMatchObject({ status: "feasible", stopReason: "aborted", stats: { linear: "whole" } });
      expect(result.stats.threads).toBeLessThanOrEqual(threads);
    });

    test("goes on over the runs of a session, and follows changes and pins", async () => {
      const { m, doors, windows } = glassworks();
      const session = startSession(m, { ...TIMED, initial: [[doors, 1]], pinned: [doors] });
      expect(await session.solve()).toMatchObject({ status: "optimal", objectives: [near(33.75)] });
      m.constraint(windows.leq(2));
      expect(await session.solve()).toMatchObject({ status: "optimal", objectives: [near(15.75)] });
      session.close();
    });

    test("ends a search by its bound and gapLimit", async () => {
      const { m } = marketSplit(7, (model) => {
        const [x, y] = times(2, () => model.float(0, 1e6));
        model.constraint(x.times(2).plus(y).geq(2e5));
        return x.plus(y);
      });
      const { stopReason, bounds } = await solve(m, { ...TIMED, gapLimit: 0.01 });
      expect([stopReason, bounds[0] >= 1e5 - 1e-3]).toEqual(["gapLimit", true]);
    });

    test.each([
      ["a tour", () => endlessTour(), { timeLimit: "300ms" }],
      ["a short limit", () => glassworks().m, { timeLimit: "500us" }],
      ["few iterations", () => glassworks().m, { iterationLimit: 1000 }],
      ["linear: false", () => glassworks().m, { ...BRIEF, linear: false }],
      ['search: "local"', () => glassworks().m, { ...BRIEF, search: "local" }],
    ])("is not loaded for %s", async (_, make, options) => {
      const made = make();
      const broken = options.linear ?? linearSolver({ wasmUrl: "file:///nowhere/highs.wasm" });
      expect((await solve(made.m ?? made, { ...options, linear: broken })).stats.linear).toBe("unused");
    });

    test.each([
      ["is missing", "file:///nowhere/highs.wasm", /^HiGHS did not load: .*ENOENT/],
      ["is damaged", import.meta.url, /^HiGHS did not load: .*magic/],
    ])("says so if its code %s, and the engines go on", (_, wasmUrl, message) => {
      const { status, objectives, stats } = solveSync(glassworks().m, {
        ...BRIEF,
        linear: linearSolver({ wasmUrl }),
      });
      expect([status, stats.linear, stats.iterations]).toEqual(["feasible", "failed", 1e5]);
      expect(stats.linearFailure).toMatch(message);
      expect(objectives[0]).toBeGreaterThan(35);
    });

    test("is an option that is checked", () => {
      expect(() => solveSync(glassworks().m, { linear: true })).toThrow("option linear must be false, or what");
      expect(() => linearSolver({ wasm: "a" })).toThrow('unknown option "wasm"');
    });
  });
});
