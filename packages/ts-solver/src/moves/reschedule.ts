import type { Scheduling } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import type { Evaluator } from "../state/evaluator.js";
import type { Objectives } from "../state/objectives.js";
import type { Penalties } from "../state/penalties.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";
import { DispatchRule } from "./timetables/dispatch-rule.js";
import { ScheduleCodec } from "./timetables/schedule-codec.js";
import { SerialScheduler } from "./timetables/serial-scheduler.js";
import { Timetable } from "./timetables/timetable.js";

function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/**
 * Changes the order of the tasks, a mode or a task's hold, and derives all times from those. The graph
 * judges the result, so this serves any objective and any further rule.
 */
export class Reschedule implements Move {
  readonly leastShare: number;
  private readonly size: number;
  private readonly codec: ScheduleCodec;
  private readonly scheduler: SerialScheduler;
  private readonly dispatch: DispatchRule;
  private readonly now: Timetable;
  private readonly next: Timetable;
  /** By task: a time before which it does not start. */
  private readonly holds: Float64Array;
  private readonly nextHolds: Float64Array;
  private readonly causes: Int32Array;
  private readonly previous: Int32Array;
  /** Whether any task is held, and whether the graph holds exactly the present timetable. */
  private held = false;
  private faithful = false;
  private seen = -1;
  /** For `advance`: by task, whether it goes forward; and those that stay behind. */
  private readonly marks: Uint8Array;
  private readonly passed: Int32Array;

  constructor(
    graph: Graph,
    private readonly random: Random,
    private readonly penalties: Penalties,
    objectives: Objectives,
    private readonly evaluator: Evaluator,
    private readonly scheduling: Scheduling,
  ) {
    const size = scheduling.tails.length;
    // Where many solutions are wanted, most differ by what only the other moves change.
    this.leastShare = graph.program.directions.poolSize > 1 ? 0.5 : 8;
    this.size = size;
    this.codec = new ScheduleCodec(graph, random, penalties, objectives, scheduling);
    this.scheduler = new SerialScheduler(scheduling, graph.operators);
    this.dispatch = new DispatchRule(scheduling, random);
    this.now = new Timetable(scheduling);
    this.next = new Timetable(scheduling);
    this.holds = new Float64Array(size);
    this.nextHolds = new Float64Array(size);
    this.causes = new Int32Array(size);
    this.previous = new Int32Array(size);
    this.marks = new Uint8Array(size);
    this.passed = new Int32Array(size);
  }

  propose(): boolean {
    const { random, codec, now, next, holds, nextHolds } = this;
    if (this.seen !== this.evaluator.version) this.follow();
    next.copy(now);
    nextHolds.set(holds);
    let task = random.coin() ? codec.culprit() : -1;
    const wanted = task < 0 ? 0 : codec.wanted;
    if (task < 0) task = random.below(this.size);
    const kind = random.below(16);
    if (this.penalties.broken.length > this.size >> 3 && kind < 4) this.restart();
    else if (this.held && kind < 2) nextHolds.fill(-Infinity);
    else if (wanted > 0 ? kind < 10 : holds[task] > -Infinity ? kind < 8 : kind === 2) this.hold(task, wanted);
    else if (kind < 6 && this.changeMode(task)) nextHolds[task] = -Infinity;
    else if (!(kind < 13 ? this.overtake(task) : this.shift(task))) return false;
    this.scheduler.build(next, nextHolds);
    return (!this.faithful || this.differs()) && codec.write(next);
  }

  settle(taken: boolean): void {
    if (!taken) return;
    this.now.copy(this.next);
    this.holds.set(this.nextHolds);
    this.adopt();
    this.faithful = true;
  }

  private differs(): boolean {
    const { now, next } = this;
    for (let task = 0; task < this.size; task++) if (next.modes[task] !== now.modes[task]) return true;
    return !areEqual(next.starts, now.starts);
  }

  /** A task that starts later than it could is held there. */
  private follow(): void {
    const { now, holds, scheduler } = this;
    this.codec.read(now);
    holds.set(now.starts);
    scheduler.build(now, holds);
    this.faithful = areEqual(holds, now.starts) && this.penalties.broken.length === 0;
    for (let task = 0; task < this.size; task++) {
      const cause = scheduler.causes[task];
      const pushed = cause >= 0 && (cause === scheduler.previous[task] || this.precedes(cause, task));
      if (pushed || holds[task] <= this.scheduling.modes.release[now.modes[task]]) holds[task] = -Infinity;
    }
    this.adopt();
  }

  private adopt(): void {
    this.seen = this.evaluator.version;
    this.causes.set(this.scheduler.causes);
    this.previous.set(this.scheduler.previous);
    this.held = false;
    for (let task = 0; task < this.size && !this.held; task++) this.held = this.holds[task] > -Infinity;
  }

  private restart(): void {
    this.nextHolds.fill(-Infinity);
    if (this.random.coin()) this.dispatch.run(this.next, this.random.fraction());
  }

  private hold(task: number, wanted: number): void {
    const { random, now, causes, nextHolds } = this;
    const step = random.scaleFree(Math.max(2, 4 * this.scheduling.modes.duration[now.modes[task]]));
    const coin = random.coin();
    const by = wanted === 0 ? (coin ? step : -step) : coin ? Math.round(wanted) : Math.sign(wanted) * step;
    nextHolds[task] = now.starts[task] + by;
    // What it waits for must give way too.
    for (let other = causes[task]; by < 0 && other >= 0; other = causes[other])
      nextHolds[other] = Math.min(this.holds[other], now.starts[other] + by);
  }

  private changeMode(task: number): boolean {
    const { random } = this;
    const first = this.scheduling.modeStart[task];
    const count = this.scheduling.modeStart[task + 1] - first;
    if (count < 2) return false;
    this.next.modes[task] = first + ((this.now.modes[task] - first + 1 + random.below(count - 1)) % count);
    // A second change can give back what the first takes of a budget.
    if (random.below(3) === 0) this.changeMode(random.below(this.size));
    else if (random.coin()) this.shift(task);
    return true;
  }

  private precedes(first: number, second: number): boolean {
    const { start, tasks } = this.scheduling.predecessors;
    for (let arc = start[second]; arc < start[second + 1]; arc++) if (tasks[arc] === first) return true;
    return false;
  }

  /** Somewhere along the chain of what a task waits for, puts a task before the one that holds up its resource. */
  private overtake(last: number): boolean {
    const { causes, random } = this;
    const { order } = this.next;
    let task = -1;
    for (let each = last, seen = 0; causes[each] >= 0; each = causes[each])
      if (!this.precedes(causes[each], each) && random.below(++seen) === 0) task = each;
    if (task < 0) return this.shift(last);
    let other = causes[task];
    while (causes[other] >= 0 && !this.precedes(causes[other], other) && random.below(3) === 0) other = causes[other];
    this.nextHolds[task] = -Infinity;
    return this.advance(order.indexOf(task), order.indexOf(other));
  }

  private shift(task: number): boolean {
    const { order } = this.next;
    const from = order.indexOf(task);
    const by = this.random.scaleFree(this.size - 1) | 0;
    if (this.random.coin()) return from > 0 && this.advance(from, Math.max(0, from - by));
    let to = from;
    for (; to + 1 < this.size && to < from + by && !this.precedes(task, order[to + 1]); to++) order[to] = order[to + 1];
    order[to] = task;
    return to > from;
  }

  /** Moves a task forward in the order, with all that it must follow and what those follow on their machines. */
  private advance(from: number, to: number): boolean {
    const { marks, previous, passed } = this;
    const { start, tasks } = this.scheduling.predecessors;
    const { order } = this.next;
    marks.fill(0)[order[from]] = 1;
    for (let i = from; i >= to; i--) {
      const task = order[i];
      if (marks[task] === 0) continue;
      for (let arc = start[task]; arc < start[task + 1]; arc++) marks[tasks[arc]] = 1;
      if (i < from && previous[task] >= 0) marks[previous[task]] = 1;
    }
    let free = to;
    let count = 0;
    for (let i = to; i <= from; i++) {
      if (marks[order[i]] !== 0) order[free++] = order[i];
      else passed[count++] = order[i];
    }
    for (let i = 0; i < count; i++) order[free + i] = passed[i];
    return true;
  }
}
