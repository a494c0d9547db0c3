import { Model } from "@scree/core-model";
import { NO_NUMERICAL_PROOF, solveOn, solveSyncOn, startSessionOn } from "@scree/core-model/backend";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";

const SECRET = 123_456.789;

/** Only one value in a billion opens it, and nothing says how near a guess is. */
function safe() {
  const m = new Model();
  const x = m.float(0, 1e9);
  const y = m.float(0, 10);
  m.constraint(y.geq(m.iif(m.sin(x).eq(m.sin(SECRET)), 1, 5)));
  m.minimize(y);
  return { m, x, y };
}

/** A subsolver on the calling thread that hands over what it is given, in its first turn. */
class Oracle {
  busy = false;
  proof = NO_NUMERICAL_PROOF;
  essential = false;
  closingShare = 0;
  offers = [];
  turns = [];
  closed = false;

  constructor(values, claims = {}) {
    this.values = values && Float64Array.from(values);
    this.claims = { ...NO_NUMERICAL_PROOF, ...claims };
  }

  share() {
    return this.turns.length === 0 ? 1 : 0;
  }

  beginTurn(limits) {
    this.turns.push(limits);
    this.busy = true;
  }

  advance() {
    if (!this.busy) return false;
    this.found = this.values;
    this.proof = this.claims;
    this.busy = false;
    return true;
  }

  takeBest() {
    const { found } = this;
    this.found = undefined;
    return found;
  }

  offer(assignment) {
    this.offers.push(Array.from(assignment));
  }

  halt() {}

  close() {
    this.closed = true;
  }
}

const bound = (...values) => ({ bounds: values.map((value) => ({ value, tolerance: 1e-6 })) });

describe.each(BACKENDS)("$name", async ({ specifier }) => {
  const { backend } = await import(`${specifier}/internal`);
  const beside = (...subsolvers) => ({
    ...backend,
    linear: undefined,
    subsolvers: subsolvers.map((each) => () => each),
  });
  const counted = { threads: 1, iterationLimit: 4000 };

  test.each([counted, { threads: 1, timeLimit: "1m" }, { threads: 2, timeLimit: "1m" }])(
    "its solution and its bound end the search, with %o",
    async (options) => {
      const { m, x } = safe();
      const oracle = new Oracle([SECRET, 1], bound(1));
      const result = await solveOn(beside(oracle), m, options);
      expect([result.status, result.stopReason, result.value(x), result.bounds]).toEqual([
        "optimal",
        "proved",
        SECRET,
        [1],
      ]);
      expect(oracle.closed).toBe(true);
    },
  );

  test("the engines go on from its solution, and it hears of theirs", () => {
    const { m, x, y } = safe();
    const oracle = new Oracle([SECRET, 3]);
    const result = solveSyncOn(beside(oracle), m, counted);
    expect([result.status, result.value(x)]).toEqual(["feasible", SECRET]);
    expect(result.value(y)).toBeCloseTo(1, 3);
    expect(oracle.offers[0][1]).toBeGreaterThan(4.99);
    expect(result.stats.iterations).toBeLessThanOrEqual(counted.iterationLimit);
  });

  test.each([
    ["breaks a constraint", [0, 1]],
    ["leaves a domain", [SECRET, 11]],
    ["is not a number", [SECRET, Number.NaN]],
  ])("an assignment that %s is not taken", (_, values) => {
    const { m, x } = safe();
    const result = solveSyncOn(beside(new Oracle(values)), m, counted);
    expect(result.objectives[0]).toBeCloseTo(5, 3);
    expect(result.value(x)).not.toBe(SECRET);
  });

  test.each([bound(7), { infeasible: true }])("a claim that a solution contradicts is dropped: %o", (claims) => {
    const result = solveSyncOn(beside(new Oracle(undefined, claims)), safe().m, counted);
    expect([result.status, result.bounds]).toEqual(["feasible", [0]]);
  });

  test("its bound reaches the result and the gap limit", async () => {
    const result = await solveOn(beside(new Oracle(undefined, bound(4.9))), safe().m, {
      gapLimit: 0.03,
      timeLimit: "1m",
    });
    expect([result.status, result.stopReason, result.bounds]).toEqual(["feasible", "gapLimit", [4.9]]);
  });

  test("a hair's gain in the first objective does not outweigh the second", () => {
    const m = new Model();
    const [x, y] = [m.float(0, 10), m.float(0, 1e9)];
    m.constraint(x.times(2).geq(2));
    m.minimize(x.times(100));
    m.minimize(m.iif(m.sin(y).eq(m.sin(SECRET)), 1, 5).plus(m.abs(m.cos(y))));
    const second = 1 + Math.abs(Math.cos(SECRET));
    const initial = [
      [x, 1 - 2e-10],
      [y, 0],
    ];
    const result = solveSyncOn(beside(new Oracle([1, SECRET], bound(100, second))), m, { ...counted, initial });
    expect([result.status, result.value([x, y])]).toEqual(["optimal", [1, SECRET]]);
  });

  test("two can work at once, and last over the runs of a session", () => {
    const { m } = safe();
    const [finder, prover] = [new Oracle([SECRET, 1]), new Oracle(undefined, bound(1))];
    const session = startSessionOn(beside(finder, prover), m, counted);
    expect([session.solveSync().status, session.solveSync().status]).toEqual(["optimal", "optimal"]);
    expect([finder.turns.length, finder.closed]).toEqual([1, false]);
    session.close();
    expect([finder.closed, prover.closed]).toEqual([true, true]);
  });

  test.each([{ search: "local" }, { metaheuristic: "tabu" }])(
    "it takes no part when the user chooses %o",
    (options) => {
      const oracle = new Oracle([SECRET, 1]);
      solveSyncOn(beside(oracle), safe().m, { ...counted, ...options });
      expect(oracle.turns).toEqual([]);
    },
  );

  test.each([1, 2])("while it keeps the only thread or one of %i, the run still ends on time", async (threads) => {
    const hog = Object.assign(new Oracle(), { share: () => 1, advance: () => false });
    const result = await solveOn(beside(hog), safe().m, { threads, timeLimit: "150ms" });
    expect([result.stopReason, hog.turns.length]).toEqual(["timeLimit", 1]);
  });
});
