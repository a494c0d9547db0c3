import { test } from "vitest";
import { CustomInvariant } from "../../../dist/graph/invariants/custom.js";
import { followEdits } from "../../support/invariants.js";
import { ints, sum } from "../../support/parts.js";

const weighted = (values) => sum(values.map((value, i) => value * (i + 1)));

test("a user's deltas see the committed values and the whole pending change", () => {
  let copy;
  const cost = {
    cost: weighted,
    reset: (values) => {
      copy = values.slice();
    },
    update: (_values, index, value) => {
      copy[index] = value;
    },
    delta: (_values, indexes, candidates) => sum(indexes.map((i, k) => (candidates[k] - copy[i]) * (i + 1))),
  };
  const build = (m) => m.minimize(m.customCost(ints(m, 8, 0, 9), cost));
  followEdits(CustomInvariant, build, ({ xs }) => [weighted(xs)]);
});
