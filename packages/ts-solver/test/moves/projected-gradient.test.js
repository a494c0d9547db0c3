import { expect, test } from "vitest";
import { ProjectedGradient } from "../../dist/moves/projected-gradient.js";
import { exercise } from "../support/moves.js";
import { moveTo, partsOf, stateOf } from "../support/parts.js";

function descend(build, start) {
  const parts = partsOf(build);
  const { graph, random, penalties, evaluator, budget } = parts;
  moveTo(parts, start);
  const move = new ProjectedGradient(graph, random, penalties, evaluator, budget, Int32Array.of(0, 1));
  exercise(parts, move, undefined, { calls: 15, take: (cost) => cost <= 0 });
  expect(penalties.violation).toBe(0);
  return stateOf(graph).xs;
}

test("it follows a narrow valley to its lowest point", () => {
  const build = (m) => {
    const [x, y] = [m.float(-5, 5), m.float(-5, 5)];
    m.minimize(m.sum(m.pow(x.minus(y), 2).times(1000), m.pow(x.plus(y).minus(2), 2)));
  };
  expect(descend(build, [-4, -4])).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
});

test("it steps onto a curved equality, and slides along it", () => {
  const build = (m) => {
    const [x, y] = [m.float(-9, 9), m.float(-9, 9)];
    m.constraint(m.sum(x.times(x), y.times(y)).eq(25));
    m.maximize(m.scalar([3, 4], [x, y]));
  };
  expect(descend(build, [7, -2])).toEqual([expect.closeTo(3, 2), expect.closeTo(4, 2)]);
});
