import { Operator } from "../../model/operators.js";
import { type Table, tableFrom } from "../../model/table.js";
import { Op, Reduce } from "../../program.js";
import { extreme, iif, strict } from "../ir/arithmetic.js";
import { eq, leq } from "../ir/comparisons.js";
import { difference, guardedBy, linear, negated, shifted } from "../ir/linear.js";
import { rank } from "../ir/reals.js";
import type { Workspace } from "../ir/workspace.js";
import {
  asInterval,
  asView,
  collectionOf,
  IntervalView,
  type Lowered,
  NodeView,
  RangeView,
  TableView,
  type View,
} from "../views/basic.js";
import { DistinctView, FilterView, MapView, SetView, StepView, sortedBy } from "../views/computed.js";
import { foldOver } from "../views/folds.js";
import { LiteralView, PickView } from "../views/literal.js";

const indexesOf = (ir: Workspace, view: View): View => new RangeView(ir, ir.constant(0), view.count);

function indexOf(ir: Workspace, list: View, value: number): number {
  const node = collectionOf(ir, list);
  if (node >= 0) {
    const size = ir.collectionSizes.get(node) as number;
    const present = ir.lo[node] === size && ir.lo[value] >= 0 && ir.hi[value] < size;
    return strict(ir, Op.IndexOf, [node, value], {
      lo: present ? 0 : -1,
      hi: ir.hi[node] - 1,
      integer: true,
      partial: false,
    });
  }
  if (list instanceof PickView) return list.ofEach((option) => indexOf(ir, option, value)) as number;
  // Elements are distinct, so at most one term is not zero.
  const found = foldOver(ir, Reduce.Sum, indexesOf(ir, list), (i) =>
    iif(ir, eq(ir, list.at(i as number) as number, value), shifted(ir, i as number, 1), ir.constant(0)),
  );
  return linear(ir, [found, value], [1, 0], -1);
}

const sortedTables = new WeakMap<Table, Table>();

function tableContains(ir: Workspace, table: Table, value: number): number {
  if (table.data.length === 0) return guardedBy(ir, ir.constant(0), value);
  const sorted = sortedTables.get(table) ?? tableFrom(table.data.toSorted());
  sortedTables.set(table, sorted);
  const place = extreme(ir, Op.Max, [shifted(ir, rank(ir, sorted, value), -1), ir.constant(0)]);
  return eq(ir, new TableView(ir, sorted).at(place) as number, value);
}

function contains(ir: Workspace, view: View, value: number): number {
  const both = (a: number, b: number): number => extreme(ir, Op.Min, [a, b]);
  if (view instanceof RangeView) return both(leq(ir, view.from, value), negated(ir, leq(ir, view.to, value)));
  if (collectionOf(ir, view) >= 0) return leq(ir, ir.constant(0), indexOf(ir, view, value));
  if (view instanceof PickView) return view.ofEach((option) => contains(ir, option, value)) as number;
  if (view instanceof DistinctView) return contains(ir, view.source, value);
  if (view instanceof FilterView) return both(contains(ir, view.source, value), view.test(value));
  if (view instanceof TableView && view.prefix.length === 0) return tableContains(ir, view.table, value);
  if (view instanceof StepView) {
    const ends = view.ends.data;
    return tableContains(ir, tableFrom(view.values.data.filter((_, i) => ends[i] > (ends[i - 1] ?? 0))), value);
  }
  const matches = foldOver(ir, Reduce.Sum, view, (element) => eq(ir, element as number, value));
  return guardedBy(ir, leq(ir, ir.constant(1), matches), value);
}

function distinct(ir: Workspace, view: View): View {
  if (view instanceof RangeView || view instanceof DistinctView || view instanceof FilterView) return view;
  return collectionOf(ir, view) >= 0 ? new SetView(ir, view.unordered()) : new DistinctView(ir, view);
}

function intersection(ir: Workspace, a: View, b: View): View {
  if (collectionOf(ir, a) < 0 && collectionOf(ir, b) >= 0) return intersection(ir, b, a);
  const test = (value: number): number => contains(ir, b, value);
  return new FilterView(ir, distinct(ir, a), test, test(ir.constant(0)));
}

/** For each value, which of some collections is the first to hold it. */
function owners(ir: Workspace, collections: readonly number[]): NodeView {
  const size = collections.reduce((most, node) => Math.max(most, ir.collectionSizes.get(node) as number), 0);
  const node = ir.node(Op.Owner, collections, { lo: size, hi: size, integer: true, partial: false });
  ir.elementFacts.set(node, { lo: -1, hi: collections.length - 1, integer: true, partial: false });
  return new NodeView(ir, node);
}

function find(ir: Workspace, array: View, value: number): number {
  const none = ir.constant(-1);
  const most = ir.hi[array.count];
  if (most === 0) return guardedBy(ir, guardedBy(ir, none, value), array.count);
  const collections = array instanceof LiteralView ? array.items().map((item) => collectionOf(ir, item)) : [-1];
  if (!collections.includes(-1)) {
    const byValue = owners(ir, collections);
    return iif(ir, contains(ir, indexesOf(ir, byValue), value), byValue.at(value), none);
  }
  // Counted from the far end, so that the first holder gives the greatest term.
  const term = (index: Lowered): number =>
    iif(
      ir,
      contains(ir, asView(ir, array.at(index as number)), value),
      linear(ir, [index as number], [-1], most),
      ir.constant(0),
    );
  const indexes =
    array instanceof LiteralView
      ? new LiteralView(ir, indexesOf(ir, array).items() as Lowered[])
      : indexesOf(ir, array);
  const best = iif(ir, leq(ir, ir.constant(1), array.count), foldOver(ir, Reduce.Max, indexes, term), ir.constant(0));
  return guardedBy(ir, iif(ir, leq(ir, ir.constant(1), best), linear(ir, [best], [-1], most), none), value);
}

function hull(ir: Workspace, array: View): View {
  const presentCount = foldOver(ir, Reduce.Sum, array, (element) => asInterval(ir, element).present);
  const present = leq(ir, ir.constant(1), presentCount);
  const outermost = (reduce: Reduce.Min | Reduce.Max, part: "from" | "end"): number => {
    const timeOf = (element: Lowered): number => asInterval(ir, element)[part];
    // An absent interval counts as lying as far inwards as any can.
    const inwards =
      reduce === Reduce.Min ? foldOver(ir, Reduce.Max, array, timeOf) : foldOver(ir, Reduce.Min, array, timeOf);
    const neutral = ir.constant((reduce === Reduce.Min ? ir.hi : ir.lo)[inwards]);
    const time = foldOver(ir, reduce, array, (element) =>
      iif(ir, asInterval(ir, element).present, timeOf(element), neutral),
    );
    return iif(ir, present, time, neutral);
  };
  return new IntervalView(ir, outermost(Reduce.Min, "from"), outermost(Reduce.Max, "end"), present);
}

/** The error of an operator that is defined by it. */
export function gradedError(ir: Workspace, operator: Operator, operands: readonly Lowered[]): number {
  if (operator === Operator.rearranges) {
    const numbers = new LiteralView(ir, operands.slice(1));
    const sorted = sortedBy(ir, numbers, numbers);
    const wanted = Array.from((operands[0] as TableView).table.data, (value) => ir.constant(value));
    return linear(
      ir,
      wanted.map((value, i) => negated(ir, eq(ir, sorted.at(ir.constant(i)) as number, value))),
    );
  }
  const byValue = owners(
    ir,
    operands.map((operand) => collectionOf(ir, operand)),
  );
  const covered = foldOver(ir, Reduce.Sum, byValue, (owner) => leq(ir, ir.constant(0), owner as number));
  const missing = difference(ir, byValue.count, covered);
  const repeated = difference(
    ir,
    linear(
      ir,
      operands.map((operand) => (operand as View).count),
    ),
    covered,
  );
  const errors =
    operator === Operator.cover ? [missing] : operator === Operator.disjoint ? [repeated] : [missing, repeated];
  return linear(
    ir,
    errors.map((error) => extreme(ir, Op.Max, [error, ir.constant(0)])),
  );
}

/** The value of an operator on arrays, collections or intervals. */
export function lowerOnSequences(ir: Workspace, operator: Operator, operands: Lowered[]): Lowered {
  if (operator === Operator.array) return new LiteralView(ir, operands);
  const b = operands[1] as number;
  if (operator === Operator.range) return new RangeView(ir, operands[0] as number, b);
  const view = asView(ir, operands[0]);
  const ifPresent = (time: (interval: IntervalView) => number): number => {
    const interval = asInterval(ir, view);
    return iif(ir, interval.present, time(interval), ir.undefined());
  };
  switch (operator) {
    case Operator.at:
      return view.at(b);
    case Operator.count:
      return view.count;
    case Operator.indexOf:
      return indexOf(ir, view, b);
    case Operator.contains:
      return contains(ir, view, b);
    case Operator.stepArray:
      return new StepView(ir, (view as TableView).table, (operands[1] as TableView).table);
    case Operator.sort: {
      const elements = view.unordered();
      return sortedBy(ir, elements, collectionOf(ir, view) < 0 ? elements : new MapView(ir, elements, (each) => each));
    }
    case Operator.distinct:
      return distinct(ir, view);
    case Operator.intersection:
      return intersection(ir, view, asView(ir, operands[1]));
    case Operator.find:
      return find(ir, view, b);
    case Operator.start:
      return ifPresent(({ from }) => from);
    case Operator.end:
      return ifPresent(({ end }) => end);
    case Operator.length:
      return ifPresent(({ from, end }) => new RangeView(ir, from, end).count);
    case Operator.presence:
      return asInterval(ir, view).present;
    case Operator.hull:
      return hull(ir, view);
    default:
      throw new Error(`the compiler has no rule for ${Operator[operator]}`);
  }
}
