// Decisions that presolve has made computed rather than searched. Their nodes must still stay inside their domains: by
// clamping, or by an error.

import { tableFrom } from "../../model/table.js";
import { Op } from "../../program.js";
import { extreme, mod, strict } from "../ir/arithmetic.js";
import { gap } from "../ir/comparisons.js";
import { type Domain, nearestIn } from "../ir/domain.js";
import { linear, shifted } from "../ir/linear.js";
import { rank } from "../ir/reals.js";
import type { Workspace } from "../ir/workspace.js";
import type { HiddenList } from "../presolve/domains.js";
import { elementAt, TableView } from "../views/basic.js";

/** `nearestIn` as a node. */
export function clamped(ir: Workspace, node: number, { min, max, values }: Domain): number {
  const raised = min === -Infinity ? node : extreme(ir, Op.Max, [node, ir.constant(min)]);
  const within = max === Infinity ? raised : extreme(ir, Op.Min, [raised, ir.constant(max)]);
  if (!values) return within;
  const table = tableFrom(values);
  return new TableView(ir, table).at(rank(ir, table, shifted(ir, within, -1))) as number;
}

/**
 * The decisions that a hidden list stands for, by the model's node, and the errors of those that leave their domains.
 */
export function readHiddenList(
  ir: Workspace,
  hidden: HiddenList,
  domainOf: (decision: number) => Domain,
): { list: number; values: Map<number, number>; errors: number[] } {
  const { slot, size, readings, constraint } = hidden;
  const list = ir.collection({ min: size, max: size, integer: true, values: undefined, slot, ordered: true }, size);
  ir.origins.set(list, constraint);
  const values = new Map<number, number>();
  const errors: number[] = [];
  for (const { decision, read, index, offset } of readings) {
    const key = ir.constant(index);
    let node = elementAt(ir, list, key);
    if (read !== "element") node = strict(ir, Op.IndexOf, [list, key], ir.facts(node));
    if (read === "successor") {
      node = elementAt(ir, list, mod(ir, shifted(ir, node, 1), ir.constant(size)));
      ir.successors.set(node, index);
    }
    const value = linear(ir, [node], undefined, offset);
    values.set(decision, value);
    const domain = domainOf(decision);
    const allowed = domain.values?.filter((each) => each >= offset && each < offset + size);
    const inside = allowed?.length ?? Math.min(domain.max, offset + size - 1) - Math.max(domain.min, offset) + 1;
    // Nothing follows itself in a circuit, so a domain need not allow that.
    const spared = read === "successor" && nearestIn(domain, index + offset) !== index + offset;
    if (inside + Number(spared) < size)
      errors.push(extreme(ir, Op.Min, [gap(ir, value, clamped(ir, value, domain)), ir.constant(1)]));
  }
  return { list, values, errors };
}
