import { expect, test } from "vitest";
import { FeasibilityJump } from "../../dist/moves/feasibility-jump.js";
import { changedIn, exercise } from "../support/moves.js";
import { ints, moveTo, partsOf, times } from "../support/parts.js";

test("the variable that it changes gets the cheapest of its other values", () => {
  const parts = partsOf((m) => {
    const xs = ints(m, 3, 0, 30);
    m.constraint(m.scalar([3, 2, -1], xs).leq(40));
    m.constraint(m.scalar([1, 4, 2], xs).geq(60));
    m.constraint(m.scalar([2, -1, 3], xs).leq(35));
    m.minimize(m.scalar([3, 1, -2], xs));
  });
  const { graph, random, groups, penalties, objectives, evaluator } = parts;
  const move = new FeasibilityJump(graph, random, groups, penalties, objectives);
  const costOf = (variable, value) => {
    graph.setVariable(variable, value);
    const cost = evaluator.evaluate();
    graph.rollback();
    return cost;
  };
  let gains = 0;
  for (let round = 0; round < 100; round++) {
    const xs = times(3, () => random.below(31));
    moveTo(parts, xs);
    penalties.price = 20;
    const costs = times(3, (variable) => times(31, (value) => costOf(variable, value)));
    const look = (_, after, cost) => {
      const least = Math.min(...costs[changedIn(xs, after.xs)[0]]);
      // Where the present value is the best, the next best need not be a breakpoint.
      if (least >= 0) return;
      expect(cost).toBeCloseTo(least, 9);
      gains++;
    };
    exercise(parts, move, look, { calls: 1, take: () => false });
  }
  expect(gains).toBeGreaterThan(50);
});
