import { expect, test } from "vitest";
import { DirectedMove } from "../../dist/moves/directed.js";
import { exercise } from "../support/moves.js";
import { ints, moveTo, partsOf, permutation, times } from "../support/parts.js";

const directed = ({ graph, random, groups, families, penalties, objectives }, improving) =>
  new DirectedMove(graph, random, groups, families, penalties, objectives, improving);

/** The share of its proposals from one state that leave no constraint broken. */
function shareRepaired(build, xs, lists) {
  const parts = partsOf(build);
  moveTo(parts, xs, lists);
  expect(parts.penalties.violation).toBeGreaterThan(0);
  let repaired = 0;
  const look = () => {
    if (parts.penalties.nextViolation === 0) repaired++;
  };
  const proposals = exercise(parts, directed(parts, false), look, { take: () => false });
  return repaired / proposals;
}

test("it repairs a linear constraint in one step, rounding past the limit", () => {
  expect(shareRepaired((m) => m.constraint(m.scalar([3, 7], ints(m, 2, -99, 99)).leq(5)), [10, 10])).toBe(1);
});

test.each([
  ["the element at a position", (list) => list.at(2), 6],
  ["the position of a value", (list) => list.indexOf(3), 0],
])("it repairs %s", (_, read, wanted) => {
  const build = (m) => m.constraint(read(permutation(m, 8)).eq(wanted));
  expect(shareRepaired(build, [], [times(8, (i) => i)])).toBe(1);
});

test("it moves a value to the collection that should own it", () => {
  const build = (m) => {
    const sets = times(6, () => m.set(6));
    m.constraint(m.partition(sets));
    m.constraint(m.find(sets, 1).eq(4));
  };
  expect(
    shareRepaired(
      build,
      [],
      times(6, (i) => [i]),
    ),
  ).toBe(1);
});

test("it has nothing to do while every constraint holds", () => {
  const parts = partsOf((m) => m.constraint(m.sum(ints(m, 2, 0, 9)).leq(5)));
  moveTo(parts, [1, 1]);
  expect(directed(parts, false).propose()).toBe(false);
});

test("when improving, it lowers the objective", () => {
  const parts = partsOf((m) => m.minimize(m.scalar([2, -3, 5], ints(m, 3, -99, 99))));
  moveTo(parts, [0, 0, 0]);
  exercise(parts, directed(parts, true), (_before, _after, cost) => expect(cost).toBeLessThan(0));
});
