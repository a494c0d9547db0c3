import { Model } from "@scree/core-model";
import { solveSync } from "@scree/ts-solver";
import { describe, expect, test } from "vitest";
import { readProblem, writeLp, writeMps } from "../dist/index.js";
import { Source } from "../dist/input/source.js";
import { linearModel } from "../dist/linear/model.js";
import { readLp } from "../dist/lp/read.js";
import { readMps } from "../dist/mps/read.js";
import { MPS } from "./linear-files.js";
import { shownLp, shownMps } from "./linear-helpers.js";

function modelOf(build) {
  const m = new Model();
  build(m);
  return m;
}

const optimumOf = (model) => {
  const { status, objectives } = solveSync(model, { search: "complete", linear: false });
  return { status, objectives };
};

test("a range stays one row in MPS if its width is exact, and is two in LP", () => {
  const { model } = readProblem(MPS);
  expect(shownMps(writeMps(model)).rows).toEqual(shownMps(MPS).rows);
  expect(shownLp(writeLp(model)).rows.slice(2, 4)).toEqual([
    "orders_min: 1 chairs, 1 tables in 2..Infinity",
    "orders_max: 1 chairs, 1 tables in -Infinity..6",
  ]);
  const inexact = readProblem("min\n x\nst\n r: -1e10 <= x <= 0.1\nbounds\n x free\nend").model;
  expect(shownMps(writeMps(inexact)).rows).toEqual([
    "r_min: 1 x in -10000000000..Infinity",
    "r_max: 1 x in -Infinity..0.1",
  ]);
});

describe.each([
  ["writeMps", writeMps, shownMps, readMps],
  ["writeLp", writeLp, shownLp, readLp],
])("%s", (caller, write, shown, read) => {
  test("keeps the direction, the order, the bounds and every digit", () => {
    const model = modelOf((m) => {
      const x = m.float(-Infinity, Infinity, "x");
      m.int(-3, 4, "unused");
      const [n, y, b] = [m.int(0, Infinity, "n"), m.float(-Infinity, -1, "y"), m.bool("b")];
      m.constraint(
        x
          .times(1 / 3)
          .plus(n)
          .geq(1e-7),
        "low",
      );
      m.constraint(x.minus(y).eq(b.times(2)));
      m.maximize(m.sum(x.times(-2), b, 7).named("gain"));
    });
    const text = write(model);
    expect(shown(text)).toMatchObject({
      objective: expect.stringMatching(/^maximize -2 x, (0 \w+, )*1 b, 7 Constant; 0$/),
      columns: [
        "x -Infinity..Infinity",
        "unused -3..4 integer",
        "n 0..Infinity integer",
        "y -Infinity..-1",
        "b 0..1 integer",
        "Constant 1..1",
      ],
      rows: [`low: ${1 / 3} x, 1 n in 1e-7..Infinity`, "c2: 1 x, -1 y, -2 b in 0..0"],
      warnings: [],
    });
    expect(write(readProblem(text).model)).toBe(text);
  });

  test("keeps a convex quadratic objective", () => {
    const { model } = readProblem("max\n x + [ -4 x ^ 2 + 2 x * y - 6 y ^ 2 ] / 2\nbounds\n x <= 5\n y <= 5\nend");
    expect(shown(write(model)).objective).toMatch(/^maximize 1 x, (0 y, )?-2 x\*x, 1 x\*y, -3 y\*y; 0$/);
  });

  test("makes names safe and unique, and leaves those that are", () => {
    const names = [
      "a b",
      "a_b",
      "a_b",
      undefined,
      "x4",
      "end",
      "RHS",
      "1st",
      "inflow",
      "$",
      "#",
      "*",
      "q\nEnd",
      "x[1]",
      "é:",
      "z".repeat(300),
    ];
    const model = modelOf((m) => {
      for (const [j, name] of names.entries()) m.constraint(m.int(0, 99, name).geq(j + 1), name);
      m.minimize(m.sum(m.decisions).named("a_b"));
    });
    const back = readProblem(write(model)).model;
    for (const written of [back.decisions, back.constraints].map((all) => all.map(({ name }) => name))) {
      expect(new Set(written).size).toBe(names.length);
      expect([written[1], written[4]]).toEqual(["a_b", "x4"]);
      expect(written.filter((name) => name.length > 255)).toEqual([]);
    }
    expect(optimumOf(back)).toEqual({ status: "optimal", objectives: [136] });
  });

  test.each([
    ["nothing", () => {}],
    ["a false constant", (m) => m.constraint(false)],
    [
      "logic",
      (m, x, y, b) => [m.constraint(m.or(x.geq(4), y.leq(-2))), m.minimize(m.iif(b, x.times(x.gt(1)), y.plus(9)))],
    ],
    ["extremes", (m, x, y) => [m.constraint(m.dist(x, y).leq(3)), m.maximize(m.min(x, m.abs(y)).minus(m.max(y, 1)))]],
    ["a table", (m, x, y) => [m.constraint(x.neq(y)), m.minimize(m.at([5, 3, 9, 1, 4, 8], x).minus(y.eq(3).times(4)))]],
    ["listed values", (m, x) => m.maximize(m.int([1, 4, 20]).mod(7).plus(x))],
    ["a set", (m, x) => [m.constraint(m.set(4).count().geq(x)), m.maximize(x)]],
  ])("a model of %s keeps its optimum", (_, build) => {
    const model = modelOf((m) => build(m, m.int(0, 5), m.int(-4, 4), m.bool()));
    if (model.objectives.length === 0) model.minimize(0);
    const programme = read(new Source(write(model), "a"));
    // The true values of the further columns are whole, and complete search takes no floats.
    for (const column of programme.columns) column.integer = true;
    const [before, after] = [optimumOf(model), optimumOf(linearModel(programme).model)];
    expect(after).toEqual(
      before.status === "optimal" ? before : { status: "infeasible", objectives: expect.anything() },
    );
  });

  test.each([
    [(m, x) => m.constraint(m.sin(x).leq(0.5), "wave"), "the constraint wave cannot be written exactly"],
    [(m, x) => m.constraint(x.lt(2)), "the constraint lt(x, 2) needs a strict comparison"],
    [(m, x) => m.maximize(x.times(x)), "the objective cannot be written exactly"],
    [(m, x) => [m.minimize(x), m.maximize(x)], "a file holds one objective, but the model has 2"],
  ])("refuses what rows cannot say: %#", (build, message) => {
    const model = modelOf((m) => {
      const x = m.float(0, 5, "x");
      m.constraint(x.geq(1), "before");
      build(m, x);
      m.constraint(x.leq(4), "after");
    });
    expect(() => write(model)).toThrow(`${caller}: ${message}`);
  });
});
