import type { Resource, Scheduling } from "@scree/core-model/backend";

/** A block is a claim on a resource that never moves. It is this many numbers: start, end, amount and place. */
export const BLOCK = 4;

/** A schedule as an activity list: the order in which its tasks take their resources. The other arrays are by task. */
export class Timetable {
  readonly order: Int32Array;
  readonly modes: Int32Array;
  readonly starts: Float64Array;
  cost = Infinity;

  constructor({ tails: { length }, modeStart }: Scheduling) {
    this.order = new Int32Array(length);
    this.modes = modeStart.slice(0, length);
    this.starts = new Float64Array(length);
    for (let task = 0; task < length; task++) this.order[task] = task;
  }

  copy(other: Timetable): this {
    this.order.set(other.order);
    this.modes.set(other.modes);
    this.starts.set(other.starts);
    this.cost = other.cost;
    return this;
  }
}

/** Runs of this many tasks are sorted by insertion, and then merged. */
const RUN = 16;

/** Sorts tasks by keys. The built-in sort would call a comparator, which takes several times as long. */
export class TaskSorter {
  /** By task. Sorting raises them to fit the precedences. */
  readonly keys: Float64Array;
  private readonly spare: Int32Array;
  /** 1 if the lower of two tasks with equal keys goes first, and otherwise −1. */
  private direction = 1;

  constructor(private readonly scheduling: Scheduling) {
    this.keys = new Float64Array(scheduling.tails.length);
    this.spare = new Int32Array(scheduling.tails.length);
  }

  /** Puts tasks in the order of their keys, but none before a predecessor; or `backwards`, none before a successor. */
  sort(order: Int32Array, backwards = false): void {
    const { keys } = this;
    const { start, tasks } = backwards ? this.scheduling.successors : this.scheduling.predecessors;
    const count = order.length;
    for (let i = 0; i < count; i++) {
      const task = backwards ? count - 1 - i : i;
      for (let arc = start[task]; arc < start[task + 1]; arc++)
        if (keys[tasks[arc]] > keys[task]) keys[task] = keys[tasks[arc]];
    }
    this.direction = backwards ? -1 : 1;
    for (let i = 1; i < count; i++) {
      const task = order[i];
      let at = i;
      for (; at % RUN > 0 && this.precedes(task, order[at - 1]); at--) order[at] = order[at - 1];
      order[at] = task;
    }
    for (let width = RUN; width < count; width *= 2) {
      for (let middle = width; middle < count; middle += 2 * width)
        this.merge(order, middle - width, middle, Math.min(count, middle + width));
    }
  }

  private precedes(a: number, b: number): boolean {
    const { keys } = this;
    return keys[a] < keys[b] || (keys[a] === keys[b] && (a - b) * this.direction < 0);
  }

  private merge(order: Int32Array, first: number, middle: number, end: number): void {
    const { spare } = this;
    let from = first;
    while (from < middle && this.precedes(order[from], order[middle])) from++;
    for (let i = from; i < middle; i++) spare[i] = order[i];
    for (let left = from, right = middle, to = from; left < middle; to++)
      order[to] = right < end && this.precedes(order[right], spare[left]) ? order[right++] : spare[left++];
  }
}

/** The time that a machine needs between the tasks at two of its places. */
export const setupOf = ({ setups, width }: Resource, from: number, to: number): number =>
  setups.length === 0 ? 0 : setups[from * width + to];

/** Earlier than any time, and finite so that `larger` can take it. */
export const NEVER = -(2 ** 51);

/** The larger of two finite integers. V8 makes a branch of `Math.max`, which along a schedule is hard to predict. */
export const larger = (a: number, b: number): number => a + 0.5 * (b - a + Math.abs(b - a));
