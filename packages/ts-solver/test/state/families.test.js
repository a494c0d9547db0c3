import { expect, test } from "vitest";
import { moveTo, partsOf, stateOf, times } from "../support/parts.js";

/** Three lists of which the first holds at most two values, and the second at least one. */
function family(relation, start) {
  const parts = partsOf((m) => {
    const lists = times(3, () => m.list(5));
    m.constraint(m[relation](lists));
    m.constraint(lists[0].count().leq(2));
    m.constraint(lists[1].count().geq(1));
    m.minimize(m.sum(lists[2]));
  });
  moveTo(parts, [], start);
  return { ...parts, lists: parts.graph.collections };
}

test("a value leaves its owner as it enters another list, and what it replaces goes there", () => {
  const { graph, families, evaluator, lists } = family("partition", [[0], [1], [2, 3, 4]]);
  expect(families.put(lists[0], 0, 3, false)).toBe(true);
  evaluator.evaluate();
  evaluator.commit();
  expect(families.put(lists[1], 0, 3, true)).toBe(true);
  expect(stateOf(graph).lists).toEqual([[1, 0], [3], [2, 4]]);
});

test("bounds on counts refuse a move, which then changes nothing", () => {
  const { graph, families, lists } = family("partition", [[0, 3], [1], [2, 4]]);
  const done = [families.put(lists[0], 0, 2, false), families.put(lists[2], 0, 1, false), families.remove(lists[1], 0)];
  expect([done, graph.editedCollections.length]).toEqual([[false, false, false], 0]);
});

test("in a disjoint family a value may go unowned, and one move gives it away only once", () => {
  const { graph, families, lists } = family("disjoint", [[0], [1], [2]]);
  const done = [families.remove(lists[0], 0), families.put(lists[1], 1, 4, false), families.put(lists[2], 0, 4, false)];
  expect([done, stateOf(graph).lists]).toEqual([
    [true, true, false],
    [[], [1, 4], [2]],
  ]);
});
