import { addPrimitive } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { RegularInvariant } from "../../../dist/graph/invariants/regular.js";
import { followEdits, projections } from "../../support/invariants.js";
import { ints, moveTo, partsOf, times } from "../../support/parts.js";
import { assignmentsOf } from "../../support/propagators.js";

const LENGTH = 7;
/** Each 1 is followed by a 2, and then by a 0 or the end. */
const TRANSITIONS = [
  [0, 0, 0],
  [0, 1, 1],
  [1, 2, 2],
  [2, 0, 0],
];
const WORDS = assignmentsOf(times(LENGTH, () => [0, 2])).filter((word) => /^(0|120)*(12)?$/.test(word.join("")));

const build = (m) =>
  m.minimize(m.violation(addPrimitive(m, "regular", [ints(m, LENGTH, 0, 2), TRANSITIONS, 0, [0, 2]])));
const distanceOf = (xs) => Math.min(...WORDS.map((word) => word.filter((symbol, i) => symbol !== xs[i]).length));

test("it is the distance to the nearest word that is accepted", () => {
  followEdits(RegularInvariant, build, ({ xs }) => [distanceOf(xs)]);
});

test("each change that it suggests comes one nearer", () => {
  const parts = partsOf(build);
  const xs = [2, 1, 1, 0, 2, 2, 1];
  moveTo(parts, xs);
  for (const [variable, value] of projections(parts, parts.program.objectives[0].node, -1))
    expect(distanceOf(xs.with(variable, value))).toBe(distanceOf(xs) - 1);
});
