import { Op } from "@scree/core-model/backend";
import { IndexSet } from "../../util/stack.js";
import type { Operators } from "../values/operators.js";
import { Sum } from "../values/sum.js";
import type { Invariant, InvariantContext, WantedChange } from "./invariant.js";

/** How many random tasks a projection tries, to find one that adds to the overload. */
const MOST_TRIES = 8;
/** When more tasks than this have changed, one sweep over all is cheaper than two for each. */
const MOST_UPDATED = 8;
/** Of so many projections, one each goes to the capacity, a task's end and its demand. The rest move its start. */
const PROJECTION_ODDS = 12;
/** Up to this many events are sorted by insertion, which needs no allocation. */
const MOST_INSERTED = 64;

/** Where a task's numbers lie among the operands, after the capacity. */
const enum Part {
  Start = 1,
  End,
  Demand,
}

/**
 * The error of `cumulative`: the demand above a capacity, added up over time by a sweep over the starts and ends. When
 * a few tasks move, only their old and new windows are swept, with the tasks that meet them there.
 */
export class OverloadInvariant implements Invariant {
  readonly changed = undefined;
  private readonly operators: Operators;
  private readonly inputs: Int32Array;
  private readonly taskCount: number;
  /** Whether loads compare within the tolerance, and are added up afresh each time so that they do not drift. */
  private readonly floats: boolean;
  /** The operands as last counted. */
  private readonly seenCells: number;
  private readonly outdated: IndexSet;
  private everything = false;
  /** The changes of the load in a window. */
  private readonly times: Float64Array;
  private readonly steps: Float64Array;
  private readonly order: Int32Array;
  private readonly load = new Sum();
  private readonly total = new Sum();

  constructor(
    { operators }: InvariantContext,
    private readonly node: number,
  ) {
    const { operands, operandStart, parameter } = operators.program.nodes;
    this.operators = operators;
    this.inputs = operands.subarray(operandStart[node], operandStart[node + 1]);
    this.taskCount = (this.inputs.length - 1) / 3;
    this.floats = parameter[node] === 1;
    this.seenCells = operators.trail.allocate(this.inputs.length);
    this.outdated = new IndexSet(this.taskCount);
    this.times = new Float64Array(2 * this.taskCount);
    this.steps = new Float64Array(2 * this.taskCount);
    this.order = new Int32Array(2 * this.taskCount);
  }

  reset(): number {
    this.everything = false;
    this.outdated.clear();
    let defined = true;
    for (let input = 0; input < this.inputs.length; input++) defined = !Number.isNaN(this.see(input)) && defined;
    return defined ? this.overload(-Infinity, Infinity, -1, 0) : Number.NaN;
  }

  notify(input: number, _old: number, value: number): void {
    if (input === 0 || Number.isNaN(value)) this.everything = true;
    else this.outdated.add(((input - 1) / 3) | 0);
  }

  update(): number {
    const { outdated } = this;
    let total = this.operators.trail.values[this.node];
    if (this.everything || this.floats || Number.isNaN(total) || outdated.length > MOST_UPDATED) return this.reset();
    for (let i = 0; i < outdated.length; i++) {
      const task = outdated.items[i];
      total -= this.shareOf(task);
      for (let part = Part.Start; part <= Part.Demand; part++) this.see(3 * task + part);
      total += this.shareOf(task);
    }
    outdated.clear();
    return total;
  }

  /** A task that overloads, to go just after or just before one that it meets, or else to shrink. */
  project(change: WantedChange): number {
    const { taskCount, inputs } = this;
    const { random } = change;
    const { op } = this.operators.program.nodes;
    let task = random.below(taskCount);
    for (let tries = 1; tries < MOST_TRIES && !(this.shareOf(task) > 0); tries++) task = random.below(taskCount);
    const [start, end] = [this.seen(task, Part.Start), this.seen(task, Part.End)];
    const other = [0, 3 * task + Part.End, 3 * task + Part.Demand][random.below(PROJECTION_ODDS)];
    if (other !== undefined && op[inputs[other]] !== Op.Constant) {
      change.wanted = other === 0 ? 1 : -1;
      return other;
    }
    change.wanted = 0;
    for (let i = 0, first = random.below(taskCount); i < taskCount && change.wanted === 0; i++) {
      const met = (first + i) % taskCount;
      if (met !== task && this.seen(met, Part.Start) < end && this.seen(met, Part.End) > start)
        change.wanted = random.coin() ? this.seen(met, Part.End) - start : this.seen(met, Part.Start) - end;
    }
    return 3 * task + Part.Start;
  }

  private seen(task: number, part: Part): number {
    return this.operators.trail.values[this.seenCells + 3 * task + part];
  }

  private see(input: number): number {
    const { trail } = this.operators;
    const value = trail.values[this.inputs[input]];
    if (value !== trail.values[this.seenCells + input]) trail.set(this.seenCells + input, value);
    return value;
  }

  /** How much less the overload would be without a task. */
  private shareOf(task: number): number {
    const start = this.seen(task, Part.Start);
    const end = this.seen(task, Part.End);
    return start < end ? this.overload(start, end, task, this.seen(task, Part.Demand)) : 0;
  }

  /** The overload in a window. With a task, what its demand adds to that of the others. */
  private overload(from: number, to: number, task: number, demand: number): number {
    const { times, steps, order, load, total } = this;
    let count = 0;
    load.reset(0);
    total.reset(0);
    for (let other = 0; other < this.taskCount; other++) {
      const start = this.seen(other, Part.Start);
      const end = this.seen(other, Part.End);
      if (!(start < to && end > from && start < end) || other === task) continue;
      times[count] = Math.max(start, from);
      steps[count++] = this.seen(other, Part.Demand);
      times[count] = Math.min(end, to);
      steps[count++] = -this.seen(other, Part.Demand);
    }
    this.sortEvents(count);
    for (let i = 0, time = from; i <= count; i++) {
      const next = i < count ? times[order[i]] : to;
      const excess = task < 0 ? this.excess(load.total) : this.excess(load.total + demand) - this.excess(load.total);
      if (excess !== 0 && next - time < Infinity) total.add((next - time) * excess);
      if (i < count) load.add(steps[order[i]]);
      time = next;
    }
    this.operators.work += 2 * this.taskCount + 20 * count;
    return total.total;
  }

  private excess(load: number): number {
    const { trail, program } = this.operators;
    const capacity = trail.values[this.seenCells];
    const tolerance = this.floats
      ? program.absoluteTolerance + program.relativeTolerance * Math.max(Math.abs(load), capacity)
      : 0;
    return load - capacity > tolerance ? load - capacity : 0;
  }

  private sortEvents(count: number): void {
    const { times, order } = this;
    for (let i = 0; i < count; i++) {
      let at = i;
      for (; count <= MOST_INSERTED && at > 0 && times[order[at - 1]] > times[i]; at--) order[at] = order[at - 1];
      order[at] = i;
    }
    if (count > MOST_INSERTED) order.subarray(0, count).sort((a, b) => times[a] - times[b]);
  }
}
