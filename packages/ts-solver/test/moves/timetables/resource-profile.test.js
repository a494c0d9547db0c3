import { expect, test } from "vitest";
import { ResourceProfile } from "../../../dist/moves/timetables/resource-profile.js";
import { Random } from "../../../dist/util/random.js";
import { onMachine, schedulingOf } from "./fixture.js";

test("the earliest fit is the one that a table of all times gives", () => {
  const random = new Random(1, 0);
  const tasks = Array.from({ length: 40 }, () => ({
    duration: 1 + random.below(6),
    uses: { 0: 1 + random.below(5), 1: random.below(4) },
  }));
  const profile = new ResourceProfile(schedulingOf(tasks, [{ capacity: 6, blocks: [[10, 20, 4]] }, { capacity: 4 }]));
  for (const withBlocks of [true, false]) {
    const free = Array.from({ length: 400 }, (_, time) => [withBlocks && time >= 10 && time < 20 ? 2 : 6, 4]);
    profile.clear(withBlocks);
    for (const [task, { duration, uses }] of tasks.entries()) {
      const from = random.below(40);
      const during = (start) => free.slice(start, start + duration);
      let start = from;
      while (during(start).some(([a, b]) => a < uses[0] || b < uses[1])) start++;
      profile.step = 0;
      expect(profile.earliest(task, from)).toBe(start);
      profile.reserve(task, task, start);
      expect([profile.times[profile.step], profile.endings[profile.step]]).toEqual([start + duration, task]);
      for (const row of during(start)) for (const resource of [0, 1]) row[resource] -= uses[resource];
    }
  }
});

test("machines are not in the profile", () => {
  const profile = new ResourceProfile(schedulingOf([onMachine(0, 1), onMachine(1, 1)], [{}, { capacity: 2 }]));
  expect([profile.concerns(0), profile.concerns(1)]).toEqual([false, true]);
});
