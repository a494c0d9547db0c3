// One pass up the graph that finds the list that each node depends on, and hashes each node's shape with that list left
// out. Vehicles whose parts have equal shapes are of one type, and are fitted once.

import { Op } from "../../../program.js";
import { Pacer, type Task } from "../../../support/task.js";
import { mix } from "../../ir/ir.js";
import type { Workspace } from "../../ir/workspace.js";

/** What a node depends on, where that is not one list or one value. */
export const NOTHING = -1;
export const SEVERAL = -2;
/** It depends on no more than whether values have an owner. */
export const OWNERS = -3;

/** An expression that is larger than this when written out as a tree is not sampled. */
const LARGEST_TREE = 3000;
/** Tables up to this size are compared by content, so that copies give one vehicle type. Hashing more is slow. */
const LARGEST_HASHED_TABLE = 100_000;

const EVALUABLE = new Set([
  Op.Constant,
  Op.Argument,
  Op.Linear,
  Op.Prod,
  Op.Min,
  Op.Max,
  Op.Abs,
  Op.Div,
  Op.Mod,
  Op.Iif,
  Op.Leq,
  Op.Eq,
  Op.Excess,
  Op.Shortfall,
  Op.Gap,
  Op.Index,
  Op.TableAt,
  Op.MatrixAt,
  Op.Count,
  Op.ListAt,
  Op.IndexOf,
  Op.CellAt,
  Op.Scan,
  Op.Fold,
  Op.PathSum,
  Op.Ceil,
  Op.Floor,
]);

const joined = (a: number, b: number): number => (a === NOTHING || a === b ? b : b === NOTHING ? a : SEVERAL);

/** What each node of the graph depends on, and which nodes do the same to different lists. */
export class Dependencies {
  /** By node: the one collection that it depends on, if a `SampleEvaluator` can compute it from that. */
  readonly lists: Int32Array;
  /** By node: the one value that is all it asks collections about. */
  readonly values: Int32Array;
  /** Equal for nodes that differ only in their collection. */
  readonly shapes: Int32Array;

  constructor(private readonly ir: Workspace) {
    const { size } = ir;
    this.lists = new Int32Array(size).fill(SEVERAL);
    this.values = new Int32Array(size).fill(SEVERAL);
    this.shapes = new Int32Array(size);
  }

  *run(): Task<this> {
    const { ir } = this;
    const { size } = ir;
    const pacer = new Pacer();
    const sizes = new Float32Array(size);
    const tableShapes = ir.tables.map(({ data }, index) =>
      data.length > LARGEST_HASHED_TABLE ? index : data.reduce(mix, data.length),
    );
    for (let node = 0; node < size; node++) {
      const op: Op = ir.ops[node];
      let list = op === Op.Collection ? node : EVALUABLE.has(op) ? NOTHING : SEVERAL;
      let value = op === Op.Collection || op === Op.Variable ? SEVERAL : NOTHING;
      let shape = mix(
        op + 1,
        op === Op.Collection ? 0 : op === Op.Argument ? ir.scopes[node] + 0.5 * ir.lo[node] : ir.parameters[node],
      );
      if (op === Op.TableAt || op === Op.MatrixAt) shape = mix(op, tableShapes[ir.parameters[node]]);
      if (op === Op.PathSum) shape = mix(op, ir.paths[ir.parameters[node]].table);
      const commutes = op === Op.Linear || op === Op.Prod || op === Op.Min || op === Op.Max || op === Op.Eq;
      sizes[node] = 1;
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
        const operand = ir.operands[at];
        list = joined(list, this.lists[operand]);
        value = joined(value, this.values[operand]);
        shape = (shape + mix(this.shapes[operand], commutes ? ir.coefficients[at] : at - ir.starts[node])) | 0;
        sizes[node] += sizes[operand];
      }
      const asksOwner = op === Op.CellAt && ir.ops[ir.operand(node, 0)] === Op.Owner;
      if ((op === Op.IndexOf || asksOwner) && ir.isConstant(ir.operand(node, 1))) {
        value = ir.parameters[ir.operand(node, 1)];
        if (asksOwner) [list, sizes[node]] = [OWNERS, 1];
      }
      this.lists[node] = sizes[node] > LARGEST_TREE ? SEVERAL : list;
      this.values[node] = value;
      this.shapes[node] = mix(shape, 1);
      if (pacer.due(1 + ir.arity(node))) yield;
    }
    return this;
  }

  /** The recursions that a node reads. */
  scansOf(root: number): number[] {
    const { ir } = this;
    const reached = new Set([root]);
    for (const node of reached)
      if (ir.ops[node] !== Op.Scan) for (const operand of ir.operandsOf(node)) reached.add(operand);
    return [...reached].filter((node) => ir.ops[node] === Op.Scan);
  }
}
