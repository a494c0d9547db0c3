import { expect, test } from "vitest";
import { projections } from "../support/invariants.js";
import { ints, moveTo, partsOf } from "../support/parts.js";

/** The variables and values at which projections of the only constraint's error end. */
function repairsOf(xs, build) {
  const parts = partsOf(build);
  moveTo(parts, xs);
  const [error] = parts.program.constraints.node;
  const ends = projections(parts, error, -parts.graph.values[error]);
  return [...new Set(ends.map(([variable, value]) => `x${variable} = ${value}`))].sort();
}

test("through a sum, each variable is asked for what would repair the constraint alone", () => {
  const build = (m) => m.constraint(m.scalar([2, -3, 1], ints(m, 3, -20, 20)).leq(4));
  expect(repairsOf([5, 0, 0], build)).toEqual(["x0 = 2", "x1 = 2", "x2 = -6"]);
});

test("a variable that is at the bound in the way is passed over", () => {
  const build = (m) => m.constraint(m.sum(ints(m, 3, 0, 9)).leq(12));
  expect(repairsOf([9, 0, 9], build)).toEqual(["x0 = 3", "x2 = 3"]);
});

test("a maximum falls only by the operand that holds it", () => {
  const build = (m) => m.constraint(m.max(ints(m, 3, 0, 9)).eq(4));
  expect(repairsOf([1, 8, 3], build)).toEqual(["x1 = 4"]);
});
