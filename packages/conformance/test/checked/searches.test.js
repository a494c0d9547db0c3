// Whole searches in the TypeScript engine's debug build, which throws if a predicted change was not the real one.
// sanitize.js gives the same models to the C++ engine's debug build.
import { Model } from "@scree/core-model";
import { compileModel, Op, Update } from "@scree/core-model/backend";
import { solveSync } from "@scree/ts-solver";
import { createProbe } from "@scree/ts-solver/internal";
import { afterEach, describe, expect, test, vi } from "vitest";
import { GraphChecker } from "../../../ts-solver/dist/graph/graph-checker.js";
import { HistogramInvariant } from "../../../ts-solver/dist/graph/invariants/histogram.js";
import { PathSumInvariant } from "../../../ts-solver/dist/graph/invariants/path-sum.js";
import { ValueTrail } from "../../../ts-solver/dist/graph/values/value-trail.js";
import { DirectPrices, TablePrices } from "../../../ts-solver/dist/moves/quadratic-prices.js";
import { TourMove } from "../../../ts-solver/dist/moves/tour.js";
import { WindowMove } from "../../../ts-solver/dist/moves/window.js";
import { repeatable, SOLVED } from "../../src/limits.js";
import { times } from "../../src/random.js";
import { randomModel, SHAPES } from "../../src/random-models.js";
import { STRUCTURES, structuredModel } from "../../src/structured-models.js";

/** Set SCREE_FUZZ to a seed, and SCREE_FUZZ_SCALE to a factor, to look at other and more models. */
const SEED = Number(process.env.SCREE_FUZZ ?? 1);
const RANDOM_MODELS = 20 * Number(process.env.SCREE_FUZZ_SCALE ?? 1);

const QUADRATIC = "a quadratic sum with asymmetric flows, asymmetric table";

function search(model, options) {
  const { status, violations } = solveSync(model, options);
  expect(violations.length === 0).toBe(SOLVED.test(status));
}

afterEach(() => vi.restoreAllMocks());

test("the structured models have every invariant, and every move that prices itself", () => {
  const programs = STRUCTURES.map((name) => compileModel(structuredModel(name, 1)).program);
  const withInvariant = programs.flatMap(({ nodes }) =>
    [...nodes.op].filter((_, node) => nodes.update[node] === Update.Invariant).map((op) => Op[op]),
  );
  expect([...new Set(withInvariant)].sort().join(" ")).toBe(
    "Array CallArray Clashes Custom Fold Histogram Order Overload Owner PathSum QuadraticSum Regular Scan",
  );
  for (const guides of ["tourGuides", "quadraticGuides", "windowGuides"])
    expect(programs.filter((program) => program[guides].length > 0).length, guides).toBeGreaterThan(2);
});

describe("every check holds", () => {
  test.each(STRUCTURES)("in %s", (name) => {
    const model = structuredModel(name, SEED);
    search(model, repeatable(1000, SEED));
    // A metaheuristic keeps specialists away, so tours get the general moves too.
    search(model, { ...repeatable(300, SEED), metaheuristic: "tabu" });
  });

  test.each(Object.keys(SHAPES))("in random models, with complete search too: %s", (shape) => {
    for (let seed = SEED * RANDOM_MODELS; seed < (SEED + 1) * RANDOM_MODELS; seed++)
      search(randomModel(shape, seed, 1 + (seed % 4)), { ...repeatable(300, seed), search: "auto" });
  });
});

test("checking the graph changes neither the course of a search nor the calls of users' code", () => {
  const run = () => {
    const m = new Model();
    const calls = [];
    const xs = times(8, () => m.int(0, 20));
    const distance = m.intExternalFunction((x, i) => calls.push(x) && Math.abs(x - 3 * i), { min: 0, max: 99 });
    const cells = m.array(xs);
    m.minimize(m.sum(m.range(m.int(6, 8)), (i) => m.call(distance, cells.at(i), i).plus(1)));
    solveSync(m, repeatable(1000));
    return calls;
  };
  const checks = vi.spyOn(GraphChecker.prototype, "notePropagation");
  const checked = run();
  expect(checks).toHaveBeenCalled();
  checks.mockImplementation(() => {});
  expect(run()).toEqual(checked);
});

describe("a check fails when", () => {
  /** Puts a fault into a method: `fault` gets the object and the right result, and gives the wrong one. */
  function spoil({ prototype }, method, fault) {
    const sound = prototype[method];
    vi.spyOn(prototype, method).mockImplementation(function (...given) {
      return fault(this, sound.apply(this, given));
    });
  }
  const oneLess = (_, result) => result - 1;
  const annealing = (name) => () =>
    solveSync(structuredModel(name, 1), { ...repeatable(50_000), metaheuristic: "annealing" });

  test.each(["reversalDelta", "exchangeDelta"])("a tour's %s is wrong", (method) => {
    spoil(TourMove, method, oneLess);
    expect(annealing("a tour, symmetric table")).toThrow("the change of a tour's length was predicted as");
  });

  test.each(Object.entries({ DirectPrices, TablePrices }))("a swap is priced wrongly by %s", (_, Prices) => {
    spoil(Prices, "delta", oneLess);
    expect(annealing(QUADRATIC)).toThrow("the change of a quadratic sum was predicted as");
  });

  test("the excess of windows is wrong", () => {
    spoil(WindowMove, "excessAfter", oneLess);
    expect(annealing("limits on windows, as costs")).toThrow("the change of the windows' cost was predicted as");
  });

  test("an invariant's value is wrong", () => {
    spoil(PathSumInvariant, "update", oneLess);
    expect(annealing("paths by lambda")).toThrow(`(operator ${Op.PathSum}) was predicted as`);
  });

  test("an element of a sequence is stale", () => {
    vi.spyOn(HistogramInvariant.prototype, "notify").mockImplementation(() => {});
    expect(annealing("loads of bins")).toThrow(/an element of node \d+/);
  });

  test("a rollback leaves something behind", () => {
    vi.spyOn(ValueTrail.prototype, "rollback").mockImplementation(ValueTrail.prototype.commit);
    const probe = createProbe(compileModel(structuredModel("folds over a list", 1)).program, 1);
    expect(() => times(500, () => probe.propose() && probe.rollback())).toThrow("a check of the engine failed");
  });
});
