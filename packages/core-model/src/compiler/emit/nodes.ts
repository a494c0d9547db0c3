// Lays the graph out for incremental evaluation: each node's operands, its level in a topological order, the way it is
// updated, and the edges to the nodes that use it, in compressed sparse rows.

import { type Nodes, Op, type Read, Update } from "../../program.js";
import { sharedDoubles, sharedInts } from "../../support/memory.js";
import { Pacer, type Task } from "../../support/task.js";
import { isSequenceOp } from "../ir/ir.js";
import type { Workspace } from "../ir/workspace.js";

/** The nodes that the roots need, operands first. */
export class Numbering {
  /** The graph's node at each place in the program. */
  readonly order: Int32Array;
  /** The place of each of the graph's nodes, or −1. */
  readonly places: Int32Array;
  size = 0;

  constructor(private readonly ir: Workspace) {
    this.order = new Int32Array(ir.size);
    this.places = new Int32Array(ir.size).fill(-1);
  }

  /** Keeps the graph's order, in which neighbours in memory stay neighbours, but for nodes that merging made. */
  *include(rootLists: readonly (readonly number[])[]): Task<void> {
    const { ir } = this;
    const pacer = new Pacer();
    const live = new Uint8Array(ir.size);
    const mark = (node: number): void => {
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
        const operand = ir.operands[at];
        if (operand > node && !live[operand]) mark(operand);
        live[operand] = 1;
      }
    };
    const place = (node: number): void => {
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) if (live[ir.operands[at]]) place(ir.operands[at]);
      live[node] = 0;
      this.places[node] = this.size;
      this.order[this.size++] = node;
    };
    for (const roots of rootLists) for (const root of roots) live[root] = 1;
    for (let node = ir.size - 1; node >= 0; node--) {
      if (live[node]) mark(node);
      if (pacer.due()) yield;
    }
    for (let node = 0; node < ir.size; node++) {
      if (live[node]) place(node);
      if (pacer.due()) yield;
    }
  }
}

type Layout = Omit<Nodes, "edgeStart" | "edgeTargets" | "edgeWeights">;

/** Nodes and operands between two pauses. */
const CHUNK = 4096;
/** Sums this short are computed again rather than followed by differences. */
const SHORT_SUM = 3;

function updateOf(ir: Workspace, node: number): Update {
  if (ir.isScoped(node)) return Update.InLambda;
  switch (ir.ops[node]) {
    case Op.Linear:
      if (ir.isInteger(node) && !ir.isPartial(node)) return Update.ExactSum;
      return ir.arity(node) <= SHORT_SUM ? Update.Recompute : Update.GuardedSum;
    case Op.ListAt:
    case Op.IndexOf:
    case Op.CellAt:
      return Update.Watch;
    case Op.Array:
    case Op.Scan:
    case Op.Order:
    case Op.Owner:
    case Op.CallArray:
    case Op.Custom:
    case Op.Fold:
    case Op.PathSum:
    case Op.QuadraticSum:
    case Op.Histogram:
    case Op.Clashes:
    case Op.Regular:
    case Op.Overload:
      return Update.Invariant;
    default:
      return Update.Recompute;
  }
}

function capacityOf(ir: Workspace, node: number): number {
  if (ir.ops[node] === Op.Collection) return ir.collectionSizes.get(node) as number;
  return isSequenceOp(ir.ops[node]) ? ir.hi[node] : 0;
}

// The passes below read and write all over memory. Each is kept short, so that its cache misses overlap.

/** Calls `pass` on the places a chunk at a time. */
function* inChunks({ operandStart, op }: Layout, pass: (from: number, to: number) => void): Task<void> {
  for (let from = 0, to = 0; from < op.length; from = to) {
    while (to < op.length && to - from + operandStart[to] - operandStart[from] < CHUNK) to++;
    pass(from, to);
    yield;
  }
}

function setOperands(ir: Workspace, { order, places }: Numbering, nodes: Layout, from: number, to: number): void {
  const { operandStart, operands, coefficients, level } = nodes;
  for (let place = from, at = operandStart[from]; place < to; place++) {
    for (let source = ir.starts[order[place]]; at < operandStart[place + 1]; at++, source++) {
      operands[at] = ir.operands[source];
      coefficients[at] = ir.coefficients[source];
    }
  }
  for (let at = operandStart[from], end = operandStart[to]; at < end; at++) operands[at] = places[operands[at]];
  for (let place = from, at = operandStart[from]; place < to; place++) {
    let highest = -1;
    for (const end = operandStart[place + 1]; at < end; at++) highest = Math.max(highest, level[operands[at]]);
    level[place] = highest + 1;
  }
}

/** Builds the edges from each node to its users. Constants and nodes inside lambdas need none. */
class EdgeBuilder {
  readonly edgeStart: Int32Array;
  edgeTargets = sharedInts(0);
  edgeWeights = sharedDoubles(0);
  /** By place: where its next edge goes, or −1 if it has none. */
  private next = new Int32Array(0);

  constructor(
    private readonly nodes: Layout,
    /** By place: the places that a fold reads. */
    private readonly reads: ReadonlyMap<number, readonly number[]>,
  ) {
    this.edgeStart = sharedInts(nodes.op.length + 1);
  }

  *run(): Task<this> {
    const { nodes, edgeStart } = this;
    const { op, update } = nodes;
    yield* inChunks(nodes, (from, to) => this.count(from, to));
    this.next = new Int32Array(op.length);
    for (let place = 0; place < op.length; place++) {
      const silent = op[place] === Op.Constant || update[place] === Update.InLambda;
      this.next[place] = silent ? -1 : edgeStart[place];
      edgeStart[place + 1] = edgeStart[place] + (silent ? 0 : edgeStart[place + 1]);
    }
    this.edgeTargets = sharedInts(edgeStart[op.length]);
    this.edgeWeights = sharedDoubles(edgeStart[op.length]);
    yield* inChunks(nodes, (from, to) => this.link(from, to));
    return this;
  }

  private count(from: number, to: number): void {
    const { edgeStart } = this;
    const { operandStart, operands } = this.nodes;
    for (let place = from; place < to; place++) {
      const read = this.readBy(place);
      if (read) for (const source of read) edgeStart[source + 1]++;
      else
        for (let at = this.firstLinked(place), end = operandStart[place + 1]; at < end; at++)
          edgeStart[operands[at] + 1]++;
    }
  }

  private link(from: number, to: number): void {
    const { operandStart, operands, coefficients, update } = this.nodes;
    for (let place = from; place < to; place++) {
      const read = this.readBy(place);
      const start = operandStart[place];
      const byIndex = update[place] === Update.Invariant;
      if (read) for (const [index, source] of read.entries()) this.add(source, place, index);
      else
        for (let at = this.firstLinked(place), end = operandStart[place + 1]; at < end; at++)
          this.add(operands[at], place, byIndex ? at - start : coefficients[at]);
    }
  }

  private add(source: number, target: number, weight: number): void {
    const edge = this.next[source];
    if (edge < 0) return;
    this.next[source] = edge + 1;
    this.edgeTargets[edge] = target;
    this.edgeWeights[edge] = weight;
  }

  private readBy(place: number): readonly number[] | undefined {
    return this.nodes.update[place] === Update.Invariant ? this.reads.get(place) : undefined;
  }

  /** The first of a node's operands that gets an edge to it. A watcher needs none from its sequence. */
  private firstLinked(place: number): number {
    const { update, operandStart } = this.nodes;
    if (update[place] === Update.InLambda) return operandStart[place + 1];
    return operandStart[place] + Number(update[place] === Update.Watch);
  }
}

/** Lays the nodes out in flat arrays. `reads` gives the inputs of the nodes that own a lambda. */
export function* emitNodes(
  ir: Workspace,
  numbering: Numbering,
  reads: ReadonlyMap<number, readonly Read[]>,
): Task<Nodes> {
  const { order, places, size } = numbering;
  const pacer = new Pacer();
  const [op, update, level, capacity, constraint] = Array.from({ length: 5 }, () => sharedInts(size));
  const parameter = sharedDoubles(size);
  const operandStart = sharedInts(size + 1);
  for (let place = 0; place < size; place++) {
    const node = order[place];
    op[place] = ir.ops[node];
    update[place] = updateOf(ir, node);
    parameter[place] = ir.parameters[node];
    capacity[place] = capacityOf(ir, node);
    operandStart[place + 1] = operandStart[place] + ir.arity(node);
    if (pacer.due()) yield;
  }
  constraint.fill(-1);
  const operands = sharedInts(operandStart[size]);
  const coefficients = sharedDoubles(operandStart[size]);
  const nodes = { op, update, parameter, level, capacity, constraint, operandStart, operands, coefficients };
  yield* inChunks(nodes, (from, to) => setOperands(ir, numbering, nodes, from, to));
  const placed = new Map(Array.from(reads, ([node, own]) => [places[node], own.map(({ source }) => places[source])]));
  const { edgeStart, edgeTargets, edgeWeights } = yield* new EdgeBuilder(nodes, placed).run();
  return { ...nodes, edgeStart, edgeTargets, edgeWeights };
}
