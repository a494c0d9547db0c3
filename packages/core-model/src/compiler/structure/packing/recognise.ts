// Recognises bin packing: items that sets share out, or that each have a number for their bin, with a first objective
// that prices the bins in use. It reads the loads and their capacities, and the pairs of items that may not share a
// bin.

import { Op, type Packing, Reduce } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import { SampleEvaluator } from "../../ir/evaluator.js";
import { splitOffset, termsOf } from "../../ir/linear.js";
import type { Roots } from "../../ir/roots.js";
import { FoldPart, type Workspace } from "../../ir/workspace.js";
import { fewestBins } from "./bin-bounds.js";
import { conflictsOf } from "./conflicts.js";

/** Every move checks every dimension, so with more the packing subsolver is no quicker than the graph. */
const MOST_DIMENSIONS = 64;

const PURE = new Set([
  Op.Constant,
  Op.Argument,
  Op.Linear,
  Op.TableAt,
  Op.MatrixAt,
  Op.Index,
  Op.Prod,
  Op.Div,
  Op.Min,
  Op.Max,
]);

export interface RecognisedPacking {
  /** With the graph's nodes for its variables and collections. */
  readonly packing: Packing;
  /** How many rules only the general graph knows. */
  readonly unknown: number;
  /** What the first objective cannot go below. */
  readonly bound: number;
}

/** A sum of the weights of what one bin holds. */
interface Load {
  readonly bin: number;
  readonly weights: Float64Array;
}

/** All bins mostly share their weights, which are then read once. */
const lightest = new WeakMap<Float64Array, number>();

function lightestOf({ weights }: Load): number {
  if (!lightest.has(weights))
    lightest.set(
      weights,
      weights.reduce((least, each) => Math.min(least, each), Infinity),
    );
  return lightest.get(weights) as number;
}

/** How items are put into bins: by sets that share them out, or by a number for each. */
export interface Layout {
  readonly collections: readonly number[];
  readonly variables: readonly number[];
  /** The value of a number that stands for the first bin. */
  readonly firstBin: number;
  readonly binCount: number;
  readonly itemCount: number;
  loadOf(node: number): Load | undefined;
}

function layoutOfSets(ir: Workspace, members: readonly number[]): Layout {
  const itemCount = ir.collectionSizes.get(members[0]) as number;
  const bins = new Map(members.map((member, bin) => [member, bin]));
  const evaluator = new SampleEvaluator(ir);
  const ones = new Float64Array(itemCount).fill(1);
  /** Each set's sum has its own copy of the lambda, and perhaps of the weights. */
  const byText = new Map<string, Float64Array>([[String(ones), ones]]);
  const textOf = (node: number): string => {
    const op: Op = ir.ops[node];
    if (!PURE.has(op)) return "?";
    return `${op}:${op === Op.Argument ? "" : ir.parameters[node]}(${ir.operandsOf(node).map(textOf)};${ir.coefficientsOf(node)})`;
  };
  const loadOf = (node: number): Load | undefined => {
    const bin = ir.arity(node) > 0 ? bins.get(ir.operand(node, 0)) : undefined;
    if (bin === undefined) return undefined;
    if (ir.ops[node] === Op.Count) return { bin, weights: ones };
    const text =
      ir.ops[node] === Op.Fold && ir.parameters[node] === Reduce.Sum ? textOf(ir.operand(node, FoldPart.Result)) : "?";
    if (text.includes("?")) return undefined;
    if (!byText.has(text)) {
      const weights = ones.map((_, item) => evaluator.at(node, [item]));
      const shared = byText.get(String(weights)) ?? weights;
      byText.set(text, shared).set(String(weights), shared);
    }
    return { bin, weights: byText.get(text) as Float64Array };
  };
  return { collections: members, variables: [], firstBin: 0, binCount: members.length, itemCount, loadOf };
}

function layoutOfNumbers(ir: Workspace, histogram: number): Layout | undefined {
  const half = (node: number, side: number): number[] => ir.operandsOf(node).filter((_, index) => index % 2 === side);
  const variables = half(histogram, 0);
  const [firstBin, binCount] = [ir.parameters[histogram], ir.hi[histogram]];
  const isFree = (node: number): boolean =>
    ir.ops[node] === Op.Variable &&
    !ir.valueLists.has(node) &&
    ir.lo[node] === firstBin &&
    ir.hi[node] === firstBin + binCount - 1;
  if (!variables.every(isFree) || new Set(variables).size < variables.length) return undefined;
  const byNode = new Map<number, Float64Array | undefined>();
  const weightsOf = (node: number): Float64Array | undefined => {
    const alike = ir.parameters[node] === firstBin && String(half(node, 0)) === String(variables);
    const weights = half(node, 1);
    return alike && weights.every((each) => ir.isConstant(each))
      ? Float64Array.from(weights, (each) => ir.parameters[each])
      : undefined;
  };
  const loadOf = (node: number): Load | undefined => {
    const [source, index] = ir.ops[node] === Op.CellAt ? ir.operandsOf(node) : [];
    if (source === undefined || ir.ops[source] !== Op.Histogram || !ir.isConstant(index)) return undefined;
    if (!byNode.has(source)) byNode.set(source, weightsOf(source));
    const weights = byNode.get(source);
    return weights && ir.parameters[index] < binCount ? { bin: ir.parameters[index], weights } : undefined;
  };
  return { collections: [], variables, firstBin, binCount, itemCount: variables.length, loadOf };
}

/** A count or a load that an equality defines is kept inside its domain. This is the number itself. */
function unclamped(ir: Workspace, node: number): number {
  const clamps = (ir.ops[node] === Op.Min || ir.ops[node] === Op.Max) && ir.arity(node) === 2;
  const inner = clamps ? ir.operandsOf(node).filter((each) => !ir.isConstant(each)) : [];
  return inner.length === 1 ? unclamped(ir, inner[0]) : node;
}

/** The load that an error puts a cap on, either outright or as the domain of a number that equals it. */
function capOf(ir: Workspace, error: number): { sum: number; capacity: number } | undefined {
  if (ir.ops[error] !== Op.Excess && ir.ops[error] !== Op.Gap) return undefined;
  const [a, b] = ir.operandsOf(error);
  if (ir.ops[error] === Op.Excess) return ir.isConstant(b) ? { sum: a, capacity: ir.parameters[b] } : undefined;
  const [sum, kept] = unclamped(ir, a) === b ? [b, a] : [a, b];
  return unclamped(ir, kept) === sum && ir.lo[kept] <= 0 ? { sum, capacity: ir.hi[kept] } : undefined;
}

/** A term that is one number for an empty bin and `cost` more for any other. */
function useOf(ir: Workspace, layout: Layout, node: number): { bin: number; empty: number; cost: number } | undefined {
  const op: Op = ir.ops[node];
  if ((op !== Op.Leq && op !== Op.Eq && op !== Op.Min) || ir.arity(node) !== 2) return undefined;
  const [a, b] = ir.operandsOf(node);
  const [sum, level] = ir.isConstant(a) ? [b, a] : [a, b];
  const showsUse = ir.isConstant(level) && ir.lo[sum] <= 0 && ir.hi[sum] >= 1;
  const load = showsUse ? layout.loadOf(unclamped(ir, sum)) : undefined;
  const threshold = op === Op.Min || (op === Op.Leq && sum === b) ? 1 : 0;
  if (!load || ir.parameters[level] !== threshold || !(lightestOf(load) >= 1)) return undefined;
  return { bin: load.bin, empty: 1 - threshold, cost: 2 * threshold - 1 };
}

/** What the objective is with every bin empty, and what using each adds. If `ordered`, it is the highest bin in use. */
function costsOf(
  ir: Workspace,
  layout: Layout,
  root: number,
): { base: number; costs: Float64Array; ordered: boolean } | undefined {
  const { nodes, coefficients, constant } = termsOf(ir, root);
  const costs = new Float64Array(layout.binCount);
  const leaves = (node: number): number[] => (ir.ops[node] === Op.Max ? ir.operandsOf(node).flatMap(leaves) : [node]);
  if (nodes.length === 1 && layout.variables.length > 1 && coefficients[0] > 0) {
    const parts = leaves(nodes[0]).map((leaf) => splitOffset(ir, leaf));
    const bases = new Set(parts.filter(({ offset }) => offset === parts[0].offset).map(({ base }) => base));
    const base = constant + coefficients[0] * (parts[0].offset + layout.firstBin - 1);
    if (parts.length === layout.itemCount && layout.variables.every((each) => bases.has(each)))
      return { base, costs: costs.fill(coefficients[0]), ordered: true };
  }
  let base = constant;
  for (const [term, node] of nodes.entries()) {
    const use = useOf(ir, layout, node);
    if (!use) return undefined;
    base += coefficients[term] * use.empty;
    costs[use.bin] += coefficients[term] * use.cost;
  }
  return costs.every((cost) => cost >= 0) ? { base, costs, ordered: false } : undefined;
}

function* packingOf(ir: Workspace, roots: Roots, layout: Layout): Task<RecognisedPacking | undefined> {
  const { binCount, itemCount, collections } = layout;
  const [objective] = roots.objectives;
  const found = costsOf(ir, layout, unclamped(ir, objective));
  if (!found || itemCount < 2 || binCount < 2) return undefined;
  const dimensions = new Map<Float64Array, Float64Array>();
  const limit = (weights: Float64Array, bin: number, capacity: number): void => {
    const capacities = dimensions.get(weights) ?? new Float64Array(binCount).fill(Infinity);
    dimensions.set(weights, capacities);
    capacities[bin] = Math.min(capacities[bin], capacity);
  };
  const rest: number[] = [];
  for (const error of roots.errors) {
    const cap = capOf(ir, error);
    const load = cap && layout.loadOf(cap.sum);
    if (!cap || !load || !(lightestOf(load) >= 0)) rest.push(error);
    else limit(load.weights, load.bin, cap.capacity);
    if (load) yield;
  }
  const ones = new Float64Array(itemCount).fill(1);
  for (const [bin, set] of collections.entries()) if (ir.hi[set] < itemCount) limit(ones, bin, ir.hi[set]);
  if (dimensions.size === 0 || dimensions.size > MOST_DIMENSIONS) return undefined;
  const { conflictStart, conflicts, unknown } = conflictsOf(ir, layout, rest);
  // Among unlike bins, the highest in use does not follow from how many are.
  const alike = [...dimensions.values()].every((capacities) => capacities.every((each) => each === capacities[0]));
  const packing = {
    collections: Int32Array.from(collections),
    variables: Int32Array.from(layout.variables),
    firstBin: layout.firstBin,
    dimensions: Array.from(dimensions, ([weights, capacities]) => ({ weights, capacities })),
    costs: found.costs,
    ordered: found.ordered,
    conflictStart,
    conflicts,
    complete: unknown === 0 && (alike || !found.ordered),
  };
  const bins = Math.max(...packing.dimensions.map(({ weights, capacities }) => fewestBins(weights, capacities)));
  const bound = found.costs
    .toSorted()
    .subarray(0, bins)
    .reduce((sum, cost) => sum + cost, found.base);
  return { packing, unknown, bound: Math.min(bound, ir.hi[objective]) };
}

/** The packing in a model whose first objective counts the bins in use. */
export function* findPacking(
  ir: Workspace,
  roots: Roots,
  families: readonly { readonly members: readonly number[]; readonly covering: boolean }[],
  grouped: ReadonlySet<number>,
): Task<RecognisedPacking | undefined> {
  if (roots.objectives.length === 0) return undefined;
  const isOpenSet = (node: number): boolean => {
    const { ordered, pinned, min } = ir.decisions[ir.parameters[node]];
    return !ordered && !pinned && min === 0;
  };
  const family = families.find(({ members, covering }) => covering && members.every(isOpenSet));
  const histogram = ir.ops.subarray(0, ir.size).indexOf(Op.Histogram);
  const layout = family
    ? layoutOfSets(ir, family.members)
    : histogram >= 0
      ? layoutOfNumbers(ir, histogram)
      : undefined;
  yield;
  return layout && !layout.variables.some((each) => grouped.has(each))
    ? yield* packingOf(ir, roots, layout)
    : undefined;
}
