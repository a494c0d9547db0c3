// Recognises a sum over the consecutive pairs of a list, such as the length of a tour, where it is written as a fold.
// pairs.ts finds one that is written term by term.

import { lambdaBody } from "../../../model/scopes.js";
import { Op, Reduce } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import type { Facts } from "../../ir/ir.js";
import { linear, shifted, splitOffset } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import { type Loop, NodeView } from "../../views/basic.js";
import { reducedFacts } from "../../views/folds.js";

/** Whether a table has an entry for every two values of a list. */
export function coversList(ir: Workspace, table: number, list: number): boolean {
  const { rows, columns } = ir.tables[table];
  return Math.min(rows, columns) >= (ir.collectionSizes.get(list) as number);
}

/** The entries that a node reads one of: those of a table, or of a fixed row of a matrix. */
export function rowOf(ir: Workspace, read: number): (column: number) => number {
  const table = ir.tables[ir.parameters[read]];
  const row = ir.ops[read] === Op.MatrixAt ? ir.parameters[ir.operand(read, 0)] : 0;
  return (column) => entryOf(table, row, column);
}

function pathFacts(ir: Workspace, list: number, leg: number): Facts {
  return reducedFacts(ir, Reduce.Sum, leg, Math.max(0, ir.lo[list] - 1), ir.hi[list] - 1);
}

/** The sum of a table's entries between neighbours in a list. `leg` is any read of that table. */
export function tablePath(ir: Workspace, list: number, leg: number): number {
  const path = ir.paths.push({ table: ir.parameters[leg], symmetric: false }) - 1;
  return ir.fresh(Op.PathSum, [list], { ...pathFacts(ir, list, leg), partial: false }, path);
}

/** The two reads of neighbouring positions of one list in a lambda, when it runs over every such pair. */
function neighbours(ir: Workspace, loop: Loop, body: readonly number[]): [number, number] | undefined {
  const offsetOf = (read: number): number => splitOffset(ir, ir.operand(read, 1)).offset;
  const reads = body
    .filter((node) => ir.ops[node] === Op.ListAt && splitOffset(ir, ir.operand(node, 1)).base === loop.argument)
    .sort((a, b) => offsetOf(a) - offsetOf(b));
  if (reads.length !== 2) return undefined;
  const [first, second] = reads;
  const list = ir.operand(first, 0);
  const offset = offsetOf(first);
  if (ir.operand(second, 0) !== list || offsetOf(second) !== offset + 1) return undefined;
  const everyPair =
    loop.from === ir.constant(-offset) && loop.to === shifted(ir, new NodeView(ir, list).count, -1 - offset);
  return everyPair ? [first, second] : undefined;
}

/** A copy of a body in terms of the replacements, if it depends on nothing but those and constants. */
function substitute(
  ir: Workspace,
  body: readonly number[],
  result: number,
  copies: Map<number, number>,
): number | undefined {
  const copyOf = (node: number): number | undefined => (ir.ops[node] === Op.Constant ? node : copies.get(node));
  for (const node of body) {
    const operands = ir.operandsOf(node).map(copyOf);
    if (copies.has(node) || ir.ops[node] >= Op.Clashes || operands.includes(undefined)) continue;
    copies.set(
      node,
      ir.node(ir.ops[node], operands as number[], ir.facts(node), ir.parameters[node], ir.coefficientsOf(node)),
    );
  }
  return copyOf(result);
}

/**
 * A sum over each two neighbours in a list, if that is what a fold is. Its terms do not depend on
 * positions, so a move is priced by the joints that it cuts and makes.
 */
export function recognisePath(ir: Workspace, loop: Loop, term: number): number | undefined {
  const body = lambdaBody(ir, loop.argument, term);
  const pair = neighbours(ir, loop, body);
  if (!pair) return undefined;
  const list = ir.operand(pair[0], 0);
  const scaled = ir.ops[term] === Op.Linear && ir.arity(term) === 1 && ir.parameters[term] === 0 && ir.isInteger(term);
  const leg = scaled ? ir.operand(term, 0) : term;
  if (
    ir.ops[leg] === Op.MatrixAt &&
    ir.operandsOf(leg).join() === pair.join() &&
    coversList(ir, ir.parameters[leg], list)
  ) {
    return linear(ir, [tablePath(ir, list, leg)], scaled ? ir.coefficientsOf(term) : undefined);
  }
  const [from, to] = pair.map(() => ir.argument(ir.elementFacts.get(list) as Facts));
  const result = substitute(
    ir,
    body,
    term,
    new Map([
      [pair[0], from],
      [pair[1], to],
    ]),
  );
  if (result === undefined) return undefined;
  const path = ir.paths.push({ table: -1, symmetric: false }) - 1;
  return ir.closing(Op.PathSum, [list, from, to, result], from, pathFacts(ir, list, result), path);
}
