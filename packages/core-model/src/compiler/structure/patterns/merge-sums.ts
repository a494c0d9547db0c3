// Flattens nested sums, so that a move updates one node and the recognisers see all terms together, in whatever groups
// they were written.

import { Op } from "../../../program.js";
import { CompensatedSum } from "../../../support/compensated-sum.js";
import { Pacer, type Task } from "../../../support/task.js";
import { SAFE_MAGNITUDE, Terms } from "../../ir/linear.js";
import type { Roots } from "../../ir/roots.js";
import type { Workspace } from "../../ir/workspace.js";
import { recogniseCircuits } from "./circuits.js";
import { recognisePairs } from "./pairs.js";

function* countUses(ir: Workspace, roots: Roots): Task<Int32Array> {
  const uses = new Int32Array(ir.size);
  const pacer = new Pacer();
  for (const root of roots.errors) uses[root]++;
  for (const root of roots.objectives.concat(roots.kept)) uses[root]++;
  for (let node = ir.size - 1; node >= 0; node--) {
    if (uses[node] === 0) continue;
    for (let at = ir.starts[node]; at < ir.ends[node]; at++) uses[ir.operands[at]]++;
    if (pacer.due()) yield;
  }
  return uses;
}

/** The terms of a sum with the sums that only it uses opened up, and which ones those were. */
function* expand(
  ir: Workspace,
  uses: Int32Array,
  root: number,
  pacer: Pacer,
): Task<{ terms: Terms; opened: number[] }> {
  const terms = new Terms();
  const constant = new CompensatedSum();
  const opened = [root];
  const factors = [1];
  for (let i = 0; i < opened.length; i++) {
    constant.add(factors[i] * ir.parameters[opened[i]]);
    for (let at = ir.starts[opened[i]]; at < ir.ends[opened[i]]; at++) {
      const operand = ir.operands[at];
      const factor = factors[i] * ir.coefficients[at];
      if (
        ir.ops[operand] === Op.Linear &&
        uses[operand] === 1 &&
        Math.abs(factor) * Math.max(1, Math.abs(ir.parameters[operand])) <= SAFE_MAGNITUDE
      ) {
        opened.push(operand);
        factors.push(factor);
      } else terms.push(operand, factor);
      if (pacer.due()) yield;
    }
  }
  terms.constant = constant.total;
  return { terms, opened };
}

/**
 * Merges sums into the sums that use them, then looks for structure among the terms. Floats are
 * regrouped in objectives alone: anywhere else, other rounding could turn a comparison.
 */
export function* mergeSums(ir: Workspace, roots: Roots): Task<void> {
  const uses = yield* countUses(ir, roots);
  const objectives = new Set(roots.objectives.filter((objective) => uses[objective] === 1));
  const pacer = new Pacer();
  for (let node = uses.length - 1; node >= 0; node--) {
    if (pacer.due()) yield;
    if (uses[node] === 0 || ir.ops[node] !== Op.Linear || ir.scopes[node] !== 0) continue;
    const integer = ir.isInteger(node);
    if (!integer && !(objectives.has(node) && Number.isFinite(ir.hi[node] - ir.lo[node]))) continue;
    if (!hasWork(ir, uses, node)) continue;
    const { terms, opened } = yield* expand(ir, uses, node, pacer);
    if (integer && !terms.facts(ir).integer) continue;
    const found = yield* recognisePairs(ir, recogniseCircuits(ir, terms), integer);
    if (integer && !found.facts(ir).integer) continue;
    for (const sum of opened) uses[sum] = 0;
    ir.parameters[node] = found.constant;
    ir.setOperands(node, found.nodes, found.coefficients);
  }
}

function hasWork(ir: Workspace, uses: Int32Array, sum: number): boolean {
  for (let at = ir.starts[sum]; at < ir.ends[sum]; at++) {
    const op = ir.ops[ir.operands[at]];
    if (
      op === Op.MatrixAt ||
      (op === Op.TableAt && ir.successors.size > 0) ||
      (op === Op.Linear && uses[ir.operands[at]] === 1)
    )
      return true;
  }
  return false;
}
