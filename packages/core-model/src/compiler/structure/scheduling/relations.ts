import { Op } from "../../../program.js";
import { splitOffset, termsOf } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import { type TaskEvaluator, wholeTime } from "./task-evaluator.js";
import { Role, type TaskGrouping } from "./task-grouping.js";
import type { TaskTable } from "./task-table.js";

/** With more pairs of modes, a lag is sampled only against the first mode of either task. */
const MOST_MODE_PAIRS = 100;

/** Finds what ties tasks together: precedences, and an objective that is their last end. */
export class RelationFinder {
  /** Whether all was read off the expressions rather than sampled, so that a bound may rest on it. */
  exact = true;

  constructor(
    private readonly ir: Workspace,
    private readonly evaluator: TaskEvaluator,
    private readonly grouping: TaskGrouping,
    private readonly table: TaskTable,
  ) {}

  /** False if the error on these two tasks says more than a precedence does. */
  readPrecedence(error: number, a: number, b: number): boolean {
    if (this.readPlainPrecedence(error)) return true;
    const { table } = this;
    const arcs = [
      [a, b],
      [b, a],
    ].map(([from, to]) => ({ from, to, lag: this.lagOf(error, from, to) }));
    const binding = arcs.filter(({ lag }) => lag !== -Infinity);
    // A lag that lets a task start before its predecessor is a deadline, which only the graph minds.
    const [arc] = binding
      .filter(({ from, lag }) => table.presentModesOf(from).every((mode) => table.duration[mode] + lag >= 0))
      .sort((x, y) => y.lag - x.lag);
    if (!arc) return false;
    table.addPrecedence(arc.from, arc.to, wholeTime(arc.lag));
    this.exact = false;
    return binding.length === 1;
  }

  /** If an objective rises with the last end alone, its value for a given last end. */
  readMakespan(objective: number): ((end: number) => number) | undefined {
    const { ir } = this;
    const { nodes, coefficients, constant } = termsOf(ir, objective);
    if (nodes.length !== 1 || !(coefficients[0] > 0)) return undefined;
    const pending = [nodes[0]];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (ir.ops[node] === Op.Max) for (const operand of ir.operandsOf(node)) pending.push(operand);
      else if (!this.readTail(node)) return undefined;
    }
    return this.table.tails.some((tail) => tail > -Infinity) ? (end) => constant + coefficients[0] * end : undefined;
  }

  /** For the start of a task with one mode plus an integer: that task, and how far the sum is from its start. */
  private timeOf(node: number): { task: number; offset: number; duration: number } | undefined {
    const { grouping, table } = this;
    const { base, offset } = splitOffset(this.ir, node);
    if (base < 0 || grouping.roles[base] !== Role.Start || !Number.isInteger(offset)) return undefined;
    const task = grouping.taskOf(base);
    const mode = table.modeStart[task];
    const single = table.modeStart[task + 1] === mode + 1 && !table.absent[mode];
    return single ? { task, offset, duration: table.duration[mode] } : undefined;
  }

  private readPlainPrecedence(error: number): boolean {
    const { ir } = this;
    const first = ir.ops[error] === Op.Excess ? this.timeOf(ir.operand(error, 0)) : undefined;
    const second = first && this.timeOf(ir.operand(error, 1));
    if (!first || !second || first.offset < second.offset) return false;
    this.table.addPrecedence(first.task, second.task, first.offset - second.offset - first.duration);
    return true;
  }

  /** With the first task as late as may be and the second as early, the error shows the lag between them. */
  private lagOf(error: number, first: number, second: number): number {
    const { evaluator, table } = this;
    const [ours, theirs] = [first, second].map((task) => table.presentModesOf(task));
    let lag = -Infinity;
    for (const [i, a] of ours.entries()) {
      for (const [j, b] of theirs.entries()) {
        if (ours.length * theirs.length > MOST_MODE_PAIRS && i > 0 && j > 0) break;
        const [early, later] = [0, 1].map((delay) => {
          table.put(evaluator, a, table.latest[a]);
          table.put(evaluator, b, table.release[b] + delay);
          return evaluator.of(error);
        });
        if (early > 0 && Math.abs(Math.min(early, 1) - (early - later)) > 1e-6) lag = Number.NaN;
        if (early > 0) lag = Math.max(lag, early - table.latest[a] - table.duration[a] + table.release[b]);
      }
    }
    evaluator.settings.clear();
    return lag;
  }

  /** One operand of the makespan. False if it is neither a constant nor about one task. */
  private readTail(node: number): boolean {
    const { evaluator, table } = this;
    const { tails, release, duration } = table;
    const time = this.timeOf(node);
    if (time) {
      tails[time.task] = Math.max(tails[time.task], time.offset - time.duration);
      return true;
    }
    const keys = evaluator.supportOf(node);
    if (keys?.length === 0) return true;
    const [task, other] = keys ? this.grouping.tasksOf(keys) : [-1];
    if (task < 0 || other !== undefined) return false;
    let [least, ifAbsent] = [Infinity, -Infinity];
    for (let mode = table.modeStart[task]; mode < table.modeStart[task + 1]; mode++) {
      const [end, later] = [0, 1].map((delay) => {
        table.put(evaluator, mode, release[mode] + delay);
        return evaluator.of(node);
      });
      if (table.absent[mode]) ifAbsent = end;
      else least = Math.min(least, end);
      // A cost that falls with time, or rises at another pace, is no end.
      if (later !== end && Math.abs(later - end - 1) > 1e-6) return false;
      if (later > end) tails[task] = Math.max(tails[task], wholeTime(end - release[mode] - duration[mode]));
    }
    evaluator.settings.clear();
    this.exact = false;
    // Neither is a price for leaving the task out.
    return !(ifAbsent > least);
  }
}
