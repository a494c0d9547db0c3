import { expect, test } from "vitest";
import { Arm } from "../../dist/portfolio/arm.js";
import { Scheduler } from "../../dist/portfolio/scheduler.js";
import { partsOf, sum } from "../support/parts.js";

const STEP = 10_000;

/** Runs arms with these shares, and gives each one's part of the steps. `act` is what a step does. */
function run(shares, act = () => {}) {
  const { program, shared } = partsOf((m) => m.minimize(m.int(0, 1e6)));
  const subsolvers = shares.map(() => ({ ready: true, steps: 0 }));
  const arms = shares.map((share, index) => new Arm(() => share, [() => subsolvers[index]]));
  const scheduler = new Scheduler(arms, program, shared, false);
  let value = 1e6;
  const improve = () => shared.offer({ violation: 0, objectives: [--value], assignment: Float64Array.of(value) });
  for (let step = 0; step < 20_000; step++) {
    const subsolver = scheduler.next();
    if (!subsolver) break;
    subsolver.steps++;
    act(subsolvers.indexOf(subsolver), subsolver, improve, scheduler);
    scheduler.account(STEP);
  }
  return subsolvers.map(({ steps }) => steps / 20_000);
}

test("each arm gets work by its share, and none with a share of 0", () => {
  expect(run([1, 3, 0])).toEqual([expect.closeTo(0.25, 1), expect.closeTo(0.75, 1), 0]);
});

test("an arm that improves the best earns more, but not for what another search found", () => {
  expect(run([1, 1], (arm, _, improve) => arm === 1 && improve())[1]).toBeGreaterThan(0.65);
  const fromElsewhere = (arm, _, improve, scheduler) => arm === 1 && improve() && scheduler.discountBest();
  expect(run([1, 1], fromElsewhere)[1]).toBeCloseTo(0.5, 1);
});

test("the search goes on without an arm that has finished, unless that is the first", () => {
  const finishing = (which) => (arm, subsolver) => {
    if (arm === which && subsolver.steps === 200) subsolver.ready = false;
  };
  expect(run([1, 1], finishing(1))).toEqual([0.99, 0.01]);
  expect(sum(run([1, 1], finishing(0)))).toBeLessThan(0.03);
});
