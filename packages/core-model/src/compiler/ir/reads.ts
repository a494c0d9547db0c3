// Finds which terms of a fold each of its inputs reaches, so that an engine computes only those again when the input
// changes.

import { Access, Op, type Read } from "../../program.js";
import { splitOffset } from "./linear.js";
import { FoldPart, type Workspace } from "./workspace.js";

/** `index` as the argument plus a small constant. */
function offsetFrom(ir: Workspace, index: number, argument: number): number | undefined {
  const { base, offset } = splitOffset(ir, index);
  return base === argument && Math.abs(offset) < 2 ** 30 ? offset : undefined;
}

/** How a node inside a lambda reads its first operand, a sequence. */
function accessOf(ir: Workspace, reader: number, argument: number): Omit<Read, "source"> | undefined {
  const op: Op = ir.ops[reader];
  if (op !== Op.ListAt && op !== Op.CellAt && op !== Op.IndexOf) return undefined;
  const index = ir.operand(reader, 1);
  const offset = offsetFrom(ir, index, argument);
  if (offset !== undefined) return { access: op === Op.IndexOf ? Access.ByValue : Access.Offset, offset, list: -1 };
  if (op === Op.IndexOf) return undefined;
  const inner = ir.ops[index] === Op.ListAt ? offsetFrom(ir, ir.operand(index, 1), argument) : undefined;
  return inner === undefined ? undefined : { access: Access.ThroughList, offset: inner, list: ir.operand(index, 0) };
}

/** What a fold takes from outside its lambda, and which of its terms each of those inputs reaches. */
export function readsOf(ir: Workspace, fold: number): Read[] {
  const reads = new Map<string, Read>();
  const note = (source: number, how: Omit<Read, "source">): void => {
    if (ir.ops[source] !== Op.Constant)
      reads.set(`${source} ${how.access} ${how.offset} ${how.list}`, { source, ...how });
  };
  const whole = { access: Access.Whole, offset: 0, list: -1 };
  for (const end of [FoldPart.From, FoldPart.To]) note(ir.operand(fold, end), { ...whole, access: Access.Domain });
  if (ir.arity(fold) > FoldPart.First) note(ir.operand(fold, FoldPart.First), whole);
  const argument = ir.operand(fold, FoldPart.Argument);
  const result = ir.operand(fold, FoldPart.Result);
  if (ir.scopes[result] === 0) note(result, whole);
  const inside = new Set(ir.scopes[result] === 0 ? [] : [result]);
  for (const node of inside) {
    for (const [index, operand] of ir.operandsOf(node).entries()) {
      if (ir.scopes[operand] !== 0) inside.add(operand);
      else note(operand, (index === 0 && accessOf(ir, node, argument)) || whole);
    }
  }
  return [...reads.values()];
}
