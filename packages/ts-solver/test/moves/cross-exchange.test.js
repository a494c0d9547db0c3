import { expect, test } from "vitest";
import { CrossExchange } from "../../dist/moves/cross-exchange.js";
import { changedIn, exercise } from "../support/moves.js";
import { partsOf, times } from "../support/parts.js";

/** The elements that are new to a list, which must be one run of it. */
function arrivalsOf(before, after) {
  const arrivals = after.filter((value) => !before.includes(value));
  expect(after.join()).toContain(arrivals.join());
  expect(after.filter((value) => before.includes(value))).toEqual(before.filter((value) => after.includes(value)));
  return arrivals;
}

test("two lists trade a run each, and keep the order of the rest", () => {
  const parts = partsOf((m) => {
    const lists = times(3, () => m.list(10));
    m.constraint(m.partition(lists));
    m.constraint(lists[0].count().leq(3));
    m.constraint(lists[1].count().geq(2));
    m.minimize(m.sum(lists[2]));
  });
  exercise(parts, new CrossExchange(parts.graph, parts.random, parts.graph.collections), (before, after) => {
    const changed = changedIn(before.lists.map(String), after.lists.map(String));
    expect(changed).toHaveLength(2);
    for (const [list, donor] of [changed, changed.toReversed()])
      expect(before.lists[donor].join()).toContain(arrivalsOf(before.lists[list], after.lists[list]).join());
  });
});
