// A move on an activity list. It changes the order of the tasks, a mode or the least start of a task, and the serial
// scheduler derives all times from those. Every proposal thus keeps the precedences and capacities that the compiler
// has found. The graph evaluates the result, so this serves any objective and any further rule. Least starts let a task
// be later than it could be, which an objective such as earliness needs.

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

/**
 * Its `leastShare`. It is lower where many solutions are wanted, as most differ by what only the other moves change.
 */
const USUAL_SHARE = 8;
const POOL_SHARE = 0.5;
/**
 * A proposal draws one of `KINDS` numbers, and makes the first change below that applies and whose bound is above it: a
 * fresh start, clearing all least starts, delaying a task that should be later, moving a least start that is set, a
 * change of mode, and a swap on a critical path. The rest shift a task in the order. One number also sets a new least
 * start.
 */
const KINDS = 16;
const RESTART_KINDS = 4;
const CLEAR_KINDS = 2;
const DELAY_KINDS = 10;
const RETIME_KINDS = 8;
const MODE_KINDS = 6;
const CRITICAL_KINDS = 13;
/**
 * A fresh start applies with more than one broken constraint for so many tasks, where small repairs would take longer.
 */
const TASKS_PER_ERROR = 8;
/** In durations of the task: the longest random change of its start. */
const MOST_RETIME = 4;
/**
 * One change in this many goes a step further, to a second mode or past another task. That gains less often, but more.
 */
const FURTHER_ODDS = 3;

function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export class Reschedule implements Move {
  readonly leastShare: number;
  private readonly size: number;
  private readonly codec: ScheduleCodec;
  private readonly scheduler: SerialScheduler;
  private readonly dispatchRule: DispatchRule;
  private readonly current: Timetable;
  private readonly candidate: Timetable;
  /** By task: a time before which it does not start. */
  private readonly minStarts: Float64Array;
  private readonly candidateMinStarts: Float64Array;
  private readonly causes: Int32Array;
  private readonly previous: Int32Array;
  /** Whether any task has a least start, and whether the graph holds exactly the present timetable. */
  private hasMinStarts = false;
  private inSync = false;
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
    this.leastShare = graph.program.directions.poolSize > 1 ? POOL_SHARE : USUAL_SHARE;
    this.size = size;
    this.codec = new ScheduleCodec(graph, random, penalties, objectives, scheduling);
    this.scheduler = new SerialScheduler(scheduling, graph.operators);
    this.dispatchRule = new DispatchRule(scheduling, random);
    this.current = new Timetable(scheduling);
    this.candidate = new Timetable(scheduling);
    this.minStarts = new Float64Array(size);
    this.candidateMinStarts = new Float64Array(size);
    this.causes = new Int32Array(size);
    this.previous = new Int32Array(size);
    this.marks = new Uint8Array(size);
    this.passed = new Int32Array(size);
  }

  propose(): boolean {
    const { random, codec, current, candidate, minStarts, candidateMinStarts } = this;
    if (this.seen !== this.evaluator.version) this.readGraph();
    candidate.copy(current);
    candidateMinStarts.set(minStarts);
    let task = random.coin() ? codec.criticalTask() : -1;
    const wanted = task < 0 ? 0 : codec.wanted;
    if (task < 0) task = random.below(this.size);
    const kind = random.below(KINDS);
    if (this.penalties.broken.length > this.size / TASKS_PER_ERROR && kind < RESTART_KINDS) this.restart();
    else if (this.hasMinStarts && kind < CLEAR_KINDS) candidateMinStarts.fill(-Infinity);
    else if (wanted > 0 ? kind < DELAY_KINDS : minStarts[task] > -Infinity ? kind < RETIME_KINDS : kind === CLEAR_KINDS)
      this.retime(task, wanted);
    else if (kind < MODE_KINDS && this.changeMode(task)) candidateMinStarts[task] = -Infinity;
    else if (!(kind < CRITICAL_KINDS ? this.swapCritical(task) : this.shift(task))) return false;
    this.scheduler.build(candidate, candidateMinStarts);
    return (!this.inSync || this.differs()) && codec.write(candidate);
  }

  settle(taken: boolean): void {
    if (!taken) return;
    this.current.copy(this.candidate);
    this.minStarts.set(this.candidateMinStarts);
    this.adopt();
    this.inSync = true;
  }

  private differs(): boolean {
    const { current, candidate } = this;
    for (let task = 0; task < this.size; task++) if (candidate.modes[task] !== current.modes[task]) return true;
    return !areEqual(candidate.starts, current.starts);
  }

  /** Reads the graph's schedule. A task that starts later than it could gets that start as its least. */
  private readGraph(): void {
    const { current, minStarts, scheduler } = this;
    this.codec.read(current);
    minStarts.set(current.starts);
    scheduler.build(current, minStarts);
    this.inSync = areEqual(minStarts, current.starts) && this.penalties.broken.length === 0;
    for (let task = 0; task < this.size; task++) {
      const cause = scheduler.causes[task];
      const pushed = cause >= 0 && (cause === scheduler.previous[task] || this.precedes(cause, task));
      if (pushed || minStarts[task] <= this.scheduling.modes.release[current.modes[task]]) minStarts[task] = -Infinity;
    }
    this.adopt();
  }

  private adopt(): void {
    this.seen = this.evaluator.version;
    this.causes.set(this.scheduler.causes);
    this.previous.set(this.scheduler.previous);
    this.hasMinStarts = false;
    for (let task = 0; task < this.size && !this.hasMinStarts; task++)
      this.hasMinStarts = this.minStarts[task] > -Infinity;
  }

  private restart(): void {
    this.candidateMinStarts.fill(-Infinity);
    if (this.random.coin()) this.dispatchRule.run(this.candidate, this.random.fraction());
  }

  private retime(task: number, wanted: number): void {
    const { random, current, causes, candidateMinStarts } = this;
    const step = random.scaleFree(Math.max(2, MOST_RETIME * this.scheduling.modes.duration[current.modes[task]]));
    const coin = random.coin();
    const by = wanted === 0 ? (coin ? step : -step) : coin ? Math.round(wanted) : Math.sign(wanted) * step;
    candidateMinStarts[task] = current.starts[task] + by;
    // For it to start earlier, the tasks that it waits for must be allowed to as well.
    for (let other = causes[task]; by < 0 && other >= 0; other = causes[other])
      candidateMinStarts[other] = Math.min(this.minStarts[other], current.starts[other] + by);
  }

  private changeMode(task: number): boolean {
    const { random } = this;
    const first = this.scheduling.modeStart[task];
    const count = this.scheduling.modeStart[task + 1] - first;
    if (count < 2) return false;
    this.candidate.modes[task] = first + ((this.current.modes[task] - first + 1 + random.below(count - 1)) % count);
    // A second change can make up for what the first takes of a non-renewable resource.
    if (random.below(FURTHER_ODDS) === 0) this.changeMode(random.below(this.size));
    else if (random.coin()) this.shift(task);
    return true;
  }

  private precedes(first: number, second: number): boolean {
    const { start, tasks } = this.scheduling.predecessors;
    for (let arc = start[second]; arc < start[second + 1]; arc++) if (tasks[arc] === first) return true;
    return false;
  }

  /** Somewhere on the critical path to a task, puts a task before one that keeps it from its resource. */
  private swapCritical(last: number): boolean {
    const { causes, random } = this;
    const { order } = this.candidate;
    let task = -1;
    for (let each = last, seen = 0; causes[each] >= 0; each = causes[each])
      if (!this.precedes(causes[each], each) && random.below(++seen) === 0) task = each;
    if (task < 0) return this.shift(last);
    let other = causes[task];
    while (causes[other] >= 0 && !this.precedes(causes[other], other) && random.below(FURTHER_ODDS) === 0)
      other = causes[other];
    this.candidateMinStarts[task] = -Infinity;
    return this.advance(order.indexOf(task), order.indexOf(other));
  }

  private shift(task: number): boolean {
    const { order } = this.candidate;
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
    const { order } = this.candidate;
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
