import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { endlessTour } from "../src/models.js";
import { moveInStep } from "../src/parity.js";
import { randomModel, SHAPES } from "../src/random-models.js";
import { STRUCTURES, structuredModel } from "../src/structured-models.js";

/** Set SCREE_FUZZ to a seed, and SCREE_FUZZ_SCALE to a factor, to look at other and more models. */
const SEED = Number(process.env.SCREE_FUZZ ?? 1);
const RANDOM_MODELS = 60 * Number(process.env.SCREE_FUZZ_SCALE ?? 1);

describe.skipIf(BACKENDS.length < 2).each(BACKENDS)("when $name proposes the moves", (proposer) => {
  const other = BACKENDS.find((backend) => backend !== proposer);
  const createProbes = [proposer.createProbe, other?.createProbe];
  // Each engine proposes on models of its own, which doubles what the time covers.
  const firstSeed = (2 * SEED + BACKENDS.indexOf(proposer)) * RANDOM_MODELS;

  test.each(STRUCTURES)("both engines hold the same values in %s", (name) => {
    const build = () => structuredModel(name, firstSeed);
    expect(moveInStep(createProbes, build, { seed: firstSeed, steps: 150 })).toBeGreaterThan(15);
  });

  test.each(Object.keys(SHAPES))("both engines hold the same values in random models: %s", (shape) => {
    let moves = 0;
    for (let seed = firstSeed; seed < firstSeed + RANDOM_MODELS; seed++) {
      const build = () => randomModel(shape, seed, 1 + (seed % 4));
      expect(() => {
        moves += moveInStep(createProbes, build, { seed, steps: 40 });
      }, `seed ${seed}`).not.toThrow();
    }
    expect(moves).toBeGreaterThan(5 * RANDOM_MODELS);
  });

  describe("the comparison notices an engine that", () => {
    const runWith = (faultsOf) => () => {
      const createFaulty = (program, seed) => {
        const probe = other.createProbe(program, seed);
        return Object.setPrototypeOf(faultsOf(probe), probe);
      };
      moveInStep([proposer.createProbe, createFaulty], () => endlessTour(10).m, { seed: 1, steps: 50 });
    };

    test("keeps a move that was rolled back", () => {
      expect(runWith((probe) => ({ rollback: () => probe.commit() }))).toThrow(/after the rollback of move/);
    });

    test("is off in the last bit", () => {
      const values = (probe) => () => probe.values().map((value) => value * (1 + Number.EPSILON));
      expect(runWith((probe) => ({ values: values(probe) }))).toThrow(/at the start, node/);
    });
  });
});
