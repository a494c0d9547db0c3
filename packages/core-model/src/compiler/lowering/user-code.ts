import { isInteger, isNumeric, Kind } from "../../model/kinds.js";
import { Operator } from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import { Op } from "../../program.js";
import { FoldPart, type Workspace } from "../ir/workspace.js";
import { asInterval, asView, collectionOf, type Lowered, NodeView } from "../views/basic.js";
import { writtenOut } from "../views/computed.js";

/** The nodes that carry one operand to the host, which reads them as solve/hosting/host.ts does. */
function carriers(ir: Workspace, operand: Lowered, kind: Kind): number[] {
  if (isNumeric(kind)) return [operand as number];
  if (kind === Kind.Interval) {
    const { from, end, present } = asInterval(ir, operand);
    return [from, end, present];
  }
  const collection = kind === Kind.Set ? collectionOf(ir, operand) : -1;
  return [collection >= 0 ? collection : writtenOut(ir, asView(ir, operand))];
}

/** What a user's function gives. The engine's node has the model's node as its parameter. */
export function lowerUserCode(ir: Workspace, store: Store, node: number, operands: readonly Lowered[]): Lowered {
  const { kind, min, max, maxLength, owner } = store.functionOf(node);
  const followed = owner?.delta || owner?.update || owner?.reset || owner?.propagate;
  const inputs = followed
    ? (asView(ir, operands[0]).items() as number[])
    : operands.flatMap((operand, index) => carriers(ir, operand, store.kinds[store.operand(node, index)]));
  const partial = inputs.some((input) => mayBeUndefined(ir, input));
  // The host refuses a result that is not finite, so bounds that are not given do not make it undefined.
  const [lo, hi] = [Math.max(min, -UNBOUNDED), Math.min(max, UNBOUNDED)];
  const facts = { lo, hi, integer: isInteger(kind % Kind.Array), partial };
  if (kind < Kind.Array) {
    const quiet = store.operators[node] === Operator.sharedData ? { ...facts, lo: 0, hi: 0 } : facts;
    const result = ir.fresh(followed ? Op.Custom : Op.Call, inputs, quiet, node);
    if (owner?.propagate) ir.propagated.add(result);
    return result;
  }
  const array = ir.fresh(Op.CallArray, inputs, { lo: 0, hi: maxLength, integer: true, partial }, node);
  ir.elementFacts.set(array, { ...facts, partial: false });
  return new NodeView(ir, array);
}

const UNBOUNDED = Number.MAX_VALUE;

function mayBeUndefined(ir: Workspace, input: number): boolean {
  if (ir.isPartial(input)) return true;
  if (ir.ops[input] === Op.Array) return ir.operandsOf(input).some((element) => ir.isPartial(element));
  return ir.ops[input] === Op.Scan && ir.isPartial(ir.operand(input, FoldPart.Result));
}
