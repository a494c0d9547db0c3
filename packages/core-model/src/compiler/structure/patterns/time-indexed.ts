// Recognises the time-indexed form of a cumulative resource: for every t, the demands of the tasks with start ≤ t < end
// are within a capacity. One overload node then replaces a constraint for each time.

import { Op } from "../../../program.js";
import { prod } from "../../ir/arithmetic.js";
import { linear, splitOffset, termsOf } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import { type Loop, RangeView } from "../../views/basic.js";

/** A term that is some demand while the argument lies from `from` up to `to`, and otherwise 0. */
function claimOf(ir: Workspace, node: number, time: number): [from: number, to: number, demand: number] | undefined {
  const operands = ir.operandsOf(node);
  if (ir.ops[node] === Op.Prod && operands.length === 2) {
    const [inner, factor] = ir.isScoped(operands[0]) ? operands : operands.toReversed();
    const claim = ir.isScoped(factor) ? undefined : claimOf(ir, inner, time);
    return claim && [claim[0], claim[1], prod(ir, [claim[2], factor])];
  }
  const timeIn = (truth: number): number | undefined =>
    ir.ops[truth] === Op.Leq && ir.operand(truth, 1) === time && !ir.isScoped(ir.operand(truth, 0))
      ? ir.operand(truth, 0)
      : undefined;
  // A bound that always holds has been folded away.
  const parts = (ir.ops[node] === Op.Min ? operands : [node]).filter((part) => part !== ir.constant(1));
  let [from, to] = [ir.constant(ir.lo[time]), ir.constant(ir.hi[time] + 1)];
  const seen = new Set<string>();
  for (const part of parts) {
    const { nodes, coefficients, constant } = termsOf(ir, part);
    const bound = nodes.length === 1 ? timeIn(nodes[0]) : undefined;
    const form = `${constant} ${coefficients}`;
    if (bound === undefined || seen.has(form) || (form !== "0 1" && form !== "1 -1")) return undefined;
    seen.add(form);
    if (form === "0 1") from = bound;
    else to = bound;
  }
  return [from, to, ir.constant(1)];
}

/** Whether a node is never below another, as far as bounds and maxima show. */
function covers(ir: Workspace, high: number, low: number): boolean {
  if (high === low || ir.lo[high] >= ir.hi[low]) return true;
  const { base, offset } = splitOffset(ir, high);
  if (base >= 0 && base !== high && offset >= 0 && covers(ir, base, low)) return true;
  return ir.ops[high] === Op.Max && ir.operandsOf(high).some((operand) => covers(ir, operand, low));
}

/**
 * The tasks and the capacity of a rule, for each time, on the summed demands of the intervals that contain it.
 * Its errors then add up to their overload.
 */
export function profileOf(
  ir: Workspace,
  loop: Loop,
  error: number,
): { tasks: RangeView[]; demands: number[]; capacity: number } | undefined {
  if (
    ir.ops[error] !== Op.Excess ||
    ir.ops[loop.from] === Op.Collection ||
    ir.isPartial(error) ||
    ir.isPartial(loop.count)
  )
    return undefined;
  const [load, capacity] = ir.operandsOf(error);
  if (ir.isScoped(capacity) || ir.lo[capacity] < 0 || !ir.isInteger(error) || !ir.isScoped(load)) return undefined;
  const { nodes, coefficients, constant } = termsOf(ir, load);
  const claims = nodes.map((node) => claimOf(ir, node, loop.argument));
  if (constant !== 0 || claims.includes(undefined)) return undefined;
  const tasks = (claims as number[][]).map(([from, to]) => new RangeView(ir, from, to));
  // An absent interval ends where it starts, and no later than it would if present.
  const endOf = ({ from, to }: RangeView): number =>
    ir.ops[to] === Op.Iif && ir.operand(to, 2) === from ? ir.operand(to, 1) : to;
  if (!tasks.every((task) => covers(ir, task.from, loop.from) && covers(ir, loop.to, endOf(task)))) return undefined;
  return {
    tasks,
    demands: (claims as number[][]).map((claim, term) => linear(ir, [claim[2]], [coefficients[term]])),
    capacity,
  };
}
