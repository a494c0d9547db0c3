// What debug builds check of a schedule, by a plain reading of the rules.

import type { Resource, Scheduling } from "@scree/core-model/backend";
import { assert } from "../../util/debug/assert.js";
import { BLOCK, setupOf, type Timetable } from "./timetable.js";

/** Amounts that are fractions may add up to this much more than a capacity. */
const OVERLOAD = 1e-6;

/** What a task or a block takes of one resource. */
interface Claim {
  readonly start: number;
  readonly end: number;
  readonly amount: number;
  readonly place: number;
}

/** The starts must keep to the releases, least starts, precedences and resources. Deadlines may be missed. */
export function checkSchedule(
  scheduling: Scheduling,
  { order, modes, starts }: Timetable,
  minStarts: Float64Array,
): void {
  const { start, tasks, lags } = scheduling.predecessors;
  const { duration, release, absent, useStart, resources, places, amounts } = scheduling.modes;
  const endOf = (task: number): number =>
    absent[modes[task]] !== 0 ? -Infinity : starts[task] + duration[modes[task]];
  const claims = scheduling.resources.map((): Claim[] => []);
  assert(new Set(order).size === starts.length, "the order holds each task once");
  for (const task of order) {
    const mode = modes[task];
    let earliest = Math.max(release[mode], minStarts.at(task) ?? -Infinity);
    for (let arc = start[task]; arc < start[task + 1]; arc++)
      earliest = Math.max(earliest, endOf(tasks[arc]) + lags[arc]);
    assert(starts[task] >= earliest, "a task starts after its release, its least start and its predecessors");
    for (let use = useStart[mode]; use < useStart[mode + 1]; use++)
      claims[resources[use]].push({ start: starts[task], end: endOf(task), amount: amounts[use], place: places[use] });
  }
  for (const [index, resource] of scheduling.resources.entries()) {
    const blocks: Claim[] = [];
    for (let at = 0; at < resource.blocks.length; at += BLOCK) {
      const [from, end, amount, place] = resource.blocks.subarray(at);
      blocks.push({ start: from, end, amount, place });
    }
    (resource.machine ? checkMachine : checkCapacity)(resource, claims[index], blocks);
  }
}

function checkMachine(machine: Resource, tasks: readonly Claim[], blocks: readonly Claim[]): void {
  for (const [i, { start, end, place }] of tasks.entries()) {
    const follows = i === 0 || start >= tasks[i - 1].end + setupOf(machine, tasks[i - 1].place, place);
    const clear = blocks.every((block) => end <= block.start || block.end <= start);
    assert(follows && clear, "a machine runs one task at a time");
  }
}

/** The load rises only where a claim starts. Blocks alone may be too much, which no schedule can help. */
function checkCapacity({ capacity }: Resource, tasks: readonly Claim[], blocks: readonly Claim[]): void {
  const loadAt = (time: number, claims: readonly Claim[]): number =>
    claims.reduce((load, { start, end, amount }) => (start <= time && time < end ? load + amount : load), 0);
  for (const { start } of [...tasks, ...blocks]) {
    const load = loadAt(start, tasks);
    assert(load === 0 || load + loadAt(start, blocks) <= capacity + OVERLOAD, "a resource is within its capacity");
  }
}
