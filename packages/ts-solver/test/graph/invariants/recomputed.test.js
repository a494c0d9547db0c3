import { test } from "vitest";
import { RecomputedInvariant } from "../../../dist/graph/invariants/recomputed.js";
import { followEdits } from "../../support/invariants.js";
import { ints, times } from "../../support/parts.js";

test("a sort follows its keys as it grows and shrinks", () => {
  const build = (m) => {
    const keys = m.array(ints(m, 9, 0, 4));
    const sorted = m.sort(m.list(9), (i) => keys.at(i));
    times(9, (place) => m.minimize(sorted.at(place)));
  };
  followEdits(RecomputedInvariant, build, ({ xs, lists: [list] }) => {
    const sorted = list.toSorted((a, b) => xs[a] - xs[b]);
    return times(9, (place) => sorted[place] ?? Number.NaN);
  });
});

test("an array from a user's function follows its arguments", () => {
  const odd = (list) => list.filter((value) => value % 2 === 1);
  const build = (m) => {
    const array = m.call(m.intArrayExternalFunction(odd, { min: 0, max: 9, maxLength: 5 }), m.list(10));
    times(5, (place) => m.minimize(array.at(place)));
  };
  followEdits(RecomputedInvariant, build, ({ lists }) => times(5, (place) => odd(lists[0])[place] ?? Number.NaN));
});
