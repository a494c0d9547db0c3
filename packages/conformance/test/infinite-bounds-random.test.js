import assert from "node:assert/strict";
import { ModelError } from "@scree/core-model";
import { evaluateSolution } from "@scree/core-model/backend";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { hasBoundsToDrop, openedCopies } from "../src/opened-models.js";
import { collect, costsOf, countAssignments, keyOf, truthOf } from "../src/proofs/truth.js";
import { Random, times } from "../src/random.js";
import { randomModel, SHAPES } from "../src/random-models.js";

const FIRST_SEED = 1e6 * Number(process.env.SCREE_FUZZ ?? 0);
const SCALE = Number(process.env.SCREE_FUZZ_SCALE ?? 1);
const WIDTH = 50;
/** Beyond any search box of these models. */
const FAR = [-1e14, -3e11, 3e11, 1e14];
const ALONE = { iterationLimit: 1500, linear: false };

const slack = (value) => 1e-7 * Math.max(1, Math.abs(value));

async function forSeeds(count, shape, isWanted, check) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count * SCALE; seed++) {
    const m = randomModel(shape, seed, 1 + (seed % 2), false, (each) => hasBoundsToDrop(each) && isWanted(each));
    const random = new Random(seed);
    const copies = openedCopies(m, random, WIDTH);
    for (const backend of BACKENDS) {
      try {
        await check(backend, { m, ...copies }, seed, random);
      } catch (cause) {
        throw new Error(`${backend.name}, seed ${seed}: ${cause.message}\n${copies.open}`, { cause });
      }
    }
  }
}

/** The solutions among some values of the decisions, each as it is and with its numbers moved far out. */
function solutionsNear(m, starts, random) {
  const moved = (values) =>
    values.map((value) => (typeof value === "number" && random.chance(0.4) ? random.pick(FAR) : value));
  return starts
    .flatMap((values) => [values, ...times(12, () => moved(values))])
    .flatMap((values) => {
      const initial = m.decisions.map((decision, place) => [decision, values[place]]);
      try {
        const judged = evaluateSolution(m, initial);
        return judged.violations.length === 0 ? [{ initial, costs: costsOf(m, judged) }] : [];
      } catch (error) {
        if (error instanceof ModelError && /cannot take/.test(error.message)) return [];
        throw error;
      }
    });
}

function solveIfInRange(solveSync, m, options) {
  try {
    return solveSync(m, options);
  } catch (error) {
    if (error instanceof ModelError && /range of exact integers|can run over/.test(error.message)) return undefined;
    throw error;
  }
}

describe.each(Object.keys(SHAPES))("random models: %s", { timeout: 120_000 * SCALE }, (shape) => {
  test("no solution with wide bounds, or far beyond them, contradicts a result with infinite ones", async () => {
    const seen = { proofs: 0, open: 0, beaten: 0 };
    await forSeeds(150, shape, Boolean, ({ solveSync }, { open, wide }, seed, random) => {
      const result = solveSync(open, { ...ALONE, seed });
      const rival = solveIfInRange(solveSync, wide, { ...ALONE, seed });
      const starts = (rival ? [result, rival] : [result]).map((each) =>
        each.toJSON().decisions.map(({ value }) => value),
      );
      const others = solutionsNear(open, starts, random);
      seen[result.stopReason === "proved" ? "proofs" : "open"]++;
      if (others.length === 0) return;
      assert.notEqual(result.status, "infeasible");
      if (open.objectives.length === 0) return;
      const bounds = costsOf(open, { objectives: result.bounds });
      const best = others.reduce((a, b) => (b.costs[0] < a.costs[0] ? b : a));
      assert.ok(best.costs[0] >= bounds[0] - slack(best.costs[0]), `${best.costs} beats the bound ${bounds}`);
      seen.beaten += Number(best.costs[0] < costsOf(open, result)[0]);
      const [hinted] = costsOf(open, solveSync(open, { ...ALONE, iterationLimit: 200, initial: best.initial }));
      assert.ok(hinted <= best.costs[0] + slack(hinted), `the start ${best.costs} became ${hinted}`);
    });
    expect(Math.min(seen.proofs, seen.open)).toBeGreaterThan(0);
    if (shape !== "one constraint") expect(seen.beaten).toBeGreaterThan(0);
  });

  test("bounds that constraints imply give the optimum and the solutions of brute force", async () => {
    const isSmall = (m) => countAssignments(m) <= 200;
    let proofs = 0;
    await forSeeds(60, shape, isSmall, async ({ solveSync, solutions }, { m, fenced }, seed) => {
      const { all, least } = truthOf(m);
      const result = solveSync(fenced, { search: "complete", iterationLimit: 1e6, seed });
      // A decision that is the length of a sequence gets no implied bounds.
      if (result.stopReason === "rangeLimit") return;
      proofs++;
      assert.equal(result.status, least ? "optimal" : "infeasible");
      for (const [index, cost] of (least ? costsOf(m, result) : []).entries())
        assert.ok(Math.abs(cost - least[index]) <= slack(cost), `it proves ${cost}, but ${least} is best`);
      const listing = solutions(fenced, { seed });
      const keys = (await collect(listing, fenced.decisions)).map(keyOf);
      assert.deepEqual([listing.stopReason, keys.sort()], ["proved", all.map(({ key }) => key).sort()]);
    });
    expect(proofs).toBeGreaterThan(50 * SCALE * BACKENDS.length);
  });
});
