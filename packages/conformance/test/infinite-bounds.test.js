import { Model } from "@scree/core-model";
import { NO_NUMERICAL_PROOF, solveOn } from "@scree/core-model/backend";
import { allDifferent, circuit } from "@scree/global-constraints";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { collect } from "../src/proofs/truth.js";
import { times } from "../src/random.js";

/** The engines without a linear solver. */
const ALONE = { threads: 1, iterationLimit: 50_000, linear: false };
const free = (m, kind = "float") => m[kind](-Infinity, Infinity);
const outcome = ({ status, stopReason, bounds }) => [status, stopReason, ...bounds];

function modelOf(build) {
  const m = new Model();
  return { m, ...build(m) };
}

/** A subsolver that is wanted only after a while, and then hands over what it was given. */
function lateSubsolver(values, claims = {}) {
  let [found, asked, done] = [undefined, 0, false];
  const subsolver = {
    busy: false,
    proof: NO_NUMERICAL_PROOF,
    essential: false,
    closingShare: 0,
    share: ({ elapsed }) => Number(!done && (elapsed === Infinity || ++asked > 20)),
    beginTurn() {
      [found, done] = [values && Float64Array.from(values), true];
      subsolver.proof = { ...NO_NUMERICAL_PROOF, ...claims };
    },
    takeBest() {
      const best = found;
      found = undefined;
      return best;
    },
    advance: () => false,
    offer() {},
    halt() {},
    close() {},
  };
  return subsolver;
}

describe.each(BACKENDS)("$name", async ({ specifier, solve, solveSync, solutions, explain, startSession }) => {
  const { backend } = await import(`${specifier}/internal`);
  const beside = (subsolver) => ({ ...backend, subsolvers: [() => subsolver] });

  test.each(["int", "float"])("the least %s from 0 on is optimal, and the greatest is not", (kind) => {
    const solveFor = (direction) => {
      const m = new Model();
      m[direction](m[kind](0, Infinity));
      return solveSync(m, ALONE);
    };
    expect(outcome(solveFor("minimize"))).toEqual(["optimal", "proved", 0]);
    expect(outcome(solveFor("maximize"))).toEqual(["feasible", "rangeLimit", Infinity]);
  });

  test("free floats are searched at the scale that matters", () => {
    const m = new Model();
    const [x, y, z] = times(3, () => free(m));
    m.minimize(m.sum(m.pow(x.minus(3), 2), m.exp(y).minus(y), m.abs(z.minus(5e9)).times(1e-9)));
    const result = solveSync(m, ALONE);
    expect(result.objectives[0]).toBeCloseTo(1, 8);
    expect(result.value([x, y])).toEqual([expect.closeTo(3, 3), expect.closeTo(0, 3)]);
  });

  test("powers of free integers stay exact, and leave the other decisions their range", () => {
    const m = new Model();
    const [x, y] = times(2, () => free(m, "int"));
    m.constraint(m.prod(x, x, x, x, x).eq(-(17 ** 5)));
    m.constraint(y.mod(1000).eq(7).and(m.intDiv(y, 1000).eq(1000)));
    expect(solveSync(m, ALONE).value([x, y])).toEqual([-17, 1_000_007]);
  });

  test("the best solution bounds the rest of the search, so complete search proves it", () => {
    const m = new Model();
    const starts = times(4, () => m.int(0, Infinity));
    const end = free(m, "int");
    for (const [i, start] of starts.entries()) {
      m.constraint(start.plus(i + 2).leq(end));
      for (const [j, other] of starts.slice(0, i).entries())
        m.constraint(m.or(start.plus(i + 2).leq(other), other.plus(j + 2).leq(start)));
    }
    m.minimize(end);
    expect(outcome(solveSync(m, ALONE))).toEqual(["optimal", "proved", 14]);
  });

  test("a contradiction that needs no bounds is proved and explained", async () => {
    const m = new Model();
    const [x, y] = times(2, () => m.float(0, Infinity));
    m.constraint(x.minus(y).leq(9), "near");
    m.constraint(x.plus(y).leq(-1), "negative");
    expect(solveSync(m, ALONE).status).toBe("infeasible");
    expect(await explain(m, ALONE)).toEqual({ status: "infeasible", conflict: ["negative"], minimal: true });
  });

  test("solutions that lie only beyond the ranges searched are not ruled out", async () => {
    const m = new Model();
    const x = m.int(0, Infinity);
    m.constraint(m.intDiv(m.intDiv(x, 1e6), 1e6).geq(5));
    expect(outcome(solveSync(m, ALONE))).toEqual(["unknown", "rangeLimit"]);
    expect((await explain(m, ALONE)).status).toBe("unknown");
    const listing = solutions(m);
    expect([await collect(listing, x), listing.stopReason]).toEqual([[], "rangeLimit"]);
    expect(solveSync(m, { ...ALONE, initial: [[x, 7e12]] }).status).toBe("optimal");
    expect(solveSync(m, { ...ALONE, initial: [[x, 7e12]], pinned: [x] }).value(x)).toBe(7e12);
  });

  test("a listing is complete only if the constraints bound every decision", async () => {
    const listed = async (rule) => {
      const m = new Model();
      const x = m.int(0, Infinity);
      m.constraint(rule(m, x));
      const listing = solutions(m);
      return [(await collect(listing, x)).sort(), listing.stopReason];
    };
    expect(await listed((_, x) => x.times(x).leq(4))).toEqual([[0, 1, 2], "proved"]);
    expect(await listed((m, x) => m.or(x.leq(1), m.intDiv(m.intDiv(x, 1e6), 1e6).eq(5)))).toEqual([
      [0, 1],
      "rangeLimit",
    ]);
  });

  test("a gap is not measured from an assumed bound", () => {
    const m = new Model();
    const [x, y] = times(2, () => m.int(0, Infinity));
    m.constraint(x.mod(1009).eq(y.mod(997)).and(x.lt(y)));
    m.maximize(x);
    expect(solveSync(m, { ...ALONE, gapLimit: 0.9 }).stopReason).not.toBe("gapLimit");
  });

  test("global constraints and lengths take decisions without bounds", () => {
    const m = new Model();
    const [next, apart] = [times(5, () => free(m, "int")), times(4, () => m.int(-Infinity, 3))];
    const length = m.int(0, Infinity);
    m.constraint(circuit(next).and(allDifferent(apart)));
    m.constraint(m.sum(m.range(0, length), (i) => i).eq(45));
    m.maximize(m.sum(apart));
    const result = solveSync(m, ALONE);
    expect([result.objectives[0], result.value(length)]).toEqual([6, 10]);
  });

  test("a start whose integers are not exact is no solution", () => {
    const m = new Model();
    const x = m.int(0, Infinity);
    m.constraint(x.times(x).plus(1).eq(x.times(x)));
    expect(solveSync(m, { ...ALONE, initial: [[x, 1e12]] }).status).toMatch(/unknown|infeasible/);
  });

  test("a session goes on after a constraint has bounded its model", () => {
    const m = new Model();
    const x = m.int(0, Infinity);
    m.maximize(x);
    const session = startSession(m, ALONE);
    expect([session.solveSync().status, session.solveSync().status]).toEqual(["feasible", "feasible"]);
    m.constraint(x.times(3).leq(100));
    expect(outcome(session.solveSync())).toEqual(["optimal", "proved", 33]);
    session.close();
  });

  test("the linear solver sees the true bounds", async () => {
    const m = new Model();
    const xs = times(5, () => free(m));
    const whole = free(m, "int");
    for (const [i, x] of xs.entries()) m.constraint(x.leq(i === 0 ? 1 : xs[i - 1].times(1000).minus(xs[0]).plus(1)));
    m.maximize(xs[4]);
    const limits = { timeLimit: "1m" };
    expect(outcome(await solve(m, limits))).toEqual(["optimal", "proved", 1e12]);
    m.maximize(whole);
    expect((await solve(m, limits)).status).toBe("unbounded");
  });

  describe.each([ALONE, { threads: 1, timeLimit: "1m" }, { threads: 2, timeLimit: "1m" }])("with %o", (limits) => {
    const options = { ...limits, linear: false };
    /** The constraint holds throughout the ranges searched, and fails from 5 · 10^12 on. */
    const capped = (m) => {
      const x = m.int(0, Infinity);
      m.constraint(m.intDiv(m.intDiv(x, 1e6), 1e6).leq(4));
      m.maximize(x);
      return { x };
    };

    test("the engines wait for a subsolver, whose solution from far outside stays as it is", async () => {
      const { m, x } = modelOf(capped);
      const best = 5e12 - 1;
      const result = await solveOn(
        beside(lateSubsolver([best], { bounds: [{ value: -best, tolerance: 0 }] })),
        m,
        options,
      );
      expect([...outcome(result), result.value(x)]).toEqual(["optimal", "proved", best, best]);
    });

    test("the engines are not given a solution from outside their ranges", async () => {
      const offered = [];
      const spying = (...given) => {
        const pool = backend.createPool(...given);
        return Object.assign(pool, { offer: ({ assignment }) => offered.push(assignment[0]) });
      };
      const result = await solveOn(
        { ...beside(lateSubsolver([4e12])), createPool: spying },
        modelOf(capped).m,
        options,
      );
      expect([result.objectives, offered]).toEqual([[4e12], []]);
    });

    test("its solution must meet a constraint that the engines never need to check", async () => {
      const { m, x } = modelOf(capped);
      const result = await solveOn(beside(lateSubsolver([6e12])), m, options);
      expect(outcome(result)).toEqual(["feasible", "rangeLimit", Infinity]);
      expect(result.value(x)).toBeLessThan(5e12);
    });

    test("an unbounded result holds a solution, which can be saved and opened", async () => {
      const m = new Model();
      const x = m.float(0, Infinity);
      m.maximize(x);
      const result = await solveOn(beside(lateSubsolver(undefined, { unbounded: true })), m, options);
      expect(outcome(result)).toEqual(["unbounded", "proved", Infinity]);
      const initial = JSON.parse(JSON.stringify(result));
      expect([initial.status, initial.version]).toEqual(["unbounded", 1]);
      expect(solveSync(m, { initial, pinned: [x] }).value(x)).toBe(result.value(x));
    });
  });
});
