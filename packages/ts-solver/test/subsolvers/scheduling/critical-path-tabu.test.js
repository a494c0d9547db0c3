import { expect, test } from "vitest";
import { SerialScheduler } from "../../../dist/moves/timetables/serial-scheduler.js";
import { Timetable } from "../../../dist/moves/timetables/timetable.js";
import { CriticalPathTabu } from "../../../dist/subsolvers/scheduling/critical-path-tabu.js";
import { Random } from "../../../dist/util/random.js";
import { onMachine, randomShop, schedulingOf } from "../../moves/timetables/fixture.js";

/** The makespans along a search of at most so many steps. */
function search(scheduling, steps) {
  const tabu = new CriticalPathTabu(scheduling, new Random(1, 0), { work: 0 });
  tabu.begin(new Timetable(scheduling), 1000);
  const makespans = [tabu.graph.makespan];
  while (makespans.length <= steps && tabu.step(Math.min(...makespans))) makespans.push(tabu.graph.makespan);
  return makespans;
}

/** The least makespan over all ways to interleave three jobs of three steps. */
function optimum(scheduling) {
  const [scheduler, timetable] = [new SerialScheduler(scheduling, { work: 0 }), new Timetable(scheduling)];
  const complete = (rank, done) => {
    if (rank === 9) {
      scheduler.build(timetable);
      return timetable.cost;
    }
    const costs = done.map((steps, job) => {
      if (steps === 3) return Infinity;
      timetable.order[rank] = 3 * job + steps;
      return complete(rank + 1, done.with(job, steps + 1));
    });
    return Math.min(...costs);
  };
  return complete(0, [0, 0, 0]);
}

test.each([false, true])("it finds the optima of small job shops (setups: %s)", (withSetups) => {
  for (let seed = 0; seed < 4; seed++) {
    const scheduling = randomShop(new Random(seed, 0), 3, 1, withSetups);
    expect(Math.min(...search(scheduling, 200))).toBe(optimum(scheduling));
  }
});

test("it moves a task to another machine", () => {
  expect(search(schedulingOf([onMachine(0, 5), [onMachine(0, 4), onMachine(1, 6)]], [{}, {}]), 1)).toEqual([9, 6]);
});

test("it does not go straight back to a local optimum", () => {
  const task = [0, 1, 2].map((machine) => onMachine(machine, 1, { release: machine }));
  expect(search(schedulingOf([task], [{}, {}, {}]), 2)).toEqual([1, 2, 3]);
});

test("it stops when the critical path is one job", () => {
  expect(search(schedulingOf([onMachine(0, 5), onMachine(1, 4)], [{}, {}], [[0, 1]]), 10)).toEqual([9]);
});
