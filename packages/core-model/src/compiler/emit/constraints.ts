// Gives each constraint a unit: an estimate, passed up the graph from the decisions, of how much one move changes its
// error. Engines divide errors by their units before they weigh them against each other.

import { type Constraints, Op } from "../../program.js";
import { sharedDoubles, sharedInts } from "../../support/memory.js";
import { Pacer, type Task } from "../../support/task.js";
import { magnitudeOf } from "../ir/arithmetic.js";
import { FoldPart, type Workspace } from "../ir/workspace.js";
import type { Numbering } from "./nodes.js";

/** An undefined error counts as at most this many typical changes. */
const WORST_IN_UNITS = 1000;

/** About how much a small move changes a node, given the same for its operands. */
function stepOf(ir: Workspace, node: number, stepAt: (operand: number) => number): number {
  const width = ir.hi[node] - ir.lo[node];
  switch (ir.ops[node]) {
    case Op.Constant:
      return 0;
    case Op.Variable:
      return ir.isInteger(node) ? 1 : Math.min(1, width / 10);
    case Op.Histogram:
    case Op.Overload: {
      // One move shifts about one weight, or one demand by one unit of time.
      const [first, stride] = ir.ops[node] === Op.Histogram ? [1, 2] : [3, 3];
      const weights = ir.operandsOf(node).filter((_, index) => index >= first && (index - first) % stride === 0);
      return weights.reduce((sum, weight) => sum + magnitudeOf(ir, weight), 0) / Math.max(1, weights.length);
    }
    case Op.Scan:
      return stepAt(ir.operand(node, FoldPart.Result));
    case Op.Clashes:
    case Op.Regular:
    case Op.Call:
    case Op.CallArray:
    case Op.Custom:
    case Op.Order:
    case Op.Owner:
    case Op.Collection:
    case Op.Argument:
    case Op.ListAt:
    case Op.IndexOf:
      return 1;
    case Op.TableAt:
    case Op.MatrixAt:
      return width / 2;
    case Op.PathSum:
    case Op.QuadraticSum:
      return width / ir.hi[ir.operand(node, 0)] / 2;
    case Op.Fold:
      return Math.max(stepAt(ir.operand(node, FoldPart.Result)), Math.min(width, 1));
    default: {
      let sum = 0;
      let moving = 0;
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
        const step = Math.abs(ir.coefficients[at]) * stepAt(ir.operands[at]);
        sum += step;
        if (step > 0) moving++;
      }
      return Math.min(ir.ops[node] === Op.Array ? Infinity : width, sum / Math.max(1, moving));
    }
  }
}

/** The constraints with their scales, which put errors in metres and errors in counts on one footing. */
export function* emitConstraints(
  ir: Workspace,
  { order, places, size }: Numbering,
  errors: readonly number[],
): Task<Constraints> {
  const constraints = {
    node: sharedInts(errors.length),
    unit: sharedDoubles(errors.length),
    worst: sharedDoubles(errors.length),
  };
  if (errors.length === 0) return constraints;
  const pacer = new Pacer();
  const steps = new Float64Array(size);
  const stepAt = (node: number): number => (ir.isBinary(node) ? 1 : steps[places[node]]);
  for (let place = 0; place < size; place++) {
    steps[place] = stepOf(ir, order[place], stepAt);
    if (pacer.due(1 + ir.arity(order[place]))) yield;
  }
  for (let index = 0; index < errors.length; index++) {
    const error = errors[index];
    const step = stepAt(error);
    const unit = step > 0 && Number.isFinite(step) ? Math.max(step, Number(ir.isInteger(error))) : 1;
    constraints.node[index] = places[error];
    constraints.unit[index] = unit;
    constraints.worst[index] = Math.min(ir.hi[error], WORST_IN_UNITS * unit) + unit;
    if (pacer.due()) yield;
  }
  return constraints;
}
