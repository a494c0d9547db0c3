import { Model } from "@scree/core-model";
import { compileModel, evaluateAt } from "@scree/core-model/backend";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { upTo } from "../src/random.js";

const UNARY = ["log", "exp", "sin", "cos", "tan", "sqrt"];
const WIDEST = 1e300;

const within = (size) => fc.noBias(fc.integer()).map((bits) => (bits / 2 ** 31) * size);
const numbers = fc.oneof(
  fc.double({ min: -WIDEST, max: WIDEST, noNaN: true }),
  fc.integer({ min: -100, max: 3000 }),
  fc.integer({ min: -1000, max: 1000 }).map((turns) => (turns * Math.PI) / 2),
  within(1e-6).map((offset) => 1 + offset),
  ...[1.1, 10, 750, 1e7].map(within),
);
const places = fc.array(fc.tuple(within(90), within(180)), { minLength: 12, maxLength: 12 });

/** Adding 0 makes the two zeros one. */
const signless = (values) => Array.from(values, (value) => value + 0);

describe.each(BACKENDS)("$name", ({ createProbe, solveSync, solutions }) => {
  function expectSameBits(m, values) {
    const { objectives } = createProbe({ ...compileModel(m).program, start: Float64Array.from(values) }, 0).read();
    expect(signless(objectives)).toEqual(signless(evaluateAt(m, values).costs));
  }

  test("each function gives the reference evaluator's bits", () => {
    const m = new Model();
    const [x, y] = [m.float(-WIDEST, WIDEST), m.float(-WIDEST, WIDEST)];
    for (const name of UNARY) m.minimize(m[name](x));
    m.minimize(m.pow(x, y));
    m.minimize(m.pow(m.abs(x), y));
    const same = fc.property(numbers, numbers, (...values) => expectSameBits(m, values));
    fc.assert(same, { seed: 1, numRuns: 5000 });
  });

  test("distances on the sphere have the reference evaluator's bits", () => {
    const same = fc.property(places, (points) => {
      const m = new Model();
      const [from, to] = [m.int(0, points.length - 1), m.int(0, points.length - 1)];
      m.minimize(m.at(m.distances(points, "haversine"), from, to));
      for (const i of upTo(points.length)) for (const j of upTo(i)) expectSameBits(m, [i, j]);
    });
    fc.assert(same, { seed: 1, numRuns: 15 });
  });

  test("a ratio of logarithms that is exactly 1 is not refuted", () => {
    const m = new Model();
    const x = m.int(2, 3000);
    m.constraint(m.ceil(m.div(m.log(x), m.log(3))).leq(1));
    m.constraint(x.times(x).geq(9));
    const result = solveSync(m, { search: "complete", threads: 1 });
    expect([result.status, result.value(x)]).toEqual(["optimal", 3]);
  });

  // Only where the engine computes f(x) as the compiler computed f(k) is the difference exactly 0 at x = k.
  test.each([...UNARY, "pow"])(
    "no proof or listing misses a solution that rests on the last bit of %s",
    async (name) => {
      for (let k = 2; k < 60; k++) {
        const m = new Model();
        const f = (value) => (name === "pow" ? m.pow(value, 1.7) : m[name](value));
        const x = m.int(1, 60);
        const hit = m.ceil(m.min(1, m.dist(f(x), f(k)))).eq(0);
        m.maximize(hit);
        const result = solveSync(m, { search: "complete", threads: 1 });
        expect([result.status, result.value(x)]).toEqual(["optimal", k]);
        m.constraint(hit);
        const listed = [];
        for await (const each of solutions(m, { threads: 1 })) listed.push(each.value(x));
        expect(listed).toEqual([k]);
      }
    },
  );
});
