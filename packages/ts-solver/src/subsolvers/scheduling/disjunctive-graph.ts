// The disjunctive graph (Roy and Sussmann 1964) of tasks that each need at most one machine. Its arcs are the
// precedences and the order on each machine. A task's head is the longest path to its start, and its tail the longest
// path from there on.
//
// It keeps the tasks in a topological order, and refuses a move that would make a cycle. A move reorders only the tasks
// between its two places, so only the heads from there on and the tails up to there are computed again.

import type { Modes, Scheduling } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import type { Operators } from "../../graph/values/operators.js";
import { larger, NEVER, setupOf, type Timetable } from "../../moves/timetables/timetable.js";
import { assert } from "../../util/debug/assert.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";

export class DisjunctiveGraph {
  /** Stands for no task. No path goes through it. */
  readonly none: number;
  /** By task: its earliest start and end, and the longest path from that start on. */
  readonly heads: Float64Array;
  readonly ends: Float64Array;
  readonly tails: Float64Array;
  /** Its earliest start and the longest path from its end, by its precedences alone. */
  readonly jobHeads: Float64Array;
  readonly jobTails: Float64Array;
  readonly durations: Float64Array;
  /** After the task before it on its machine. */
  readonly setups: Float64Array;
  readonly releases: Float64Array;
  /** Its neighbours on its machine, or `none`. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** Its mode, which is −1 for `none`. */
  readonly modes: Int32Array;
  /** By mode: its machine, or −1. */
  readonly machines: Int32Array;
  /** By machine: its first task. */
  readonly firsts: Int32Array;
  /** The tasks that a longest path can start at. */
  readonly sources: Int32Array;
  /** The earliest release. */
  readonly origin: number;
  readonly hasSetups: boolean;
  makespan = DOUBLE_ZERO;

  private readonly given: Modes;
  private target = DOUBLE_ZERO;
  /** By task: the least that a path goes on for after it. */
  private readonly lasts: Float64Array;
  /** Each task comes after all that it waits for. */
  private readonly order: Int32Array;
  private readonly ranks: Int32Array;
  /** The tasks that a reordering takes along, and by task, whether it is one. */
  private readonly carried: Int32Array;
  private readonly marks: Uint8Array;

  static suits({ modes: { absent, useStart }, resources }: Scheduling): boolean {
    return (
      absent.every((left, mode) => left === 0 && useStart[mode + 1] - useStart[mode] <= 1) &&
      resources.every(({ machine, blocks }) => machine && blocks.length === 0)
    );
  }

  constructor(
    private readonly scheduling: Scheduling,
    private readonly meter: Operators,
  ) {
    const { modes, modeStart, resources, predecessors } = scheduling;
    const none = scheduling.tails.length;
    const doubles = (): Float64Array => new Float64Array(none + 1);
    this.none = none;
    this.given = modes;
    this.heads = doubles();
    this.ends = doubles();
    this.tails = doubles();
    this.jobHeads = doubles();
    this.jobTails = doubles();
    this.durations = doubles();
    this.setups = doubles();
    this.releases = doubles();
    this.lasts = doubles();
    this.previous = new Int32Array(none + 1);
    this.next = new Int32Array(none + 1);
    this.modes = new Int32Array(none + 1).fill(-1);
    this.machines = modes.absent.map((_, mode) =>
      modes.useStart[mode] < modes.useStart[mode + 1] ? modes.resources[modes.useStart[mode]] : -1,
    );
    this.firsts = new Int32Array(resources.length);
    this.order = new Int32Array(none);
    this.ranks = new Int32Array(none);
    this.carried = new Int32Array(none);
    this.marks = new Uint8Array(none + 1);
    this.heads[none] = this.ends[none] = this.tails[none] = NEVER;
    this.hasSetups = resources.some(({ setups }) => setups.length > 0);
    this.origin = modes.release.reduce((least, release) => Math.min(least, release));
    const sources: number[] = [];
    for (let task = 0; task < none; task++) {
      let released = predecessors.start[task] === predecessors.start[task + 1];
      for (let mode = modeStart[task]; mode < modeStart[task + 1]; mode++)
        released ||= modes.release[mode] > this.origin;
      if (released) sources.push(task);
    }
    this.sources = Int32Array.from(sources);
  }

  /** Deadlines become tails, so that a makespan of at most `target` also means that all are met. */
  load({ order, modes }: Timetable, target: number): void {
    const { none } = this;
    this.target = target;
    this.order.set(order);
    const lasts = this.firsts.fill(none).slice();
    for (let rank = 0; rank < none; rank++) {
      const task = order[rank];
      const machine = this.machines[modes[task]];
      this.ranks[task] = rank;
      this.link(task, modes[task], machine < 0 ? none : lasts[machine], none);
      if (machine >= 0) lasts[machine] = task;
    }
    this.update(0, none - 1);
    if (DEBUG) this.check();
  }

  store(timetable: Timetable): void {
    timetable.order.set(this.order);
    for (let task = 0; task < this.none; task++) {
      timetable.modes[task] = this.modes[task];
      timetable.starts[task] = this.heads[task];
    }
    timetable.cost = this.makespan;
    this.meter.work += 2 * this.none;
  }

  /** Between two modes on one machine, of which either may be −1. */
  setupBetween(from: number, to: number): number {
    if (!this.hasSetups || from < 0 || to < 0) return 0;
    const { places, useStart } = this.given;
    return setupOf(this.scheduling.resources[this.machines[from]], places[useStart[from]], places[useStart[to]]);
  }

  /** Puts a task between two neighbours on a mode's machine. False, with nothing done, if that would make a cycle. */
  move(task: number, mode: number, before: number, after: number): boolean {
    const { none, ranks } = this;
    const rank = ranks[task];
    const oldMode = this.modes[task];
    const oldPrevious = this.previous[task];
    const oldNext = this.next[task];
    this.unlink(task);
    this.link(task, mode, before, after);
    const later = before !== none && ranks[before] > rank;
    const earlier = after !== none && ranks[after] < rank;
    const end = later ? ranks[before] : earlier ? ranks[after] : rank;
    if (!this.reorder(rank, end)) {
      this.unlink(task);
      this.link(task, oldMode, oldPrevious, oldNext);
      if (DEBUG) this.check();
      return false;
    }
    this.update(Math.min(rank, end), Math.max(rank, end));
    if (DEBUG) this.check();
    return true;
  }

  private join(machine: number, from: number, to: number): void {
    if (from !== this.none) this.next[from] = to;
    else if (machine >= 0) this.firsts[machine] = to;
    if (to === this.none) return;
    this.previous[to] = from;
    this.setups[to] = this.setupBetween(this.modes[from], this.modes[to]);
  }

  private unlink(task: number): void {
    this.join(this.machines[this.modes[task]], this.previous[task], this.next[task]);
  }

  private link(task: number, mode: number, before: number, after: number): void {
    const { duration, release, latest } = this.given;
    this.modes[task] = mode;
    this.durations[task] = duration[mode];
    this.releases[task] = release[mode];
    this.lasts[task] = Math.max(NEVER, this.scheduling.tails[task], this.target - latest[mode] - duration[mode]);
    this.join(this.machines[mode], before, task);
    this.join(this.machines[mode], task, after);
  }

  /** Carries the task at one rank past that at another, with all between that depend on it. */
  private reorder(from: number, to: number): boolean {
    if (from === to) return true;
    const { order, ranks, marks, carried } = this;
    const step = to > from ? 1 : -1;
    const { start, tasks } = step > 0 ? this.scheduling.predecessors : this.scheduling.successors;
    const neighbours = step > 0 ? this.previous : this.next;
    let count = 0;
    for (let rank = from; rank !== to + step; rank += step) {
      const task = order[rank];
      let depends = rank === from ? 1 : marks[neighbours[task]];
      for (let arc = start[task]; arc < start[task + 1]; arc++) depends |= marks[tasks[arc]];
      marks[task] = depends;
      if (depends) carried[count++] = task;
    }
    const possible = marks[order[to]] === 0;
    for (let rank = from, free = from, next = 0; possible && free !== to + step; rank += step) {
      const passing = (to - rank) * step >= 0;
      if (passing && marks[order[rank]]) continue;
      order[free] = passing ? order[rank] : carried[next++];
      ranks[order[free]] = free;
      free += step;
    }
    for (let i = 0; i < count; i++) marks[carried[i]] = 0;
    if (possible) this.meter.work += 5 * Math.abs(to - from);
    return possible;
  }

  /** The heads from one rank on, and the tails up to another. */
  private update(first: number, last: number): void {
    const { heads, tails, sources } = this;
    this.updateHeads(first);
    this.updateTails(last);
    let makespan = NEVER;
    for (let i = 0; i < sources.length; i++) makespan = larger(makespan, heads[sources[i]] + tails[sources[i]]);
    this.makespan = makespan;
    this.meter.work += 4 * (this.none - first + last) + sources.length;
  }

  private updateHeads(first: number): void {
    const { order, heads, ends, jobHeads, releases, durations, setups, previous, hasSetups } = this;
    const { start, tasks, lags } = this.scheduling.predecessors;
    for (let rank = first; rank < order.length; rank++) {
      const task = order[rank];
      let head = releases[task];
      for (let arc = start[task], end = start[task + 1]; arc < end; arc++)
        head = larger(head, ends[tasks[arc]] + lags[arc]);
      jobHeads[task] = head;
      head = larger(head, hasSetups ? ends[previous[task]] + setups[task] : ends[previous[task]]);
      heads[task] = head;
      ends[task] = head + durations[task];
    }
  }

  private updateTails(last: number): void {
    const { order, tails, jobTails, lasts, durations, setups, next, hasSetups } = this;
    const { start, tasks, lags } = this.scheduling.successors;
    for (let rank = last; rank >= 0; rank--) {
      const task = order[rank];
      const after = next[task];
      let tail = lasts[task];
      for (let arc = start[task], end = start[task + 1]; arc < end; arc++)
        tail = larger(tail, tails[tasks[arc]] + lags[arc]);
      jobTails[task] = tail;
      tails[task] = durations[task] + larger(tail, hasSetups ? tails[after] + setups[after] : tails[after]);
    }
  }

  /** If all arcs go forward in the order, heads and tails that fit their neighbours' are the longest paths. */
  private check(): void {
    const { none, ranks, heads, tails, modes, previous, next } = this;
    const { predecessors: before, successors: after } = this.scheduling;
    const endOf = (task: number): number => heads[task] + this.given.duration[modes[task]];
    const setup = (from: number, to: number): number => this.setupBetween(modes[from], modes[to]);
    let makespan = NEVER;
    for (const [rank, task] of this.order.entries()) {
      const [left, right] = [previous[task], next[task]];
      let ordered = ranks[task] === rank && (right === none || (previous[right] === task && ranks[right] > rank));
      let head = Math.max(this.given.release[modes[task]], left === none ? NEVER : endOf(left) + setup(left, task));
      let tail = Math.max(this.lasts[task], right === none ? NEVER : setup(task, right) + tails[right]);
      for (let arc = before.start[task]; arc < before.start[task + 1]; arc++) {
        ordered &&= ranks[before.tasks[arc]] < rank;
        head = Math.max(head, endOf(before.tasks[arc]) + before.lags[arc]);
      }
      for (let arc = after.start[task]; arc < after.start[task + 1]; arc++)
        tail = Math.max(tail, after.lags[arc] + tails[after.tasks[arc]]);
      assert(ordered, "the disjunctive graph's order is topological");
      assert(heads[task] === head && this.ends[task] === endOf(task), "a head is the longest path to its task");
      assert(tails[task] === this.given.duration[modes[task]] + tail, "a tail is the longest path from its task");
      makespan = Math.max(makespan, heads[task] + tails[task]);
    }
    assert(this.makespan === makespan, "the makespan is the longest path");
  }
}
