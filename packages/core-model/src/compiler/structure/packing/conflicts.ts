import { Op } from "../../../program.js";
import { termsOf } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import type { Layout } from "./recognise.js";

/** Conflicts are stored in pairs, so a rule on more items than this is left to the graph. */
const LARGEST_CLIQUE = 1000;

/** The one item whose bin a node is, or that it asks one set about; otherwise −1. */
function itemOf(ir: Workspace, items: ReadonlyMap<number, number>, node: number): number {
  const op: Op = ir.ops[node];
  if (op === Op.Variable) return items.get(node) ?? -1;
  const asked = op === Op.Leq && ir.operand(node, 0) === ir.constant(0) ? ir.operand(node, 1) : node;
  const asks =
    asked === node ? op === Op.CellAt && ir.ops[ir.operand(node, 0)] === Op.Owner : ir.ops[asked] === Op.IndexOf;
  return asks && ir.isConstant(ir.operand(asked, 1)) ? ir.parameters[ir.operand(asked, 1)] : -1;
}

/** The nodes of which an error says that no two may be equal, or both be true. */
function rivalsOf(ir: Workspace, error: number): number[] {
  const op: Op = ir.ops[error];
  if (op === Op.Eq || op === Op.Min) return ir.arity(error) === 2 ? ir.operandsOf(error) : [];
  if (op === Op.Clashes) return ir.coefficientsOf(error).every((offset) => offset === 0) ? ir.operandsOf(error) : [];
  if (op !== Op.Excess || ir.operand(error, 1) !== ir.constant(1)) return [];
  const { nodes, coefficients, constant } = termsOf(ir, ir.operand(error, 0));
  return constant === 0 && coefficients.every((each, term) => each === 1 && ir.hi[nodes[term]] === 1) ? nodes : [];
}

/** By item: those that may not share its bin. `unknown` counts the errors that say something else. */
export function conflictsOf(
  ir: Workspace,
  { variables, itemCount, binCount }: Layout,
  errors: readonly number[],
): { conflictStart: Int32Array; conflicts: Int32Array; unknown: number } {
  const items = new Map(variables.map((node, item) => [node, item]));
  /** By pair: in how many bins it is forbidden. */
  const counts = new Map<number, number>();
  let unknown = 0;
  for (const error of errors) {
    const nodes = rivalsOf(ir, error);
    const rivals = nodes.map((node) => itemOf(ir, items, node));
    const perBin = ir.ops[error] === Op.Min || ir.ops[error] === Op.Excess;
    const fits = nodes.every(
      (node, k) => rivals[k] >= 0 && rivals[k] < itemCount && (ir.ops[node] === Op.Leq) === perBin,
    );
    if (nodes.length < 2 || nodes.length > LARGEST_CLIQUE || !fits) unknown++;
    else {
      for (const a of rivals)
        for (const b of rivals)
          if (a !== b) counts.set(a * itemCount + b, (counts.get(a * itemCount + b) ?? 0) + (perBin ? 1 : binCount));
    }
  }
  const pairs = Float64Array.from(counts.keys())
    .filter((pair) => (counts.get(pair) as number) >= binCount)
    .sort();
  const conflictStart = new Int32Array(itemCount + 1);
  for (const pair of pairs) conflictStart[Math.floor(pair / itemCount) + 1]++;
  for (let item = 0; item < itemCount; item++) conflictStart[item + 1] += conflictStart[item];
  return {
    conflictStart,
    conflicts: Int32Array.from(pairs, (pair) => pair % itemCount),
    unknown: unknown + (counts.size - pairs.length) / 2,
  };
}
