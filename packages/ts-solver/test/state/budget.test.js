import { expect, test } from "vitest";
import { Budget } from "../../dist/state/budget.js";

function begun(limits) {
  const budget = new Budget({ work: 0 }, false);
  budget.begin({ milliseconds: Infinity, iterations: Infinity, focus: -1, ...limits }, 1000);
  return budget;
}

test("with a limit on iterations the clock steers nothing, but still ends the run", () => {
  const budget = begun({ iterations: 100, milliseconds: 50 });
  Object.assign(budget, { iterations: 25, now: 1049 });
  budget.meter.work = 500;
  expect([budget.used, budget.workLeft, budget.spent]).toEqual([0.25, 1500, false]);
  budget.now = 1050;
  expect(budget.spent).toBe(true);
});

test("without one, the share that is used follows the clock", () => {
  const budget = begun({ milliseconds: 200 });
  expect(budget.workLeft).toBe(Infinity);
  budget.now = 1150;
  expect(budget.used).toBe(0.75);
});

test("a move that prices its own candidates uses up the iterations exactly, and a new run adds its own", () => {
  const budget = begun({ iterations: 10 });
  budget.iterations++;
  budget.countCandidates(budget.candidatesAllowed(128), 20);
  expect([budget.iterations, budget.meter.work, budget.spent]).toEqual([10, 200, true]);
  budget.begin({ milliseconds: Infinity, iterations: 5, focus: -1 }, 2000);
  expect([budget.iterationLimit, budget.used, budget.spent]).toEqual([15, 0, false]);
});
