import { addPrimitive } from "@scree/core-model/backend";
import { expect, test } from "vitest";
import { ClashesInvariant } from "../../../dist/graph/invariants/clashes.js";
import { followEdits, projections } from "../../support/invariants.js";
import { ints, moveTo, partsOf, times } from "../../support/parts.js";

const clashesOf = (m, ...given) => m.minimize(m.violation(addPrimitive(m, "allDifferent", given)));
const repeats = (values) => values.length - new Set(values).size;

test.each([8, 70])("it counts the repeats among %i values with offsets", (count) => {
  const build = (m) =>
    clashesOf(
      m,
      ints(m, count, 0, count).map((x, i) => x.plus(i % 3)),
    );
  followEdits(ClashesInvariant, build, ({ xs }) => [repeats(xs.map((x, i) => x + (i % 3)))]);
});

test("the excepted value may repeat", () => {
  const build = (m) => clashesOf(m, ints(m, 8, 0, 4), 0);
  followEdits(ClashesInvariant, build, ({ xs }) => [repeats(xs.filter((x) => x !== 0))]);
});

test.each([8, 70])("among %i values, it projects onto one that clashes and suggests a free value", (count) => {
  const parts = partsOf((m) => clashesOf(m, ints(m, count, 0, 9 * count)));
  const xs = times(count, (i) => (i === 5 ? 2 : i));
  moveTo(parts, xs);
  for (const [variable, value] of projections(parts, parts.program.objectives[0].node, -1)) {
    expect([2, 5]).toContain(variable);
    expect(xs).not.toContain(value);
  }
});
