import { Model } from "@scree/core-model";
import { AUDITOR } from "@scree/core-model/backend";
import { allDifferent, circuit, cumulative, noOverlap } from "@scree/global-constraints";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { audit, EXPLAINED } from "../src/proofs/audit.js";
import { Random, times } from "../src/random.js";

const FIRST_SEED = 1e6 * Number(process.env.SCREE_FUZZ ?? 0);
const SCALE = Number(process.env.SCREE_FUZZ_SCALE ?? 1);

const ints = (m, count, max) => times(count, () => m.int(0, max));
const weighted = (m, random, xs) => m.scalar(random.ints(xs.length, -4, 6), xs);
const scatter = ([a, b, c]) => (a * 7 + b * b * 3 + c * 5) % 6;
const excess = (values) => Math.max(0, values.reduce((a, b) => a + b) - 6);

/** For each kind of rule: what builds a model that needs it, and gives its integers; and what its JavaScript means. */
const CASES = {
  Row(m, random) {
    const xs = ints(m, 4, 5);
    times(3, () => m.constraint(m.or(times(2, () => weighted(m, random, xs).eq(random.int(0, 20))))));
    return xs;
  },
  Least(m, random) {
    const [index, ...xs] = ints(m, 4, 3);
    m.constraint(
      m
        .at(m.array([...xs, 2]), index)
        .plus(m.max(xs))
        .eq(m.min(xs).plus(random.int(1, 4))),
    );
    return [index, ...xs];
  },
  Product(m, random) {
    const [a, b, c] = times(3, () => m.int(random.int(-3, 1), 6));
    m.constraint(
      a
        .times(b)
        .minus(c.times(c))
        .eq(m.mod(a.plus(9), b)),
    );
    return [a, b, c];
  },
  Distinct(m) {
    // Domains that are this wide at first get no boolean for each value.
    const xs = ints(m, 4, 4000);
    m.constraint(allDifferent(xs));
    for (const x of xs) m.constraint(x.times(2).leq(6));
    return xs;
  },
  Hall(m, random) {
    const xs = times(6, () => m.int(random.int(0, 2), random.int(3, 5)));
    m.constraint(allDifferent(xs.map((x) => x.plus(random.int(0, 1)))));
    return xs;
  },
  Circuit(m, random) {
    const next = ints(m, 5, 4);
    m.constraint(circuit(next));
    return next.map((each) => m.at(random.ints(5, 0, 3), each));
  },
  Disjunctive(m, random) {
    const starts = times(4, () => m.int(random.int(0, 3), random.int(5, 8)));
    const lengths = [m.int(0, 2), ...random.ints(3, 2, 4)];
    m.constraint(noOverlap(starts.map((start, k) => m.range(start, start.plus(lengths[k])))));
    return [...starts, lengths[0]];
  },
  Cumulative(m, random) {
    const starts = ints(m, 4, 4);
    const [length, demand, capacity] = [m.int(1, 3), m.int(0, 2), m.int(2, 3)];
    const tasks = starts.map((start, k) => m.range(start, start.plus(k === 0 ? length : random.int(2, 4))));
    m.constraint(cumulative(tasks, [1, demand, 1, random.int(1, 2)], capacity));
    return [...starts, length, demand, capacity];
  },
  Value(m) {
    const xs = ints(m, 3, 3);
    const code = m.intExternalFunction((...values) => scatter(values), { min: 0, max: 5 });
    return [...xs, m.call(code, ...xs)];
  },
  Zero(m) {
    const xs = ints(m, 3, 3);
    m.constraint(m.custom(xs, { error: scatter }));
    return xs;
  },
  User(m) {
    const xs = ints(m, 3, 5);
    const propagate = (bounds) => {
      const room = 6 - bounds.reduce((sum, { min }) => sum + min, 0);
      for (const each of bounds) each.max = each.min + room;
    };
    m.constraint(m.custom(xs, { error: excess, propagate }));
    return xs;
  },
  "a cycle of differences"(m, random) {
    const xs = ints(m, 3, 1e9);
    const flag = m.bool();
    for (const [k, x] of xs.entries()) m.constraint(flag.or(x.plus(random.int(1, 3)).leq(xs[(k + 1) % 3])));
    m.minimize(flag);
    return [flag];
  },
};
const MEANINGS = { Value: scatter, Zero: scatter, User: excess };

test("each kind of rule has a case", () => {
  expect(Object.keys(CASES)).toEqual(EXPLAINED);
});

test("the audit refuses an explanation that lacks a premise", () => {
  // x + y ≤ 5, for x and y from 0 to 4.
  const formula = {
    lows: Float64Array.of(0, 0, 0, -4, 0, -4),
    kinds: [1],
    starts: [0, 4],
    sides: Int32Array.of(0, 0, 2, 4),
    numbers: [0, 5, 1, 1],
  };
  expect(audit(formula, 0, [5, -2, 2, 3])).toBe("Row");
  expect(() => audit(formula, 0, [5, -2, 2, 2])).toThrow(/do not imply/);
  expect(() => audit(formula, -1, [0, 1])).toThrow(/do not imply/);
});

describe.each(BACKENDS)("$name", { timeout: 60_000 * SCALE }, ({ solveSync }) => {
  test.each(Object.keys(CASES))("every explanation follows from its rule, in models that reach %s", (kind) => {
    let reached = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + 8 * SCALE; seed++) {
      const [m, random] = [new Model(), new Random(seed)];
      const xs = CASES[kind](m, random);
      m.maximize(weighted(m, random, xs));
      const seen = new Set();
      const auditor = ({ formulas: [formula] }, rule, literals) => {
        const key = `${rule} ${literals}`;
        if (!seen.has(key) && audit(formula, rule, literals, MEANINGS[kind]) === kind) reached++;
        seen.add(key);
      };
      expect(solveSync(m, { search: "complete", seed, iterationLimit: 1e6, [AUDITOR]: auditor }).stopReason).toBe(
        "proved",
      );
    }
    expect(reached).toBeGreaterThan(5);
  });
});
