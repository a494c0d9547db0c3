import { expect, test } from "vitest";
import { ints, moveTo, partsOf, stateOf, sum, times } from "../support/parts.js";

function twoLimits(start) {
  const parts = partsOf((m) => {
    const xs = ints(m, 4, 0, 9);
    m.constraint(xs[0].plus(xs[1]).leq(10));
    m.constraint(xs[2].plus(xs[3]).leq(10));
    m.maximize(m.sum(xs));
  });
  moveTo(parts, start);
  return parts;
}

/** Makes moves that change nothing, up to and including a review. */
function passPeriod(penalties) {
  while (!penalties.countMove(false));
  penalties.review(1);
}

test("the violation and the broken constraints follow moves, and come back to exactly nothing", () => {
  const { graph, random, evaluator, penalties, program } = twoLimits([0, 0, 0, 0]);
  const { unit } = program.constraints;
  for (let move = 0; move < 300; move++) {
    graph.setVariable(random.below(4), random.below(10));
    evaluator.evaluate();
    evaluator.conclude(random.coin());
    const { xs } = stateOf(graph);
    const errors = times(2, (k) => Math.max(0, xs[2 * k] + xs[2 * k + 1] - 10) / unit[k]);
    expect(times(2, (k) => penalties.broken.has(k))).toEqual(errors.map((error) => error > 0));
    expect(penalties.violation).toEqual(sum(errors) === 0 ? 0 : expect.closeTo(sum(errors), 9));
  }
});

test("the weight rises only on a constraint that stays broken", () => {
  const { penalties } = twoLimits([9, 9, 0, 0]);
  const before = times(2, (k) => penalties.weightOf(k));
  passPeriod(penalties);
  expect(times(2, (k) => penalties.weightOf(k) / before[k])).toEqual([2, 1]);
});

test.each([
  ["rises while the search is infeasible", [9, 9, 0, 0], 1],
  ["falls while it is feasible", [0, 0, 0, 0], -1],
])("the price %s", (_, start, sign) => {
  const { penalties } = twoLimits(start);
  penalties.price = 10;
  passPeriod(penalties);
  expect(Math.sign(penalties.price - 10)).toBe(sign);
});
