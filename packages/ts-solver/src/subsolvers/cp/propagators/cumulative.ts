import { sortByKeys } from "../../../util/sorting.js";
import { Propagator } from "./propagator.js";

/**
 * A task is pushed past a step in at most this many lengths of its own. Short pushes give more general clauses, but
 * each is an entry on the trail.
 */
const MOST_HOPS = 8;
/** Where a task's views lie after that of its start. */
const LENGTH = 1;
const DEMAND = 2;

/**
 * Time-tabling for tasks that share a capacity, with pointwise explanations (Schutt et al. 2011). A task's compulsory
 * part runs from its latest start to its earliest end, and those parts add up to a profile.
 *
 * The profile's peak raises the capacity. A task is pushed off each step of the profile that has no room for it, and
 * its demand is limited to what the others leave in its compulsory part.
 */
export class Cumulative extends Propagator {
  override readonly slow = true;
  private readonly size = ((this.end - this.first) / 3) | 0;
  /** By task: its least length and demand when the profile was made. */
  private readonly spans = new Float64Array(this.size);
  private readonly heights = new Float64Array(this.size);
  /** At `2 * task` and after it: the ends of the part that it must run in. */
  private readonly times = new Float64Array(2 * this.size);
  /** The tasks that have such a part, and its ends in the order of time. */
  private readonly running = new Int32Array(this.size);
  private runningCount = 0;
  private readonly events = new Int32Array(2 * this.size);
  /** The profile. */
  private stepCount = 0;
  private readonly stepFroms = new Float64Array(2 * this.size);
  private readonly stepTos = new Float64Array(2 * this.size);
  private readonly stepHeights = new Float64Array(2 * this.size);

  propagate(): boolean {
    const { trail, sides, numbers, first, stepFroms, stepHeights } = this;
    this.measure();
    if (this.stepCount === 0) return true;
    let peak = 0;
    for (let step = 1; step < this.stepCount; step++) if (stepHeights[step] > stepHeights[peak]) peak = step;
    if (stepHeights[peak] > trail.min(sides[first], numbers[first])) {
      const time = stepFroms[peak] + Math.floor((this.stepTos[peak] - stepFroms[peak]) / 2);
      const height = Math.min(stepHeights[peak], this.room() + 1);
      this.explain(-1, time, time + 1, height);
      if (!trail.imply(sides[first], height - numbers[first])) return false;
    }
    const spare = this.room() - stepHeights[peak];
    for (let task = 0; task < this.size; task++) {
      const demand = this.pairOf(task) + DEMAND;
      if (trail.max(sides[demand], numbers[demand]) <= spare) continue;
      if (!trail.isFixed(sides[demand]) && !this.limitDemand(task)) return false;
      if (!this.push(task, 0) || !this.push(task, 1)) return false;
    }
    return true;
  }

  private pairOf(task: number): number {
    return this.first + 1 + 3 * task;
  }

  private room(): number {
    return this.trail.max(this.sides[this.first], this.numbers[this.first]);
  }

  private covers(task: number, time: number): boolean {
    return this.times[2 * task] <= time && time < this.times[2 * task + 1];
  }

  private measure(): void {
    const { trail, sides, numbers, size, spans, heights, times, events } = this;
    let count = 0;
    for (let task = 0; task < size; task++) {
      const at = this.pairOf(task);
      spans[task] = trail.min(sides[at + LENGTH], numbers[at + LENGTH]);
      heights[task] = trail.min(sides[at + DEMAND], numbers[at + DEMAND]);
      times[2 * task] = trail.max(sides[at], numbers[at]);
      times[2 * task + 1] = trail.min(sides[at], numbers[at]) + spans[task];
      if (times[2 * task] >= times[2 * task + 1] || heights[task] === 0) continue;
      this.running[count >> 1] = task;
      events[count++] = 2 * task;
      events[count++] = 2 * task + 1;
    }
    this.runningCount = count >> 1;
    sortByKeys(events, count, times);
    let height = 0;
    let steps = 0;
    for (let at = 0; at + 1 < count; at++) {
      const event = events[at];
      height += (1 - 2 * (event & 1)) * heights[event >> 1];
      if (height <= 0 || times[event] === times[events[at + 1]]) continue;
      this.stepFroms[steps] = times[event];
      this.stepTos[steps] = times[events[at + 1]];
      this.stepHeights[steps++] = height;
    }
    this.stepCount = steps;
    trail.work += 15 * size + 20 * count;
  }

  private becauseRunning(task: number, from: number, to: number): void {
    const { trail, sides, numbers } = this;
    const at = this.pairOf(task);
    trail.because(sides[at] ^ 1, numbers[at] - from);
    trail.because(sides[at], to - this.spans[task] - numbers[at]);
    trail.because(sides[at + LENGTH], this.spans[task] - numbers[at + LENGTH]);
  }

  /** Why other tasks take at least `height` all through a part of a step. Those that it can spare are left out. */
  private explain(pushed: number, from: number, to: number, height: number): void {
    const { trail, heights, running, runningCount } = this;
    let spare = -height;
    for (let k = 0; k < runningCount; k++)
      if (running[k] !== pushed && this.covers(running[k], from)) spare += heights[running[k]];
    for (let k = 0; k < runningCount; k++) {
      const task = running[k];
      if (task === pushed || !this.covers(task, from)) continue;
      if (heights[task] <= spare) {
        spare -= heights[task];
        continue;
      }
      const demand = this.pairOf(task) + DEMAND;
      this.becauseRunning(task, from, to);
      trail.because(this.sides[demand], heights[task] - this.numbers[demand]);
    }
    trail.work += 3 * this.size;
  }

  private limitDemand(task: number): boolean {
    const { trail, sides, numbers, times } = this;
    if (times[2 * task] >= times[2 * task + 1]) return true;
    const demand = this.pairOf(task) + DEMAND;
    for (let step = 0; step < this.stepCount; step++) {
      const time = Math.max(this.stepFroms[step], times[2 * task]);
      const others = this.stepHeights[step] - this.heights[task];
      if (time >= Math.min(this.stepTos[step], times[2 * task + 1])) continue;
      if (others + trail.max(sides[demand], numbers[demand]) <= this.room()) continue;
      this.explain(task, time, time + 1, others);
      this.becauseRunning(task, time, time + 1);
      trail.becauseMax(sides[this.first]);
      if (!trail.imply(sides[demand] ^ 1, numbers[demand] - this.room() + others)) return false;
    }
    return true;
  }

  /** Later, or if `flip` is 1, earlier. */
  private push(task: number, flip: number): boolean {
    const { trail, sides, numbers, stepFroms, stepTos, stepCount } = this;
    const at = this.pairOf(task);
    const span = this.spans[task];
    const height = this.heights[task];
    if (span <= 0 || height === 0 || trail.isFixed(sides[at])) return true;
    const start = sides[at] ^ flip;
    const offset = flip === 0 ? numbers[at] : 0 - numbers[at] - span;
    const allowed = this.room() - height;
    for (let k = 0; k < stepCount; k++) {
      const step = flip === 0 ? k : stepCount - 1 - k;
      const from = flip === 0 ? stepFroms[step] : 0 - stepTos[step];
      const to = flip === 0 ? stepTos[step] : 0 - stepFroms[step];
      trail.work += 2;
      if (from >= trail.min(start, offset) + span) break;
      if (this.stepHeights[step] <= allowed || this.covers(task, stepFroms[step])) continue;
      // Each push is explained by one point in time, unless that would take too many.
      while (trail.min(start, offset) < to) {
        const time = Math.min(to, trail.min(start, offset) + span) - 1;
        const end = to - time > MOST_HOPS * span ? to : time + 1;
        this.explain(task, flip === 0 ? time : 0 - end, flip === 0 ? end : 0 - time, allowed + 1);
        trail.because(start, time + 1 - span - offset);
        trail.because(sides[at + LENGTH], span - numbers[at + LENGTH]);
        trail.because(sides[at + DEMAND], height - numbers[at + DEMAND]);
        trail.becauseMax(sides[this.first]);
        if (!trail.imply(start, end - offset)) return false;
      }
    }
    return true;
  }
}
