import { expect, test } from "vitest";
import { ints, moveTo, partsOf, stateOf, times } from "../support/parts.js";

function knapsack() {
  const parts = partsOf((m) => {
    const xs = ints(m, 2, 0, 9);
    m.constraint(m.sum(xs).leq(10));
    m.minimize(m.scalar([-2, -3], xs));
  });
  moveTo(parts, [4, 4]);
  return parts;
}

test("a move costs its change of the objective, plus the price of its weighted errors", () => {
  const { graph, evaluator, penalties } = knapsack();
  penalties.price = 100;
  graph.setVariable(0, 5);
  expect([evaluator.evaluate(), evaluator.breaksRecord]).toEqual([-2, true]);
  graph.setVariable(1, 8);
  expect(evaluator.evaluate()).toBeCloseTo(-14 + 100 * 3 * penalties.weightOf(0), 9);
  expect(evaluator.breaksRecord).toBe(false);
});

test("a move that is refused leaves nothing behind, and one that is taken is the new base", () => {
  const { graph, evaluator, record } = knapsack();
  const { version } = evaluator;
  const move = (value, taken) => {
    graph.setVariable(0, value);
    const cost = evaluator.evaluate();
    evaluator.conclude(taken);
    return [cost, stateOf(graph).xs[0], evaluator.version - version, record.objectives[0]];
  };
  expect(move(6, false)).toEqual([-4, 4, 0, -20]);
  expect(move(6, true)).toEqual([-4, 6, 1, -24]);
  expect(move(1, true)).toEqual([10, 1, 2, -24]);
  expect([...record.toIncumbent().assignment]).toEqual([6, 4]);
});

test("an earlier objective costs only above its limit, and a later one costs nothing", () => {
  const parts = partsOf((m) => times(3, () => m.minimize(m.int(0, 9))));
  const { graph, evaluator, penalties } = parts;
  moveTo(parts, [3, 3, 3]);
  evaluator.concentrate(1, [3]);
  const costOf = (variable, value) => {
    graph.setVariable(variable, value);
    const cost = evaluator.evaluate();
    graph.rollback();
    return cost;
  };
  expect([costOf(0, 1), costOf(0, 5), costOf(1, 1), costOf(2, 9)]).toEqual([0, 2 * penalties.price, -2, 0]);
});
