// Collects the nodes that an engine must evaluate. A conjunction is split into its parts, so that each gets a penalty
// weight of its own.

import type { Problem } from "../../model/store.js";
import { Op } from "../../program.js";
import type { Task } from "../../support/task.js";
import { iif } from "../ir/arithmetic.js";
import { linear } from "../ir/linear.js";
import type { Roots } from "../ir/roots.js";
import type { Workspace } from "../ir/workspace.js";
import { collectionOf, IntervalView, type Lowered } from "../views/basic.js";
import type { Lowering } from "./lowering.js";

/** The share of the tolerance that a search over floats may use. It would otherwise end on the very edge. */
const SAFE_SHARES: Partial<Record<Op, number>> = { [Op.Excess]: 0.01, [Op.Gap]: 0.5, [Op.Shortfall]: 1.5 };

function withSafetyMargin(ir: Workspace, error: number): number {
  const op: Op = ir.ops[error];
  const share = ir.isContinuous(error) && ir.parameters[error] === 1 ? SAFE_SHARES[op] : undefined;
  return share ? ir.node(op, ir.operandsOf(error), ir.facts(error), share) : error;
}

/** The nodes that hold a decision's value. */
export function decisionNodes(ir: Workspace, decision: Lowered): number[] {
  if (typeof decision === "number") return [decision];
  if (!(decision instanceof IntervalView)) return [collectionOf(ir, decision)];
  return [decision.from, decision.end].map((time) => iif(ir, decision.present, time, ir.undefined()));
}

export function* findRoots(problem: Problem, lowering: Lowering, everyDecision: boolean): Task<Roots> {
  const { ir, values, pacer } = lowering;
  const objectives = problem.objectives.map(({ node, direction }) =>
    linear(ir, [values[node] as number], [direction === "minimize" ? 1 : -1]),
  );
  // An objective must be defined, which is a constraint like any other.
  const pending = objectives.map((objective) =>
    ir.isPartial(objective) ? linear(ir, [objective], [0]) : ir.constant(0),
  );
  for (const error of lowering.domainErrors) pending.push(error);
  for (let index = problem.constraints.length - 1; index >= 0; index--) {
    pending.push(lowering.error(problem.constraints[index].node, true));
    if (pacer.due()) yield;
  }
  const errors = problem.sharedData.map((node) => values[node] as number);
  const seen = new Uint8Array(ir.size);
  let infeasible = false;
  for (let error = pending.pop(); error !== undefined; error = pending.pop()) {
    if (seen[error]) continue;
    seen[error] = 1;
    infeasible ||= ir.lo[error] > 0 || ir.isUndefined(error);
    // The parts of a conjunction get a weight each.
    const parts = ir.ops[error] === Op.Linear && ir.parameters[error] === 0 ? ir.operandsOf(error) : [];
    if (parts.length > 0 && parts.every((part) => ir.lo[part] >= 0) && ir.coefficientsOf(error).every((c) => c > 0)) {
      for (const part of parts.reverse()) pending.push(part);
    } else if (ir.ops[error] !== Op.Constant) errors.push(withSafetyMargin(ir, error));
    if (pacer.due()) yield;
  }
  const { families, groups } = lowering.domains;
  const nodesOf = (decision: number): number[] => decisionNodes(ir, values[decision]);
  const identity = everyDecision ? problem.decisions.flatMap(nodesOf) : [];
  const kept = identity.concat(
    [...families, ...groups].flatMap(({ members }) => members.flatMap(nodesOf)),
    everyDecision ? lowering.hiddenLists : [],
  );
  return { errors, objectives, kept, identity, infeasible };
}
