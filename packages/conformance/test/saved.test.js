import { readFileSync } from "node:fs";
import { Model } from "@scree/core-model";
import { Operator } from "@scree/core-model/backend";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../src/backends.js";
import { repeatable, SOLVED } from "../src/limits.js";
import { upTo } from "../src/random.js";
import { operatorsUsed, randomModel, SHAPES } from "../src/random-models.js";

// The fixtures stand for files that users have saved, so they are never written again. A new version
// of the format, or a new operator, gets a file of its own.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8");

const USER_CODE = ["call", "custom", "customCost", "sharedData"];
/** A global constraint is saved as its decomposition. */
const NEVER_SAVED = [...USER_CODE, "global"];
const DECISIONS = [true, -3, 30, 2.25, 1.5, [3, 0, 2], [0, 2], [1, 3], { start: 2, end: 6 }, null, 1, 5, 1];
/** The named arrays of the saved model, at those decisions. */
const VALUES = {
  arithmetic: [-2, -5, -6.75, -1.5, -1, -1, -3, 0, 3, 33, 14],
  reals: [3, 2, 2, 1.5, Math.log(2.25), Math.exp(1.5), 5.0625, Math.cos(-3), Math.sin(-3), Math.tan(-3), 6],
  logic: [0, 1, 1, 0, 1, 0, 0, 0, 1, 0, 0, 3, 3],
  reads: [3, 0, 3, 1, 1, 8, 0],
  collections: [2, 2, 1, 0, 1],
  intervals: [2, 6, 4, 0, 6],
  lambdas: [52, -3, 2, 0, 1, 1, 2, 6, 2.875],
};

const MODELS = ["model-1", "model-1-primitives"];

test("the saved models of version 1 use every operator that can be saved", () => {
  const used = new Set(MODELS.flatMap((name) => [...operatorsUsed(Model.fromJSON(fixture(name)))]));
  const unused = Object.keys(Operator).filter((key) => Number.isNaN(Number(key)) && !used.has(key));
  expect(new Set(unused)).toEqual(new Set(NEVER_SAVED));
});

test("only a model with an infinite bound is saved as version 2, and only that version holds one", () => {
  const saved = JSON.parse(fixture("model-2"));
  expect(Model.fromJSON(saved).toJSON()).toEqual(saved);
  expect(Model.fromJSON({ ...JSON.parse(fixture("model-1")), version: 2 }).toJSON().version).toBe(1);
  expect(() => Model.fromJSON({ ...saved, version: 1 })).toThrow(/^expressions\[0\]: int: the maximum must be/);
});

describe.each(BACKENDS)("$name", ({ solveSync }) => {
  test("a model and a solution of version 1 keep their meaning", () => {
    const m = Model.fromJSON(fixture("model-1"));
    const initial = JSON.parse(fixture("solution-1"));
    const result = solveSync(m, { ...repeatable(0), initial });
    expect(result.status).toMatch(SOLVED);
    expect(result.value(m.decisions)).toEqual(DECISIONS);
    for (const [name, values] of Object.entries(VALUES))
      expect(result.value(m.expression(name)), name).toEqual(values.map((value) => expect.closeTo(value, 12)));
    expect(result.objectives).toEqual(initial.objectives.map((value) => expect.closeTo(value, 9)));
    expect(m.constraints.map(({ name }) => name)).toEqual(["places", "split", undefined]);
    expect(m.objectives.map(({ direction }) => direction)).toEqual(["minimize", "maximize"]);
    expect(solveSync(m, { ...repeatable(2000), initial }).objectives[0]).toBeLessThan(initial.objectives[0]);
  });

  test("distances and the primitives of global constraints of version 1 keep their meaning", () => {
    const m = Model.fromJSON(fixture("model-1-primitives"));
    const values = [1, 2, 0, { start: 0, end: 3 }, { start: 2, end: 5 }];
    const result = solveSync(m, { ...repeatable(0), initial: m.decisions.map((decision, i) => [decision, values[i]]) });
    const valueNamed = (name) => result.value(m.expression(name));
    expect(valueNamed("truths")).toEqual([true, true, true, true, false, false, false, true]);
    expect(valueNamed("loads")).toEqual([7, 3, 5]);
    expect(valueNamed("legs")).toEqual([5, 3.7, 111_195]);
    expect(result.objectives).toEqual([5, 7, expect.closeTo(111_203.7, 9)]);
  });

  test("infinite bounds of version 2 keep their meaning", () => {
    const m = Model.fromJSON(fixture("model-2"));
    expect(m.decisions.map(String)).toEqual(["int(2, Infinity)", "float(-Infinity, 7.5)", "int(-Infinity, Infinity)"]);
    const result = solveSync(m, repeatable());
    expect([result.status, ...result.value(m.decisions)]).toEqual(["optimal", 2, 7.5, 2]);
  });

  test.each(Object.keys(SHAPES))("random models and their results come back from JSON as they were: %s", (shape) => {
    for (const seed of upTo(40)) {
      const m = randomModel(shape, seed, 1 + (seed % 3), false);
      const copy = Model.fromJSON(JSON.stringify(m));
      const result = solveSync(m, repeatable(100, seed));
      const initial = JSON.parse(JSON.stringify(result));
      const again = solveSync(copy, { initial, pinned: copy.decisions });
      const errors = ({ violations }) => violations.map(({ error }) => error);
      expect(again.value(copy.decisions), `seed ${seed}`).toEqual(result.value(m.decisions));
      expect(again.objectives, `seed ${seed}`).toEqual(result.objectives);
      expect(errors(again), `seed ${seed}`).toEqual(errors(result));
    }
  });

  test.each([
    [{ format: "scree-model" }, /not a saved solution/],
    [{ version: 2 }, /has version 2/],
    [{ decisions: {} }, /"decisions" must be an array/],
  ])("a saved solution with %o is refused", (damage, message) => {
    const initial = { ...JSON.parse(fixture("solution-1")), ...damage };
    expect(() => solveSync(Model.fromJSON(fixture("model-1")), { ...repeatable(0), initial })).toThrow(message);
  });
});

test.each(MODELS)("%s with any one part damaged opens, or is refused with the place", (name) => {
  const saved = JSON.parse(fixture(name));
  const junk = [
    null,
    -1,
    0.5,
    0,
    12,
    1e9,
    "sum",
    [],
    [[]],
    {},
    { like: 0 },
    { arguments: [] },
    { arguments: [0], body: 0 },
  ];
  let refusals = 0;
  for (const [index, entry] of saved.expressions.entries()) {
    if (!Array.isArray(entry)) continue;
    const damaged = [
      entry.slice(0, -1),
      [...entry, 0],
      ...entry.flatMap((_, at) => junk.map((part) => entry.with(at, part))),
    ];
    for (const each of damaged) {
      try {
        Model.fromJSON({ ...saved, expressions: saved.expressions.with(index, each) });
      } catch (error) {
        refusals++;
        expect(String(error), JSON.stringify(each)).toMatch(
          /^ModelError: (expressions|constraints|objectives|names)\[\d+\]: /,
        );
      }
    }
  }
  expect(refusals).toBeGreaterThan(1000);
});
