import { expect, test } from "vitest";
import { ChangeValue } from "../../dist/moves/change-value.js";
import { changedIn, exercise } from "../support/moves.js";
import { partsOf } from "../support/parts.js";

const changeValue = ({ graph, random, groups }) => new ChangeValue(graph, random, groups);

test("it changes one variable, and reaches every value", () => {
  const parts = partsOf((m) => m.minimize(m.sum(m.int(-2, 2), m.int([2, 30, 500]), m.bool())));
  const reached = new Set();
  exercise(parts, changeValue(parts), (before, after) => {
    const changed = changedIn(before.xs, after.xs);
    expect(changed).toHaveLength(1);
    reached.add(`${changed}: ${after.xs[changed[0]]}`);
  });
  expect(reached.size).toBe(5 + 3 + 2);
});

test("in a permutation it swaps two values", () => {
  const parts = partsOf((m) => m.minimize(m.scalar([1, 2, 3, 4], m.permutation([1, 3, 5, 7]))));
  exercise(parts, changeValue(parts), (before, after) => expect(changedIn(before.xs, after.xs)).toHaveLength(2));
});
