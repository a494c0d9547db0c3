// The serial schedule generation scheme (Kolisch 1996). It takes the tasks in a given order, and starts each as early
// as its release, its predecessors and its resources allow. A machine runs its tasks in that order, and a cumulative
// resource fills its gaps.
//
// The order must have each task after its predecessors. The schedule then keeps all precedences and capacities. It may
// miss deadlines, which add to its cost.

import type { Modes, Scheduling } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Operators } from "../../graph/values/operators.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { checkSchedule } from "./checks.js";
import { ResourceProfile } from "./resource-profile.js";
import { BLOCK, NEVER, setupOf, TaskSorter, type Timetable } from "./timetable.js";

/** What a unit of time past a deadline costs, in units of makespan. More favours feasible schedules over short ones. */
const LATENESS_PRICE = 10;

const NO_MIN_STARTS: Float64Array = new Float64Array(0);

export class SerialScheduler {
  /** By task, after a build: the task that it had to wait for, and the one before it on its machine; or −1. */
  readonly causes: Int32Array;
  readonly previous: Int32Array;
  private readonly modes: Modes;
  private readonly profile: ResourceProfile;
  private readonly sorter: TaskSorter;
  private readonly hasMachines: boolean;
  /** By task: a step of the profile at or before its end, and that end. */
  private readonly endSteps: Int32Array;
  private readonly ends: Float64Array;
  /** By machine: its last task, that task's place, and its first block that may still be in the way. */
  private readonly lastTasks: Int32Array;
  private readonly lastPlaces: Int32Array;
  private readonly nextBlocks: Int32Array;
  /** Of the task being placed. */
  private time = DOUBLE_ZERO;
  private cause = -1;

  constructor(
    private readonly scheduling: Scheduling,
    private readonly meter: Operators,
  ) {
    const { tails, resources } = scheduling;
    this.causes = new Int32Array(tails.length);
    this.previous = new Int32Array(tails.length);
    this.modes = scheduling.modes;
    this.profile = new ResourceProfile(scheduling);
    this.sorter = new TaskSorter(scheduling);
    this.hasMachines = resources.some(({ machine }) => machine);
    this.endSteps = new Int32Array(tails.length);
    this.ends = new Float64Array(tails.length);
    this.lastTasks = new Int32Array(resources.length);
    this.lastPlaces = new Int32Array(resources.length);
    this.nextBlocks = new Int32Array(resources.length);
  }

  /** Sets the starts and the cost. `minStarts` is empty, or gives each task a time before which it does not start. */
  build(timetable: Timetable, minStarts = NO_MIN_STARTS): void {
    const { ends } = this;
    const { starts, modes } = timetable;
    const { tails } = this.scheduling;
    const { latest } = this.modes;
    this.place(timetable, minStarts, false);
    let late = 0;
    let cost = NEVER;
    for (let task = 0; task < ends.length; task++) {
      cost = Math.max(cost, ends[task] + tails[task]);
      late += Math.max(0, starts[task] - latest[modes[task]]);
    }
    timetable.cost = cost + LATENESS_PRICE * late;
    if (DEBUG) checkSchedule(this.scheduling, timetable, minStarts);
  }

  /**
   * Double justification: packs a built schedule to the right and back to the left (Valls, Ballestín and Quintanilla
   * 2005).
   */
  justify(timetable: Timetable): void {
    this.sortByEnds(timetable, true);
    this.place(timetable, NO_MIN_STARTS, true);
    this.sortByEnds(timetable, false);
    this.build(timetable);
  }

  /** Puts the tasks that ended last first. */
  private sortByEnds({ order }: Timetable, backwards: boolean): void {
    const { ends, sorter } = this;
    for (let task = 0; task < ends.length; task++) sorter.keys[task] = -ends[task];
    sorter.sort(order.reverse(), backwards);
    this.meter.work += 30 * ends.length;
  }

  /** Backwards, time runs from the end, and releases and blocks are left out. */
  private place({ order, modes, starts }: Timetable, minStarts: Float64Array, backwards: boolean): void {
    const { scheduling, profile, ends, endSteps } = this;
    const { start, tasks, lags } = backwards ? scheduling.successors : scheduling.predecessors;
    const { release, duration, absent, useStart } = this.modes;
    const { times } = profile;
    profile.clear(!backwards);
    this.lastTasks.fill(-1);
    this.nextBlocks.fill(0);
    for (let rank = 0; rank < order.length; rank++) {
      const task = order[rank];
      const mode = modes[task];
      this.time = backwards ? Math.max(0, scheduling.tails[task]) : release[mode];
      if (minStarts.length > 0) this.time = Math.max(this.time, minStarts[task]);
      this.cause = this.previous[task] = -1;
      let step = 0;
      for (let arc = start[task]; arc < start[task + 1]; arc++) {
        const other = tasks[arc];
        this.waitFor(other, lags[arc]);
        if (lags[arc] >= 0 && times[endSteps[other]] > times[step]) step = endSteps[other];
      }
      profile.step = step;
      if (useStart[mode] < useStart[mode + 1]) this.takeResources(task, mode, backwards);
      starts[task] = this.time;
      ends[task] = absent[mode] !== 0 ? -Infinity : this.time + duration[mode];
      endSteps[task] = absent[mode] !== 0 ? 0 : profile.step;
      this.causes[task] = this.cause;
    }
    this.meter.work += 25 * ends.length + profile.work;
    profile.work = 0;
  }

  private waitFor(task: number, lag: number): void {
    if (this.ends[task] + lag < this.time) return;
    this.time = this.ends[task] + lag;
    this.cause = task;
  }

  private takeResources(task: number, mode: number, backwards: boolean): void {
    const { profile } = this;
    const blocked = this.hasMachines && this.takeMachines(task, mode, backwards);
    const shares = profile.concerns(mode);
    for (let before = -Infinity; this.time !== before && this.time < Infinity; ) {
      before = this.time;
      if (shares) this.time = profile.earliest(mode, before);
      if (this.time !== before || (this.cause < 0 && profile.times[profile.step] === before))
        this.cause = profile.endings[profile.step];
      before = this.time;
      if (blocked) this.passBlocks(mode);
    }
    if (shares) profile.reserve(task, mode, this.time);
  }

  /** Waits for the task's machines, and takes them. True if any of them has blocks. */
  private takeMachines(task: number, mode: number, backwards: boolean): boolean {
    const { modes, lastTasks, lastPlaces } = this;
    let blocked = false;
    for (let use = modes.useStart[mode]; use < modes.useStart[mode + 1]; use++) {
      const index = modes.resources[use];
      const resource = this.scheduling.resources[index];
      if (!resource.machine) continue;
      const last = lastTasks[index];
      const place = modes.places[use];
      const other = lastPlaces[index];
      if (last >= 0) this.waitFor(last, backwards ? setupOf(resource, place, other) : setupOf(resource, other, place));
      this.previous[task] = last;
      lastTasks[index] = task;
      lastPlaces[index] = place;
      blocked ||= !backwards && resource.blocks.length > 0;
    }
    return blocked;
  }

  private passBlocks(mode: number): void {
    const { modes, nextBlocks } = this;
    for (let use = modes.useStart[mode]; use < modes.useStart[mode + 1]; use++) {
      const resource = this.scheduling.resources[modes.resources[use]];
      const { blocks } = resource;
      const place = modes.places[use];
      let at = nextBlocks[modes.resources[use]];
      for (; resource.machine && at < blocks.length; at += BLOCK) {
        const other = blocks[at + 3] | 0;
        if (this.time + modes.duration[mode] + setupOf(resource, place, other) <= blocks[at]) break;
        this.time = Math.max(this.time, blocks[at + 1] + setupOf(resource, other, place));
      }
      nextBlocks[modes.resources[use]] = at;
    }
  }
}
