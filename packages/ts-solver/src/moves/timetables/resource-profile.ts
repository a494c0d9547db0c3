// What is free of all cumulative resources over time, as one step function. The steps are a linked list in the order of
// their times, from −∞ to ∞, and what is free is constant from one to the next. A reservation adds at most two steps
// and moves none, so a caller can keep a step and later search on from there.

import type { Resource, Scheduling } from "@scree/core-model/backend";
import { BLOCK } from "./timetable.js";

export class ResourceProfile {
  /** By step: its time, and a task that ends there or −1. */
  readonly times: Float64Array;
  readonly endings: Int32Array;
  /** The step that `earliest` starts looking at, and moves up to its answer. */
  step = 0;
  work = 0;
  private readonly nexts: Int32Array;
  private stepCount = 0;
  private readonly resources: readonly Resource[];
  private readonly width: number;
  private readonly durations: Float64Array;
  /** From `useStart[mode]` on: the columns of its resources, and what it takes of them. */
  private readonly useStart: Int32Array;
  private readonly columns: Int32Array;
  private readonly amounts: Float64Array;
  /** By step, for each resource. */
  private readonly free: Float64Array;

  constructor({ modes, resources, tails }: Scheduling) {
    this.resources = resources.filter(({ machine }) => !machine);
    this.width = this.resources.length;
    this.durations = modes.duration;
    this.useStart = new Int32Array(modes.useStart.length);
    this.columns = new Int32Array(modes.resources.length);
    this.amounts = new Float64Array(modes.resources.length);
    let width = 0;
    const columns = resources.map(({ machine }) => (machine ? -1 : width++));
    for (let mode = 0, count = 0; mode < modes.duration.length; mode++) {
      for (let use = modes.useStart[mode]; use < modes.useStart[mode + 1]; use++) {
        if (columns[modes.resources[use]] < 0) continue;
        this.columns[count] = columns[modes.resources[use]];
        this.amounts[count++] = modes.amounts[use];
      }
      this.useStart[mode + 1] = count;
    }
    const claims = this.resources.reduce((sum, { blocks }) => sum + blocks.length / BLOCK, width && tails.length);
    this.times = new Float64Array(2 + 2 * claims);
    this.nexts = new Int32Array(this.times.length);
    this.endings = new Int32Array(this.times.length);
    this.free = new Float64Array(this.times.length * width);
  }

  concerns(mode: number): boolean {
    return this.useStart[mode] < this.useStart[mode + 1];
  }

  /** Step 0 is then the first, and step 1 the end of time. */
  clear(withBlocks: boolean): void {
    const { times, nexts, free, width, resources } = this;
    times[0] = -Infinity;
    times[1] = Infinity;
    nexts[0] = 1;
    this.endings[0] = this.endings[1] = -1;
    this.stepCount = 2;
    for (let column = 0; column < width; column++) free[column] = resources[column].capacity + 5e-10;
    for (let column = 0; withBlocks && column < width; column++) {
      const { blocks } = resources[column];
      for (let at = 0, first = 0; at < blocks.length; at += BLOCK) {
        first = this.cut(first, blocks[at]);
        for (let step = first, end = this.cut(first, blocks[at + 1]); step !== end; step = nexts[step])
          free[step * width + column] -= blocks[at + 2];
      }
    }
  }

  /** The first time from `from` on at which a mode fits. */
  earliest(mode: number, from: number): number {
    const { times, nexts, free, width, columns, amounts } = this;
    const first = this.useStart[mode];
    const last = this.useStart[mode + 1];
    const duration = this.durations[mode];
    let { step, work } = this;
    let time = from;
    while (times[nexts[step]] <= time) step = nexts[step];
    for (let at = step; times[at] < time + duration; at = nexts[at]) {
      let use = first;
      while (use < last && free[at * width + columns[use]] >= amounts[use]) use++;
      work += 5;
      if (use === last) continue;
      step = nexts[at];
      time = times[step];
    }
    this.step = step;
    this.work = work;
    return time;
  }

  /** Moves `step` on to where the task ends. */
  reserve(task: number, mode: number, time: number): void {
    const { nexts, free, width, columns, amounts } = this;
    const first = this.cut(this.step, time);
    const end = this.cut(first, time + this.durations[mode]);
    const last = this.useStart[mode + 1];
    for (let at = first; at !== end; at = nexts[at]) {
      for (let use = this.useStart[mode]; use < last; use++) free[at * width + columns[use]] -= amounts[use];
      this.work += 5;
    }
    this.endings[end] = task;
    this.step = end;
  }

  /** The step that starts at a time, looking from one before it. */
  private cut(from: number, time: number): number {
    const { times, nexts, free, width } = this;
    let step = from;
    while (times[nexts[step]] <= time) step = nexts[step];
    if (times[step] === time) return step;
    const added = this.stepCount++;
    times[added] = time;
    nexts[added] = nexts[step];
    nexts[step] = added;
    this.endings[added] = -1;
    for (let column = 0; column < width; column++) free[added * width + column] = free[step * width + column];
    return added;
  }
}
