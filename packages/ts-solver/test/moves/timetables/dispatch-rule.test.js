import { expect, test } from "vitest";
import { DispatchRule } from "../../../dist/moves/timetables/dispatch-rule.js";
import { Timetable } from "../../../dist/moves/timetables/timetable.js";
import { Random } from "../../../dist/util/random.js";
import { onMachine, randomShop, schedulingOf } from "./fixture.js";

function apply(method, scheduling, noise = 0, seed = 1) {
  const timetable = new Timetable(scheduling);
  new DispatchRule(scheduling, new Random(seed, 0))[method](timetable, noise);
  return { order: Array.from(timetable.order), modes: Array.from(timetable.modes) };
}

test.each(["run", "sort"])("`%s` puts the task with the most work remaining first", (method) => {
  const scheduling = schedulingOf([onMachine(0, 5), onMachine(0, 1), onMachine(1, 9)], [{}, {}], [[1, 2]]);
  expect(apply(method, scheduling).order[0]).toBe(1);
});

test("a machine does not stay idle for a more urgent task that is not yet released", () => {
  const scheduling = schedulingOf([onMachine(0, 9, { release: 1 }), onMachine(0, 2)], [{}]);
  expect(apply("run", scheduling).order).toEqual([1, 0]);
});

test("a task takes a slower machine once the faster one has a queue", () => {
  const either = [onMachine(0, 4), onMachine(1, 5)];
  expect(apply("run", schedulingOf([either, either], [{}, {}])).modes).toEqual([0, 3]);
});

test.each(["run", "sort"])("`%s` with noise gives many orders, which all keep the precedences", (method) => {
  const scheduling = randomShop(new Random(1, 0), 4, 2, false);
  const orders = Array.from({ length: 20 }, (_, seed) => apply(method, scheduling, 1, seed).order);
  for (const order of orders)
    for (const first of [0, 3, 6, 9])
      expect(order.filter((task) => task >= first && task < first + 3)).toEqual([first, first + 1, first + 2]);
  expect(new Set(orders.map(String)).size).toBeGreaterThan(10);
});
