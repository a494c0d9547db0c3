// Sequences during lowering. A view stands for an array, a collection or a range without being a node: it knows its
// count, and builds the node of an element when that is read. A chain of maps, filters and sorts thus costs only what
// the model reads of it.

import { isDistanceTable } from "../../model/distance-table.js";
import { isInteger } from "../../model/kinds.js";
import { type Table, tableFrom } from "../../model/table.js";
import { Op } from "../../program.js";
import { distanceBetween } from "../../reference/distances.js";
import { eitherFacts, extreme, iif, strict } from "../ir/arithmetic.js";
import type { Facts } from "../ir/ir.js";
import { difference, guardedBy, linear } from "../ir/linear.js";
import type { Workspace } from "../ir/workspace.js";

/** What a model's node becomes: one node of the graph, or a way to read a sequence. */
export type Lowered = number | View;

/** What a lambda runs over, as an engine sees it. */
export interface Loop {
  /** The ends of a range, or twice the same collection. */
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly argument: number;
  /** The element that the argument stands for. */
  readonly element: Lowered;
}

/** An array, a collection or a range. Most need no node of their own: reading them builds what is read. */
export abstract class View {
  constructor(
    protected readonly ir: Workspace,
    /** Undefined when the whole sequence is. */
    readonly count: number,
  ) {}

  abstract at(index: number): Lowered;

  /** Like `at`, for an index that is known to lie inside. */
  inside(index: number): Lowered {
    return this.at(index);
  }

  /** The same elements in whatever order is cheapest. */
  unordered(): View {
    return this;
  }

  /** Starts a lambda over the elements, of which there may be some. The caller builds its body one depth further in. */
  loop(): Loop {
    return this.loopByIndex();
  }

  loopByIndex(): Loop {
    const { ir, count } = this;
    const argument = ir.argument({ lo: 0, hi: ir.hi[count] - 1, integer: true, partial: false });
    return { from: ir.constant(0), to: count, count, argument, element: ir.inLambda(() => this.inside(argument)) };
  }

  /** The elements, when their number is known. */
  items(): Lowered[] | undefined {
    const { ir, count } = this;
    if (!ir.isConstant(count)) return undefined;
    return Array.from({ length: ir.parameters[count] }, (_, index) => this.at(ir.constant(index)));
  }
}

/** A sequence, also where an undefined constant stands in for one. */
export function asView(ir: Workspace, lowered: Lowered): View {
  return lowered instanceof View ? lowered : new RangeView(ir, ir.undefined(), ir.undefined());
}

/** `index`, made undefined outside `0..length − 1`. */
export function checked(ir: Workspace, index: number, length: number): number {
  if (ir.hi[index] < 0 || ir.lo[index] >= ir.hi[length] || ir.hi[length] <= 0) return ir.undefined();
  const inside = ir.lo[index] >= 0 && ir.hi[index] < ir.lo[length];
  if (inside && !ir.isPartial(length)) return index;
  const facts = {
    lo: Math.max(0, ir.lo[index]),
    hi: Math.min(ir.hi[index], ir.hi[length] - 1),
    integer: true,
    partial: !inside,
  };
  return strict(ir, Op.Index, [index, length], facts);
}

const mayMiss = (ir: Workspace, index: number, length: number): boolean => ir.lo[index] < 0 || ir.hi[index] >= length;

/** The element of a sequence node. */
export function elementAt(ir: Workspace, sequence: number, index: number): number {
  if (ir.hi[index] < 0 || ir.lo[index] >= ir.hi[sequence] || ir.hi[sequence] === 0) return ir.undefined();
  const facts = ir.elementFacts.get(sequence) as Facts;
  const op = ir.ops[sequence] === Op.Collection ? Op.ListAt : Op.CellAt;
  return strict(ir, op, [sequence, index], { ...facts, partial: facts.partial || mayMiss(ir, index, ir.lo[sequence]) });
}

export class RangeView extends View {
  constructor(
    ir: Workspace,
    readonly from: number,
    readonly to: number,
  ) {
    super(ir, extreme(ir, Op.Max, [difference(ir, to, from), ir.constant(0)]));
  }

  at(index: number): number {
    return this.inside(checked(this.ir, index, this.count));
  }

  override inside(index: number): number {
    return linear(this.ir, [this.from, index]);
  }

  override loop(): Loop {
    const { ir, from, to, count } = this;
    const argument = ir.argument({ lo: ir.lo[from], hi: ir.hi[to] - 1, integer: true, partial: false });
    return { from, to, count, argument, element: argument };
  }
}

/** An interval: its start and end have values even where it is absent. */
export class IntervalView extends RangeView {
  constructor(
    ir: Workspace,
    start: number,
    readonly end: number,
    readonly present: number,
  ) {
    super(ir, start, iif(ir, present, end, start));
  }
}

export function asInterval(ir: Workspace, lowered: Lowered): IntervalView {
  if (lowered instanceof IntervalView) return lowered;
  const { from, to, count } = lowered instanceof RangeView ? lowered : (asView(ir, ir.undefined()) as RangeView);
  const end = ir.isConstant(count) ? linear(ir, [from, count]) : extreme(ir, Op.Max, [from, to]);
  return new IntervalView(ir, from, end, guardedBy(ir, ir.constant(1), count));
}

/** A sequence that an engine holds. */
export class NodeView extends View {
  constructor(
    ir: Workspace,
    readonly node: number,
  ) {
    super(ir, strict(ir, Op.Count, [node], ir.facts(node)));
  }

  at(index: number): number {
    return elementAt(this.ir, this.node, index);
  }

  override loop(): Loop {
    const { ir, node, count } = this;
    if (ir.ops[node] !== Op.Collection) return this.loopByIndex();
    const argument = ir.argument(ir.elementFacts.get(node) as Facts);
    return { from: node, to: node, count, argument, element: argument };
  }
}

/** The node of a list or set decision; −1 for any other sequence. */
export function collectionOf(ir: Workspace, lowered: Lowered): number {
  const view = lowered instanceof View ? lowered.unordered() : undefined;
  return view instanceof NodeView && ir.ops[view.node] === Op.Collection ? view.node : -1;
}

/** A table, or the part of it that some leading indexes pick. */
export class TableView extends View {
  constructor(
    ir: Workspace,
    readonly table: Table,
    readonly prefix: readonly number[] = [],
  ) {
    // A row that does not exist has no count.
    const guards = prefix.map((index, d) => checked(ir, index, ir.constant(table.shape[d])));
    super(
      ir,
      linear(
        ir,
        guards,
        guards.map(() => 0),
        table.shape[prefix.length],
      ),
    );
  }

  at(index: number): Lowered {
    const { ir, table } = this;
    const { shape, data } = table;
    const indexes = [...this.prefix, index];
    if (indexes.length < shape.length) return new TableView(ir, table, indexes);
    if (data.length === 0) return ir.undefined();
    const partial = indexes.some((node, d) => mayMiss(ir, node, shape[d]));
    const facts = { lo: table.min, hi: table.max, integer: isInteger(table.kind), partial };
    const columns = shape[shape.length - 1];
    if (isDistanceTable(table)) {
      if (partial || !indexes.every((node) => ir.isConstant(node)))
        return strict(ir, Op.MatrixAt, indexes, facts, ir.tableIndex(table, columns));
      return ir.constant(distanceBetween(data, table.measure, ir.parameters[indexes[0]], ir.parameters[index]));
    }
    if (indexes.every((node) => ir.isConstant(node))) {
      return partial
        ? ir.undefined()
        : ir.constant(data[indexes.reduce((at, node, d) => at * shape[d] + ir.parameters[node], 0)]);
    }
    if (indexes.length === 1) return strict(ir, Op.TableAt, [index], facts, ir.tableIndex(table, 1));
    const row = this.prefix.length === 1 ? this.prefix[0] : this.row();
    return strict(ir, Op.MatrixAt, [row, index], facts, ir.tableIndex(table, data.length / columns));
  }

  /** The leading indexes as one row number. */
  private row(): number {
    const { ir, prefix } = this;
    const { shape } = this.table;
    const strides = prefix.map((_, d) => shape.slice(d + 1, -1).reduce((a, b) => a * b, 1));
    return linear(
      ir,
      prefix.map((index, d) => checked(ir, index, ir.constant(shape[d]))),
      strides,
    );
  }
}

export function numbersView(ir: Workspace, elements: readonly number[]): View {
  if (elements.every((element) => ir.isConstant(element))) {
    return new TableView(ir, tableFrom(Float64Array.from(elements, (element) => ir.parameters[element])));
  }
  const node = ir.node(Op.Array, elements, { lo: elements.length, hi: elements.length, integer: true, partial: false });
  ir.elementFacts.set(node, eitherFacts(ir, elements));
  return new NodeView(ir, node);
}
