// The population of a makespan search, and the two ways to make a child of it. The distance between two schedules is
// the sum of their starts' differences. A new schedule replaces a member near it that is no better, is dropped if one
// near it is better, and otherwise replaces the worst. What counts as near shrinks to 0 over a round, so the pool first
// explores and then converges (Constantino and Segura 2022).

import type { Scheduling } from "@scree/core-model/backend";
import { TaskSorter, Timetable } from "../../moves/timetables/timetable.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";

/**
 * What counts as near at first, as a share of the distance between the first members. More keeps variety for longer.
 */
const RADIUS = 0.5;
/** The most random changes to a child of `crossover`. More add variety, and keep less of what its parents got right. */
const MOST_MUTATIONS = 3;
/**
 * How far along the path a child of `relink` lies: the least share, the range above that, and the range by which each
 * job differs. Tabu search would lead a child that is close to a parent back to it.
 */
const LEAST_STEP = 0.25;
const STEP_RANGE = 0.5;
const STEP_NOISE = 0.5;

/** The starts' differences added up, or some of them once that is above `most`. */
function distance({ starts: a }: Timetable, { starts: b }: Timetable, most: number): number {
  let sum = 0;
  for (let task = 0; task < a.length && sum <= most; task++) sum += Math.abs(a[task] - b[task]);
  return sum;
}

/** The start that is farthest from 0. */
function reachOf({ starts }: Timetable): number {
  let reach = 0;
  for (let task = 0; task < starts.length; task++) reach = Math.max(reach, Math.abs(starts[task]));
  return reach;
}

export class ElitePool {
  readonly members: Timetable[] = [];
  capacity = 1;
  private readonly sorter: TaskSorter;
  private readonly shares: Float64Array;
  /** The mean distance between the first members. */
  private spread = DOUBLE_ZERO;

  constructor(
    private readonly scheduling: Scheduling,
    private readonly random: Random,
  ) {
    this.sorter = new TaskSorter(scheduling);
    this.shares = new Float64Array(scheduling.tails.length);
  }

  get full(): boolean {
    return this.members.length >= this.capacity;
  }

  best(): Timetable {
    return this.members.reduce((best, member) => (member.cost < best.cost ? member : best));
  }

  reset(size: number): void {
    this.capacity = size;
    if (this.members.length > 1) this.members.splice(0, Infinity, this.best());
    this.spread = 0;
  }

  admit(candidate: Timetable, progress: number): void {
    const { members } = this;
    let worst = 0;
    for (let i = 1; i < members.length; i++) if (members[i].cost > members[worst].cost) worst = i;
    if (this.full && candidate.cost > members[worst].cost) return;
    const radius = RADIUS * this.spread * (1 - progress);
    let replaced = -1;
    for (let i = 0; i < members.length; i++) {
      if (distance(members[i], candidate, radius) > radius) continue;
      if (members[i].cost < candidate.cost) return;
      replaced = i;
    }
    if (replaced < 0 && !this.full) members.push(new Timetable(this.scheduling).copy(candidate));
    else members[replaced < 0 ? worst : replaced].copy(candidate);
    if (!this.full || this.spread > 0) return;
    for (let i = 1; i < members.length; i++)
      this.spread += distance(members[i - 1], members[i], Infinity) / (members.length - 1);
  }

  /** Path relinking: the order and the modes of a schedule between two members (Peng, Lü and Cheng 2015). */
  relink(child: Timetable): void {
    const { members, random, shares } = this;
    const { keys } = this.sorter;
    const { start, tasks } = this.scheduling.predecessors;
    const index = random.below(members.length);
    const first = members[index];
    const second = this.mateOf(index);
    const middle = LEAST_STEP + STEP_RANGE * random.fraction();
    for (let task = 0; task < keys.length; task++) {
      // The tasks of one job go equally far along the path.
      const chained = start[task] < start[task + 1];
      shares[task] = chained ? shares[tasks[start[task]]] : middle + STEP_NOISE * (random.fraction() - 0.5);
      keys[task] = first.starts[task] + shares[task] * (second.starts[task] - first.starts[task]);
      child.modes[task] = (random.fraction() < shares[task] ? second : first).modes[task];
    }
    this.sorter.sort(child.order);
  }

  /**
   * Crossover: one member's tasks in a window of time, and the others in another's order (Debels and Vanhoucke 2007).
   */
  crossover(child: Timetable): void {
    const { members, random } = this;
    const { keys } = this.sorter;
    const { modeStart } = this.scheduling;
    const index = random.below(members.length);
    const first = members[index];
    const second = this.mateOf(index);
    const count = keys.length;
    const a = first.starts[random.below(count)];
    const b = first.starts[random.below(count)];
    const from = Math.min(a, b);
    const to = Math.max(a, b);
    const far = 4 * (reachOf(first) + reachOf(second) + 1);
    for (let task = 0; task < count; task++) {
      const start = first.starts[task];
      const inside = start >= from && start <= to;
      keys[task] = random.fraction() + (inside ? start : second.starts[task] + (start < a ? -far : far));
      child.modes[task] = (inside ? first : second).modes[task];
    }
    for (let changes = random.below(MOST_MUTATIONS + 1); changes > 0; changes--) {
      const rank = random.below(count);
      const task = first.order[rank];
      const by = random.scaleFree(count >> 1);
      keys[task] = keys[first.order[Math.max(0, Math.min(count - 1, rank + (random.coin() ? by : -by)))]] - 1;
      child.modes[task] = modeStart[task] + random.below(modeStart[task + 1] - modeStart[task]);
    }
    // The order of a parent is nearly sorted already.
    child.order.set(second.order);
    this.sorter.sort(child.order);
  }

  private mateOf(index: number): Timetable {
    const { members } = this;
    return members[(index + 1 + this.random.below(Math.max(1, members.length - 1))) % members.length];
  }
}
