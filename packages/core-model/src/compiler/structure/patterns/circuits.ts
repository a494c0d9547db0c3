// Recognises Σ cost[i][successor[i]] over a circuit, and writes it as the length of a closed tour along the circuit's
// hidden list.

import { tableFrom } from "../../../model/table.js";
import { Op } from "../../../program.js";
import { squareOf } from "../../../support/matrix.js";
import { splitOffset, Terms } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import { elementAt, TableView, type View } from "../../views/basic.js";
import { rowOf, tablePath } from "./paths.js";

/** The costs are copied into a square matrix, which at this size takes 800 MB. */
const MAX_CIRCUIT_SIZE = 10_000;

/** A term that reads a row of costs at the successor of some value. */
function legOf(ir: Workspace, node: number): { list: number; from: number; row: (to: number) => number } | undefined {
  const op: Op = ir.ops[node];
  if ((op !== Op.TableAt && op !== Op.MatrixAt) || ir.isPartial(node) || ir.successors.size === 0) return undefined;
  const { base, offset } = splitOffset(ir, ir.operand(node, ir.arity(node) - 1));
  const from = ir.successors.get(base);
  if (from === undefined || (op === Op.MatrixAt && !ir.isConstant(ir.operand(node, 0)))) return undefined;
  const row = rowOf(ir, node);
  return { list: ir.operand(base, 0), from, row: (to) => row(to + offset) };
}

/** A sum with the costs of all legs of each circuit made into a tour along its hidden list. */
export function recogniseCircuits(ir: Workspace, terms: Terms): Terms {
  const byList = new Map<number, Map<number, { term: number; row: (to: number) => number }>>();
  for (const [term, node] of terms.nodes.entries()) {
    const leg = legOf(ir, node);
    if (leg) byList.set(leg.list, (byList.get(leg.list) ?? new Map()).set(leg.from, { term, row: leg.row }));
  }
  if (byList.size === 0) return terms;
  const found = new Terms();
  const taken = new Set<number>();
  found.constant = terms.constant;
  for (const [list, legs] of byList) {
    const size = ir.hi[list];
    if (legs.size < size || size > MAX_CIRCUIT_SIZE) continue;
    const rows = Array.from(
      { length: size },
      (_, from) => legs.get(from) as { term: number; row: (to: number) => number },
    );
    const data = squareOf(size, (from, to) =>
      from === to ? 0 : terms.coefficients[rows[from].term] * rows[from].row(to),
    );
    const [last, first] = [size - 1, 0].map((position) => elementAt(ir, list, ir.constant(position)));
    const closing = (new TableView(ir, tableFrom(data, [size, size])).at(last) as View).at(first) as number;
    if (ir.ops[closing] !== Op.MatrixAt) continue;
    for (const { term } of rows) taken.add(term);
    found.push(tablePath(ir, list, closing), 1);
    found.push(closing, 1);
  }
  for (const [term, node] of terms.nodes.entries()) if (!taken.has(term)) found.push(node, terms.coefficients[term]);
  return found;
}
