// A guide tells the engines that a term of an objective is a tour or a quadratic sum. Moves can then price many
// candidates themselves, and hand the graph only one that passes.

import { Op, type QuadraticGuide, type TourGuide } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import { termsOf } from "../../ir/linear.js";
import type { Roots } from "../../ir/roots.js";
import type { Workspace } from "../../ir/workspace.js";
import { findNeighbours } from "../neighbours/neighbours.js";

/** Candidates for each value. More find rarer improvements, and make each step slower. */
const NEIGHBOURS = 8;
/** A shorter list has so few moves that pricing them apart gains nothing. */
const SHORTEST_GUIDED = 5;
/** The fewest cities that the tour subsolver takes: its kicks cut a tour into four parts. */
const SHORTEST_ALONE = 8;

/** Whether a node is a table's entry from the last element of a list to its first. */
function closes(ir: Workspace, node: number, list: number, table: number, symmetric: boolean): boolean {
  if (ir.ops[node] !== Op.MatrixAt || ir.parameters[node] !== table) return false;
  const [from, to] = ir.operandsOf(node).map((read) => {
    const fixed = ir.ops[read] === Op.ListAt && ir.operand(read, 0) === list && ir.isConstant(ir.operand(read, 1));
    return fixed ? ir.parameters[ir.operand(read, 1)] : -1;
  });
  const last = ir.hi[list] - 1;
  return (from === last && to === 0) || (symmetric && from === 0 && to === last);
}

interface Guides {
  readonly tourGuides: TourGuide[];
  readonly quadraticGuides: QuadraticGuide[];
}

/**
 * The parts of the objectives that moves can price by themselves. Lists that are `routed` have better moves.
 * `collectionOf` numbers the collection nodes.
 */
export function* findGuides(
  ir: Workspace,
  { objectives }: Roots,
  routed: ReadonlySet<number>,
  collectionOf: (node: number) => number,
): Task<Guides> {
  const guides: Guides = { tourGuides: [], quadraticGuides: [] };
  if (ir.paths.length + ir.quadratics.length === 0) return guides;
  for (const [objective, root] of objectives.entries()) {
    const { nodes, coefficients } = termsOf(ir, root);
    for (let term = 0; term < nodes.length; term++) {
      const node = nodes[term];
      const weight = coefficients[term];
      const op = ir.ops[node];
      if ((op !== Op.QuadraticSum && op !== Op.PathSum) || weight === 0) continue;
      const list = ir.operand(node, 0);
      if (ir.decisions[ir.parameters[list]].pinned || routed.has(list)) continue;
      const common = { objective, weight, collection: collectionOf(list) };
      if (op === Op.QuadraticSum) {
        guides.quadraticGuides.push({ ...common, quadratic: ir.parameters[node] });
        continue;
      }
      const { table, symmetric } = ir.paths[ir.parameters[node]];
      if (table < 0 || ir.hi[list] < SHORTEST_GUIDED) continue;
      const size = ir.collectionSizes.get(list) as number;
      const width = Math.min(NEIGHBOURS, size - 1);
      const closed = ir.lo[list] === ir.hi[list] && nodes.some((other) => closes(ir, other, list, table, symmetric));
      const alone =
        closed &&
        ir.lo[list] === size &&
        symmetric &&
        weight > 0 &&
        size >= SHORTEST_ALONE &&
        objectives.length === 1 &&
        nodes.length === 2 &&
        coefficients[0] === coefficients[1];
      const places = Int32Array.from({ length: size }, (_, value) => value);
      const neighbours = yield* findNeighbours(
        ir.tables[table],
        places,
        width,
        Math.sign(weight),
        symmetric && closed && weight > 0,
      );
      guides.tourGuides.push({ ...common, table, symmetric, closed, alone, neighbours, width });
    }
  }
  return guides;
}
