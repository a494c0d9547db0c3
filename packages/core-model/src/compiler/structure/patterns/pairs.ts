// Recognises, among the terms of a sum, reads of one matrix at two fixed positions of one list. If they join all
// consecutive positions they become one path sum. If they are dense they become one quadratic sum, Σ weights[i][j] ·
// costs[list[i]][list[j]], as in the quadratic assignment problem.

import { Op, type QuadraticLayer } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import { isSymmetric, squareOf } from "../../../support/matrix.js";
import { sharedDoubles } from "../../../support/memory.js";
import { Pacer, type Task } from "../../../support/task.js";
import { SAFE_MAGNITUDE, Terms } from "../../ir/linear.js";
import type { Workspace } from "../../ir/workspace.js";
import { coversList, rowOf, tablePath } from "./paths.js";

/** Below this share of all pairs, following the terms one by one is faster than a dense invariant. */
const LEAST_DENSITY = 1 / 32;
/** A quadratic sum keeps several square matrices, which at this size take 32 MB each. */
const MAX_QUADRATIC_SIZE = 2048;

/** The terms of a sum that read one table at two fixed positions of one list. */
interface Group {
  readonly list: number;
  readonly table: number;
  /** Indexes into the sum's terms. */
  readonly terms: number[];
}

/** The position that a node reads, if it is a fixed one of a list whose count is fixed. */
function positionOf(ir: Workspace, node: number): number {
  const fixed = ir.ops[node] === Op.ListAt && !ir.isPartial(node) && ir.isConstant(ir.operand(node, 1));
  return fixed && ir.lo[ir.operand(node, 0)] === ir.hi[ir.operand(node, 0)] ? ir.parameters[ir.operand(node, 1)] : -1;
}

const positionAt = (ir: Workspace, read: number, side: number): number => positionOf(ir, ir.operand(read, side));

function* groupTerms(ir: Workspace, terms: Terms): Task<Group[]> {
  const groups = new Map<number, Group>();
  const pacer = new Pacer();
  for (let term = 0; term < terms.nodes.length; term++) {
    if (pacer.due()) yield;
    const node = terms.nodes[term];
    if (ir.ops[node] !== Op.MatrixAt || positionAt(ir, node, 0) < 0 || positionAt(ir, node, 1) < 0) continue;
    const list = ir.operand(ir.operand(node, 0), 0);
    const table = ir.parameters[node];
    if (list !== ir.operand(ir.operand(node, 1), 0) || !coversList(ir, table, list)) continue;
    const key = list * ir.tables.length + table;
    const group = groups.get(key) ?? { list, table, terms: [] };
    groups.set(key, group);
    group.terms.push(term);
  }
  return [...groups.values()];
}

/** The terms that make up one walk along the whole list, all with the same coefficient. */
function* walkIn(ir: Workspace, terms: Terms, { list, table, terms: members }: Group): Task<number[] | undefined> {
  const legs = new Array<number>(ir.hi[list] - 1).fill(-1);
  if (legs.length < 3 || members.length < legs.length || members.length > 2 * legs.length) return undefined;
  const symmetric = yield* ir.isSymmetric(table);
  for (const term of members) {
    const [from, to] = [0, 1].map((side) => positionAt(ir, terms.nodes[term], side));
    if (to === from + 1 || (symmetric && from === to + 1)) legs[Math.min(from, to)] = term;
  }
  return legs.every((term) => term >= 0 && terms.coefficients[term] === terms.coefficients[legs[0]]) ? legs : undefined;
}

/** One layer where either matrix is symmetric, as the other can then take in its own transpose. */
function* layersOf(weights: Float64Array, costs: Float64Array, size: number): Task<QuadraticLayer[]> {
  const transposed = (data: Float64Array): Float64Array => squareOf(size, (i, j) => data[j * size + i]);
  const folded = (data: Float64Array): Float64Array =>
    squareOf(size, (i, j) => data[i * size + j] + data[j * size + i]);
  if (yield* isSymmetric(costs, size)) return [{ weights: folded(weights), costs }];
  if (yield* isSymmetric(weights, size)) return [{ weights, costs: folded(costs) }];
  return [
    { weights, costs },
    { weights: transposed(weights), costs: transposed(costs) },
  ];
}

/** The cost by value of a term that depends on one position of a list alone, and that position. */
function placementOf(
  ir: Workspace,
  node: number,
  list: number,
): { position: number; row: (value: number) => number } | undefined {
  const op = ir.ops[node];
  if ((op !== Op.TableAt && op !== Op.MatrixAt) || ir.isPartial(node)) return undefined;
  const read = ir.operand(node, ir.arity(node) - 1);
  const position = positionOf(ir, read);
  if (position < 0 || ir.operand(read, 0) !== list || (op === Op.MatrixAt && !ir.isConstant(ir.operand(node, 0))))
    return undefined;
  return { position, row: rowOf(ir, node) };
}

/** Makes one node of a group and of the sum's terms that price single positions. Marks them in `taken`. */
function* quadraticOf(
  ir: Workspace,
  terms: Terms,
  group: Group,
  taken: Uint8Array,
  integer: boolean,
): Task<number | undefined> {
  const { list, table, terms: members } = group;
  const size = ir.hi[list];
  const dense = members.length >= Math.max(2 * size, LEAST_DENSITY * size * size);
  if (size !== ir.collectionSizes.get(list) || size > MAX_QUADRATIC_SIZE || !dense) return undefined;
  const costs = squareOf(size, (i, j) => entryOf(ir.tables[table], i, j));
  const weights = sharedDoubles(size * size);
  const linear = sharedDoubles(size * size);
  const covered = new Terms();
  const marked: number[] = [];
  const pacer = new Pacer();
  const isMember = new Uint8Array(terms.nodes.length);
  for (const term of members) isMember[term] = 1;
  for (let term = 0; term < terms.nodes.length; term++) {
    if (pacer.due()) yield;
    const node = terms.nodes[term];
    const coefficient = terms.coefficients[term];
    if (isMember[term]) {
      const [i, j] = [positionAt(ir, node, 0), positionAt(ir, node, 1)];
      if (i !== j) weights[i * size + j] += coefficient;
      else
        for (let value = 0; value < size; value++)
          linear[i * size + value] += coefficient * costs[value * size + value];
    } else {
      const placement = taken[term] ? undefined : placementOf(ir, node, list);
      if (!placement) continue;
      for (let value = 0; value < size; value++)
        linear[placement.position * size + value] += coefficient * placement.row(value);
    }
    covered.push(node, coefficient);
    marked.push(term);
  }
  const facts = covered.facts(ir);
  const exact = facts.integer && covered.magnitude(ir) <= SAFE_MAGNITUDE;
  if (integer && !exact) return undefined;
  for (const term of marked) taken[term] = 1;
  const quadratic = { size, linear, layers: yield* layersOf(weights, costs, size), exact };
  return ir.fresh(Op.QuadraticSum, [list], { ...facts, integer: exact }, ir.quadratics.push(quadratic) - 1);
}

/** A sum with its tours and its quadratic assignments each made one term, where their form is a known one. */
export function* recognisePairs(ir: Workspace, terms: Terms, integer: boolean): Task<Terms> {
  const groups = yield* groupTerms(ir, terms);
  if (groups.length === 0) return terms;
  const found = new Terms();
  found.constant = terms.constant;
  const taken = new Uint8Array(terms.nodes.length);
  for (const group of groups) {
    const legs = yield* walkIn(ir, terms, group);
    if (legs) {
      for (const term of legs) taken[term] = 1;
      found.push(tablePath(ir, group.list, terms.nodes[legs[0]]), terms.coefficients[legs[0]]);
      continue;
    }
    const quadratic = yield* quadraticOf(ir, terms, group, taken, integer);
    if (quadratic !== undefined) found.push(quadratic, 1);
  }
  for (let term = 0; term < terms.nodes.length; term++)
    if (!taken[term]) found.push(terms.nodes[term], terms.coefficients[term]);
  return found;
}
