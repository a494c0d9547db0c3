import assert from "node:assert/strict";
import { credibleBeside, evaluateAt, isOptimalBy, LinearSource, linearise } from "@scree/core-model/backend";
import * as exported from "@scree/global-constraints";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { least as leastOf } from "../src/brute-force.js";
import { CONSTRAINTS } from "../src/global-cases.js";
import { instanceOf } from "../src/global-instances.js";
import { solveAlone } from "../src/linear/alone.js";
import { mixedModel } from "../src/linear/mixed-models.js";
import { tangle } from "../src/proofs/puzzles.js";
import { countAssignments, sampleOf, truthOf } from "../src/proofs/truth.js";
import { Random, times } from "../src/random.js";
import { operatorsUsed, randomModel, SHAPES } from "../src/random-models.js";

/** Set SCREE_FUZZ to a seed, and SCREE_FUZZ_SCALE to a factor, to look at other and more models. */
const FIRST_SEED = 1e6 * Number(process.env.SCREE_FUZZ ?? 0);
const SCALE = Number(process.env.SCREE_FUZZ_SCALE ?? 1);
const library = { ...exported };
/** What docs/linear.md allows a proof. */
const toleranceAt = (value) => 2e-6 + 1e-6 * Math.abs(value);

/** Gives the share of the models for which `check` gives true. */
async function shareOf(count, make, check) {
  let passed = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count * SCALE; seed++) {
    const made = make(seed);
    try {
      passed += Number(await check(made, seed));
    } catch (cause) {
      throw new Error(`seed ${seed}: ${cause.message}\n${made.m ?? made}`, { cause });
    }
  }
  return passed / (count * SCALE);
}

/** The columns of a solution satisfy every row, and give its objectives. True if the linearisation is exact. */
function checkRows(m, samples, fixing) {
  const source = LinearSource.of(m.builder.store.snapshot(), new Map());
  const solutions = samples.map((values) => evaluateAt(m, values)).filter(({ feasible }) => feasible);
  const whole = linearise(source, { limit: 1e6 });
  for (const { assignment, costs } of solutions) {
    const linearisation = fixing ? linearise(source, { limit: 1e6, fixing: { ...fixing, assignment } }) : whole;
    if (!linearisation) return false;
    const { starts, indices, values, rowLower, rowUpper, lower, upper, objectives } = linearisation.model;
    const point = linearisation.pointOf(assignment);
    // It depends on something that rows cannot follow.
    if (point.some(Number.isNaN)) continue;
    const isWithin = (value, from, to, size) => !(value < from - 1e-7 * size || value > to + 1e-7 * size);
    for (const [column, value] of point.entries())
      assert.ok(isWithin(value, lower[column], upper[column], 1 + Math.abs(value)), `column ${column} is ${value}`);
    for (const row of rowLower.keys()) {
      const terms = Array.from(
        values.subarray(starts[row], starts[row + 1]),
        (a, k) => a * point[indices[starts[row] + k]],
      );
      const [sum, size] = [terms.reduce((a, b) => a + b, 0), 1 + Math.hypot(...terms)];
      assert.ok(isWithin(sum, rowLower[row], rowUpper[row], size), `row ${row} is ${sum} at ${assignment}`);
    }
    for (const [index, { costs: factors, offset, hessian }] of objectives.entries()) {
      const terms = [offset, ...factors.map((factor, column) => (factor === 0 ? 0 : factor * point[column]))];
      const value = hessian ? Number.NaN : terms.reduce((a, b) => a + b);
      const right = isWithin(value, costs[index], costs[index], 1 + Math.hypot(...terms));
      assert.ok(right, `objective ${index} is ${value} for ${costs[index]} at ${assignment}`);
    }
  }
  return whole?.exact ?? false;
}

/** Nothing that it claims is false; and if `tame`, it settles what it takes as a whole. True if it has settled the model. */
async function checkAlone(m, least, seed, tame = true) {
  const { proof: claimed, score, linear, linearFailure } = await solveAlone(m, seed);
  assert.equal(linearFailure, undefined);
  const proof = credibleBeside(claimed, score);
  assert.ok(!proof.unbounded && !(proof.infeasible && least), `${JSON.stringify(proof)}, but ${least} is best`);
  for (const [index, { value }] of least ? proof.bounds.slice(0, least.length).entries() : []) {
    assert.ok(value <= least[index] + toleranceAt(value), `bound ${index} is ${value}, but ${least} is best`);
    if (value < least[index] - 1e-9 * Math.abs(value)) break;
  }
  const settled = proof.infeasible || isOptimalBy(proof, score);
  assert.ok(settled || !tame || linear !== "whole", `left at ${JSON.stringify([score, proof])}, but ${least} is best`);
  return settled;
}

/** A bound cannot tell `<` from `≤`, so with such rows it may be out of reach. */
const hasStrictRows = (m) =>
  linearise(LinearSource.of(m.builder.store.snapshot(), new Map()), { limit: 1e6 })?.model.strictRows.length > 0;

describe("a linearisation", { timeout: 120_000 * SCALE }, () => {
  test.each(Object.keys(SHAPES))("keeps every solution of random models: %s", async (shape) => {
    const make = (seed) => randomModel(shape, seed, 1 + (seed % 2) + Number(seed % 8 === 0), seed % 10 === 0);
    const exact = await shareOf(shape.startsWith("every") ? 100 : 400, make, (m, seed) => {
      const random = new Random(seed);
      const samples = times(12, () => sampleOf(m, random));
      checkRows(m, samples.slice(0, 3), { isFree: (slot) => (slot + seed) % 3 === 0 });
      return checkRows(m, samples);
    });
    expect(exact).toBeGreaterThan(shape.startsWith("every") ? 0.05 : 0.3);
  });
});

describe("the linear solver alone agrees with brute force", { timeout: 120_000 * SCALE }, () => {
  const isSmall = (m) => countAssignments(m) <= 200;
  const againstTruth = (m, seed) => checkAlone(m, truthOf(m).least, seed);

  test.each(Object.keys(SHAPES))("in random discrete models: %s", async (shape) => {
    const make = (seed) => randomModel(shape, seed, 1 + (seed % 2), seed % 10 === 0, isSmall);
    // Among dozens of objectives, some are badly scaled.
    const few = !shape.startsWith("every");
    const check = (m, seed) => checkAlone(m, truthOf(m).least, seed, few);
    expect(await shareOf(few ? 200 : 30, make, check)).toBeGreaterThan(0.5);
  });

  test.each(Object.keys(SHAPES).slice(1))("in random models with floats, as far as samples tell: %s", async (shape) => {
    const hasFloats = (m) => operatorsUsed(m).has("float") && m.decisions.length <= 6;
    const make = (seed) => randomModel(shape, seed, 1 + (seed % 2), false, hasFloats);
    const againstSamples = (m, seed) => {
      const random = new Random(seed);
      const solutions = times(60, () => evaluateAt(m, sampleOf(m, random))).filter(({ feasible }) => feasible);
      // Only on the first objective does any solution limit the bound.
      return checkAlone(m, solutions[0] && [leastOf(solutions, ({ costs }) => costs[0] ?? 0)], seed, !hasStrictRows(m));
    };
    expect(await shareOf(150, make, againstSamples)).toBeGreaterThan(0.5);
  });

  test("in tangles of constraints", async () => {
    expect(await shareOf(15, (seed) => tangle(seed), againstTruth)).toBeGreaterThan(0.5);
  });

  test("for each global constraint and its opposite", async () => {
    const models = Object.entries(CONSTRAINTS).flatMap(([name, { cases }]) =>
      [true, false].map((wanted) => {
        const { m, given } = instanceOf(Object.values(cases)[FIRST_SEED % Object.keys(cases).length]);
        m.constraint(wanted ? library[name](...given) : m.not(library[name](...given)));
        return m;
      }),
    );
    let settled = 0;
    for (const [seed, m] of models.entries()) settled += Number(await againstTruth(m, seed));
    expect(settled / models.length).toBeGreaterThan(0.7);
  });

  test.each([
    ["well scaled", false, 0.97],
    ["badly scaled", true, 0.4],
  ])("in random mixed models, %s", async (_, wild, least) => {
    const check = ({ m, optimum }, seed) => checkAlone(m, optimum < Infinity ? [optimum] : undefined, seed, !wild);
    expect(await shareOf(300, (seed) => mixedModel(seed, wild), check)).toBeGreaterThan(least);
  });
});

describe.each(BACKENDS)("$name", { timeout: 120_000 * SCALE }, ({ solveSync }) => {
  test.each([
    ["well scaled", false, 0.95],
    ["badly scaled", true, 0.4],
  ])("the status and the bound are true in random mixed models, %s", async (_, wild, least) => {
    const proved = await shareOf(
      40,
      (seed) => mixedModel(1000 + seed, wild),
      ({ m, optimum }, seed) => {
        const { status, objectives, bounds } = solveSync(m, { seed, iterationLimit: 100_000 });
        const limit = optimum + toleranceAt(optimum);
        assert.ok(status !== "infeasible" || optimum === Infinity, `called infeasible, but ${optimum} is best`);
        assert.ok(status !== "optimal" || objectives[0] <= limit, `${objectives[0]} is proved, but ${optimum} is best`);
        assert.ok(bounds[0] <= limit, `the bound is ${bounds[0]}, but ${optimum} is best`);
        return status === "optimal" || status === "infeasible";
      },
    );
    expect(proved).toBeGreaterThan(least);
  });
});
