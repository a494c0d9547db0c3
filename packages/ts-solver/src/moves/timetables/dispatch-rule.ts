// First schedules, by the priority rule "most work remaining". `run` simulates the machines and gives a non-delay
// schedule, in which no machine stays idle while a task waits for it. Noise on the priorities makes each call differ.
// The order that it gives always has a task after its predecessors.

import type { Scheduling } from "@scree/core-model/backend";
import { MinHeap } from "../../util/min-heap.js";
import type { Random } from "../../util/random.js";
import { TaskSorter, type Timetable } from "./timetable.js";

/** In choosing a mode, its duration counts this many times its wait, as it also delays the tasks that come later. */
const DURATION_WEIGHT = 2;

export class DispatchRule {
  private readonly workRemaining: Float64Array;
  private readonly sorter: TaskSorter;
  /** By task: how many of its predecessors have yet to start. */
  private readonly waiting: Int32Array;
  /** Tasks, and after them machines: at one time, tasks become ready before machines choose. */
  private readonly events = new MinHeap();
  /** By machine, with one past the last for none: its ready tasks, when it is free, and when it would be done with them. */
  private readonly ready: readonly MinHeap[];
  private readonly free: Float64Array;
  private readonly backlogs: Float64Array;

  constructor(
    private readonly scheduling: Scheduling,
    private readonly random: Random,
  ) {
    const { tails, successors, modeStart, modes, resources } = scheduling;
    const workRemaining = new Float64Array(tails.length);
    for (let task = tails.length - 1; task >= 0; task--) {
      let after = Math.max(0, tails[task]);
      for (let arc = successors.start[task]; arc < successors.start[task + 1]; arc++)
        after = Math.max(after, workRemaining[successors.tasks[arc]] + successors.lags[arc]);
      let shortest = Infinity;
      for (let mode = modeStart[task]; mode < modeStart[task + 1]; mode++)
        shortest = Math.min(shortest, modes.duration[mode]);
      workRemaining[task] = after + shortest;
    }
    this.workRemaining = workRemaining;
    this.sorter = new TaskSorter(scheduling);
    this.waiting = new Int32Array(tails.length);
    this.ready = Array.from({ length: resources.length + 1 }, () => new MinHeap());
    this.free = new Float64Array(resources.length + 1);
    this.backlogs = new Float64Array(resources.length + 1);
  }

  /** Sets the order and the modes so that no machine stays idle while a task waits for it. `noise` is from 0 to 1. */
  run({ order, modes, starts }: Timetable, noise: number): void {
    const { scheduling, waiting, events, ready, free, backlogs } = this;
    const { predecessors, successors, modeStart } = scheduling;
    const { duration, release } = scheduling.modes;
    const count = order.length;
    free.fill(-Infinity);
    backlogs.fill(-Infinity);
    for (let task = 0; task < count; task++) {
      waiting[task] = predecessors.start[task + 1] - predecessors.start[task];
      starts[task] = release[modeStart[task]];
      if (waiting[task] === 0) events.push(starts[task], task);
    }
    for (let rank = 0; events.length > 0; ) {
      const time = events.leastKey;
      const item = events.pop();
      if (item < count) {
        modes[item] = this.modeFor(item, time, noise);
        const machine = this.machineOf(modes[item]);
        backlogs[machine] = Math.max(backlogs[machine], time) + duration[modes[item]];
        if (ready[machine].length === 0) events.push(Math.max(time, free[machine]), count + machine);
        ready[machine].push(this.keyOf(item, noise), item);
        continue;
      }
      const machine = item - count;
      const task = ready[machine].pop();
      order[rank++] = task;
      const end = time + duration[modes[task]];
      free[machine] = machine < scheduling.resources.length ? end : time;
      if (ready[machine].length > 0) events.push(free[machine], item);
      for (let arc = successors.start[task]; arc < successors.start[task + 1]; arc++) {
        const next = successors.tasks[arc];
        starts[next] = Math.max(starts[next], end + successors.lags[arc]);
        if (--waiting[next] === 0) events.push(starts[next], next);
      }
    }
  }

  /** For cumulative resources: an order by the rule alone. */
  sort({ order }: Timetable, noise: number): void {
    for (let task = 0; task < order.length; task++) this.sorter.keys[task] = this.keyOf(task, noise);
    this.sorter.sort(order);
  }

  private keyOf(task: number, noise: number): number {
    return -this.workRemaining[task] * (1 - noise * this.random.fraction());
  }

  private machineOf(mode: number): number {
    const { modes, resources } = this.scheduling;
    for (let use = modes.useStart[mode]; use < modes.useStart[mode + 1]; use++)
      if (resources[modes.resources[use]].machine) return modes.resources[use];
    return resources.length;
  }

  private modeFor(task: number, time: number, noise: number): number {
    const { modes, modeStart, resources } = this.scheduling;
    let best = modeStart[task];
    let least = Infinity;
    for (let mode = best; mode < modeStart[task + 1]; mode++) {
      const machine = this.machineOf(mode);
      const wait = machine < resources.length ? Math.max(0, this.backlogs[machine] - time) : 0;
      const cost = (wait + DURATION_WEIGHT * modes.duration[mode]) * (1 + noise * this.random.fraction());
      if (cost >= least || modes.absent[mode] !== 0) continue;
      least = cost;
      best = mode;
    }
    return best;
  }
}
