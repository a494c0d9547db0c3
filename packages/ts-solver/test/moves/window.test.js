import { expect, test } from "vitest";
import { WindowMove } from "../../dist/moves/window.js";
import { exercise } from "../support/moves.js";
import { partsOf, stateOf, times } from "../support/parts.js";

/** Of any three neighbours at most one should be of kind 0, and of any four at most two of kind 1. */
function build(m) {
  const cars = m.permutation(times(24, (i) => Math.floor(i / 8)));
  m.constraint(cars[5].geq(1));
  const excesses = [0, 1].flatMap((kind) => {
    const amounts = m.array(times(3, (each) => Number(each === kind)));
    const loadFrom = (start) => m.sum(cars.slice(start, start + 3 + kind).map((car) => amounts.at(car)));
    return times(22 - kind, (start) => m.max(0, loadFrom(start).minus(1 + kind)).times(2 + kind));
  });
  m.minimize(m.sum(excesses));
}

// The debug build compares each price with the change of the windows' cost as well.
function objectiveAfter(temperature) {
  const parts = partsOf(build);
  const { graph, random, penalties, objectives, evaluator, annealer, budget, program } = parts;
  annealer.temperature = temperature;
  const move = new WindowMove(
    graph,
    random,
    penalties,
    objectives,
    evaluator,
    annealer,
    budget,
    program.windowGuides[0],
  );
  exercise(parts, move, (_before, _after, cost) => expect(cost).toBeLessThanOrEqual(annealer.allowance), {
    take: () => true,
  });
  return stateOf(graph).objectives[0];
}

test("when cold, it reorders the sequence until no window is over its limit", () => {
  expect(objectiveAfter(0)).toBe(0);
});

test("when hot, it takes steps that cost too", () => {
  expect(objectiveAfter(1000)).toBeGreaterThan(0);
});
