import { expect, test } from "vitest";
import { AllDifferent } from "../../../../dist/subsolvers/cp/propagators/all-different.js";
import { times } from "../../../support/parts.js";
import { assignmentsOf, checkAtRandom, negated, view } from "../../../support/propagators.js";

const domains = times(5, () => [0, 5]);
const valuesOf = ([a, b, c, d, e]) => [a, b + 1, c - 1, 5 - d, e];
const rule = {
  create: (...given) => new AllDifferent(...given),
  domains,
  pairs: [view(0), view(1, 1), view(2, -1), negated(3, 5), view(4)],
  solutions: assignmentsOf(domains).filter((values) => new Set(valuesOf(values)).size === 5),
};

test("it agrees with brute force, and leaves no bound on a value that is taken", () => {
  checkAtRandom(rule, (left) => {
    if (!left) return;
    const ends = [0, 1].map((end) => valuesOf(left.map((domain) => domain[end])));
    for (const [fixed, [min, max]] of left.entries())
      if (min === max) expect(ends.flat().filter((value) => value === ends[0][fixed])).toHaveLength(2);
  });
});
