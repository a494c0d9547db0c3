import { expect, test } from "vitest";
import { checkSchedule } from "../../../dist/moves/timetables/checks.js";
import { SerialScheduler } from "../../../dist/moves/timetables/serial-scheduler.js";
import { Timetable } from "../../../dist/moves/timetables/timetable.js";
import { onMachine, schedulingOf } from "./fixture.js";

function build(scheduling, minStarts) {
  const [scheduler, timetable] = [new SerialScheduler(scheduling, { work: 0 }), new Timetable(scheduling)];
  scheduler.build(timetable, minStarts && Float64Array.from(minStarts));
  return { scheduler, timetable, starts: Array.from(timetable.starts) };
}

const taking = (amount, duration, more) => ({ duration, uses: { 0: amount }, ...more });

test("a machine keeps the order given, where a cumulative resource fills its gaps", () => {
  const tasks = [taking(1, 2, { release: 5 }), taking(1, 3)];
  expect(build(schedulingOf(tasks, [{}])).starts).toEqual([5, 7]);
  expect(build(schedulingOf(tasks, [{ capacity: 1 }])).starts).toEqual([5, 0]);
});

test("a task waits for lags, setups, least starts and blocks, and knows which task held it up", () => {
  const tasks = [onMachine(0, 2), onMachine(0, 3), onMachine(1, 2), onMachine(1, 4)];
  const setups = tasks.map(() => [0, 4, 0, 0]);
  const scheduling = schedulingOf(tasks, [{ setups }, { blocks: [[15, 20]] }], [[1, 2, 1]]);
  const { scheduler, timetable, starts } = build(scheduling, [1, 0, 0, 0]);
  expect(starts).toEqual([1, 7, 11, 20]);
  expect(Array.from(scheduler.causes)).toEqual([-1, 0, 1, 2]);
  expect(timetable.cost).toBe(24);
});

test("a missed deadline adds to the cost", () => {
  const costWith = (latest) => build(schedulingOf([onMachine(0, 5), onMachine(0, 1, { latest })], [{}])).timetable.cost;
  expect(costWith(5)).toBe(6);
  expect(costWith(4)).toBeGreaterThan(6);
});

test("justification shortens a schedule that starts its long task last", () => {
  const { scheduler, timetable } = build(schedulingOf([taking(1, 2), taking(1, 2), taking(1, 4)], [{ capacity: 2 }]));
  expect(timetable.cost).toBe(6);
  scheduler.justify(timetable);
  expect(timetable.cost).toBe(4);
});

test.each([
  ["its predecessors", [{ capacity: 2 }], [[0, 1]]],
  ["one task at a time", [{}], []],
  ["within its capacity", [{ capacity: 1 }], []],
])("the debug build's check sees two tasks overlap: %s", (message, resources, precedences) => {
  const scheduling = schedulingOf([taking(1, 2), taking(1, 2)], resources, precedences);
  const { timetable } = build(scheduling);
  timetable.starts[1]--;
  expect(() => checkSchedule(scheduling, timetable, new Float64Array(0))).toThrow(message);
});
