import { expect, test } from "vitest";
import { SerialScheduler } from "../../../dist/moves/timetables/serial-scheduler.js";
import { Timetable } from "../../../dist/moves/timetables/timetable.js";
import { DisjunctiveGraph } from "../../../dist/subsolvers/scheduling/disjunctive-graph.js";
import { Random } from "../../../dist/util/random.js";
import { onMachine, randomShop, schedulingOf } from "../../moves/timetables/fixture.js";

function loaded(scheduling, target = 1000) {
  const graph = new DisjunctiveGraph(scheduling, { work: 0 });
  graph.load(new Timetable(scheduling), target);
  return graph;
}

const pathsOf = ({ heads, tails, makespan, none }) => ({
  heads: Array.from(heads.subarray(0, none)),
  tails: Array.from(tails.subarray(0, none)),
  makespan,
});

test("a move changes heads, tails and makespan, unless it would make a cycle", () => {
  const tasks = [onMachine(0, 3), onMachine(1, 2), onMachine(1, 4), onMachine(0, 1)];
  const graph = loaded(
    schedulingOf(
      tasks,
      [{}, {}],
      [
        [0, 1],
        [2, 3],
      ],
    ),
  );
  const before = { heads: [0, 3, 5, 9], tails: [10, 7, 5, 1], makespan: 10 };
  expect(pathsOf(graph)).toEqual(before);
  expect(graph.move(0, 0, 3, graph.none)).toBe(false);
  expect(pathsOf(graph)).toEqual(before);
  expect(graph.move(2, 2, graph.none, 1)).toBe(true);
  expect(pathsOf(graph)).toEqual({ heads: [0, 4, 0, 4], tails: [5, 2, 6, 1], makespan: 6 });
});

test("a missed deadline puts the makespan above the target", () => {
  const graph = loaded(schedulingOf([onMachine(0, 5), onMachine(0, 1, { latest: 3 })], [{}]), 20);
  expect(graph.makespan).toBe(22);
  graph.move(1, 1, graph.none, 0);
  expect(graph.makespan).toBeLessThanOrEqual(20);
});

test("after random moves, the heads are the starts that the serial scheduler gives", () => {
  const random = new Random(1, 0);
  const scheduling = randomShop(random, 5, 2, true);
  const [graph, timetable] = [loaded(scheduling), new Timetable(scheduling)];
  const scheduler = new SerialScheduler(scheduling, { work: 0 });
  const outcomes = new Set();
  for (let round = 0; round < 300; round++) {
    const mode = random.below(30);
    const task = mode >> 1;
    const others = [];
    for (let each = graph.firsts[graph.machines[mode]]; each !== graph.none; each = graph.next[each])
      if (each !== task) others.push(each);
    const gap = random.below(others.length + 1);
    outcomes.add(graph.move(task, mode, others[gap - 1] ?? graph.none, others[gap] ?? graph.none));
    graph.store(timetable);
    scheduler.build(timetable);
    expect(pathsOf(graph)).toMatchObject({ heads: Array.from(timetable.starts), makespan: timetable.cost });
  }
  expect(outcomes.size).toBe(2);
});
