import { expect, test } from "vitest";
import { BestValue } from "../../dist/moves/best-value.js";
import { changedIn, exercise } from "../support/moves.js";
import { ints, matrixOf, moveTo, partsOf, times } from "../support/parts.js";

const bestValue = ({ graph, random, groups, penalties, evaluator, budget }) =>
  new BestValue(graph, random, groups, penalties, evaluator, budget);

test("it gives a variable the best of its other values", () => {
  const costs = matrixOf(8, 1);
  const parts = partsOf((m) => m.minimize(m.array(costs).at(m.int(0, 7), m.int(0, 7))));
  exercise(parts, bestValue(parts), (before, after) => {
    const [variable] = changedIn(before.xs, after.xs);
    const others = times(8, (value) => before.xs.with(variable, value)).toSpliced(before.xs[variable], 1);
    expect(after.objectives).toEqual([Math.min(...others.map(([row, column]) => costs[row][column]))]);
  });
});

test("it picks its variable from a broken constraint", () => {
  const parts = partsOf((m) => {
    const xs = ints(m, 6, 0, 9);
    for (const first of [0, 2, 4]) m.constraint(xs[first].plus(xs[first + 1]).leq(10));
  });
  moveTo(parts, [1, 1, 8, 8, 1, 1]);
  const move = bestValue(parts);
  expect(new Set(times(50, () => move.conflictingVariable()))).toEqual(new Set([2, 3]));
});
