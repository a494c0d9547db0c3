import type { Table } from "../../model/table.js";
import { Op, Reduce } from "../../program.js";
import { extreme } from "../ir/arithmetic.js";
import { eq, leq } from "../ir/comparisons.js";
import { guardedBy, negated, shifted } from "../ir/linear.js";
import { rank } from "../ir/reals.js";
import type { Workspace } from "../ir/workspace.js";
import { checked, type Loop, type Lowered, NodeView, RangeView, TableView, View } from "./basic.js";
import { checkLength, foldOver } from "./folds.js";
import { guarded, LiteralView } from "./literal.js";

// Sequences made from others. They cost nothing until read, and an order is worked out only if one is read by index.

/** The most elements of a sequence that an engine must write out. */
export const MAX_WRITTEN_LENGTH = 10_000_000;

/** A node that holds a sequence of numbers, in order. */
export function writtenOut(ir: Workspace, view: View): number {
  if (view instanceof NodeView) return view.node;
  checkLength(ir, view, () => "a sort, or an operand of a function,", MAX_WRITTEN_LENGTH);
  if (ir.hi[view.count] === 0) return view.count;
  if (view instanceof LiteralView) return ir.node(Op.Array, view.items() as number[], ir.facts(view.count));
  const { from, to, argument, element } = view.loopByIndex();
  return ir.closing(Op.Scan, [from, to, argument, element as number], argument, ir.facts(to), 0);
}

/** A lambda's results over another sequence. Reading one builds the lambda's body for that element. */
export class MapView extends View {
  constructor(
    ir: Workspace,
    private readonly source: View,
    private readonly apply: (element: Lowered) => Lowered,
  ) {
    super(ir, source.count);
  }

  at(index: number): Lowered {
    const { ir } = this;
    const place = checked(ir, index, this.count);
    return ir.isUndefined(place) ? place : guarded(ir, this.inside(place), place);
  }

  override inside(index: number): Lowered {
    return this.apply(this.source.inside(index));
  }

  override unordered(): View {
    return new MapView(this.ir, this.source.unordered(), this.apply);
  }

  override loop(): Loop {
    const loop = this.source.loop();
    return { ...loop, element: this.ir.inLambda(() => this.apply(loop.element)) };
  }
}

/** A sequence in the stable order of its keys. It is undefined if a key is. */
export function sortedBy(ir: Workspace, source: View, keys: View): View {
  if (ir.hi[source.count] === 0) return source;
  const partial = ir.isPartial(foldOver(ir, Reduce.Max, keys, (key) => guardedBy(ir, ir.constant(0), key as number)));
  const order = ir.node(Op.Order, [writtenOut(ir, keys)], { ...ir.facts(source.count), partial });
  ir.elementFacts.set(order, { lo: 0, hi: ir.hi[source.count] - 1, integer: true, partial: false });
  return new MapView(ir, new NodeView(ir, order), (index) => source.inside(index as number));
}

/** Distinct integers, ascending where their order matters. */
abstract class SetLike extends View {
  private ascending: View | undefined;

  at(index: number): Lowered {
    const place = checked(this.ir, index, this.count);
    if (this.ir.isUndefined(place)) return place;
    this.ascending ??= this.arrange();
    return this.ascending.at(place);
  }

  /** A sequence that starts with the elements in ascending order. */
  protected abstract arrange(): View;
}

export class SetView extends SetLike {
  constructor(
    ir: Workspace,
    private readonly elements: View,
  ) {
    super(ir, elements.count);
  }

  override unordered(): View {
    return this.elements;
  }

  protected arrange(): View {
    const { ir, elements } = this;
    return sortedBy(ir, elements, new MapView(ir, elements, (element) => element));
  }
}

export class DistinctView extends SetLike {
  constructor(
    ir: Workspace,
    readonly source: View,
  ) {
    super(
      ir,
      foldOver(ir, Reduce.Distinct, source, (element) => element as number),
    );
  }

  protected arrange(): View {
    const { ir } = this;
    const all = new SetView(ir, this.source.unordered());
    const indexes = new RangeView(ir, ir.constant(0), all.count);
    const repeats = new MapView(ir, indexes, (given) => {
      const index = given as number;
      const before = all.at(extreme(ir, Op.Max, [shifted(ir, index, -1), ir.constant(0)])) as number;
      return extreme(ir, Op.Min, [leq(ir, ir.constant(1), index), eq(ir, before, all.at(index) as number)]);
    });
    return sortedBy(ir, all, repeats);
  }
}

/** The elements of a set that pass a test. It is undefined where `guard` is. */
export class FilterView extends SetLike {
  constructor(
    ir: Workspace,
    readonly source: View,
    readonly test: (element: number) => number,
    guard: number,
  ) {
    super(
      ir,
      guardedBy(
        ir,
        foldOver(ir, Reduce.Sum, source, (element) => test(element as number)),
        guard,
      ),
    );
  }

  protected arrange(): View {
    const { ir, source } = this;
    return sortedBy(ir, source, new MapView(ir, source, (element) => negated(ir, this.test(element as number))));
  }
}

export class StepView extends View {
  constructor(
    ir: Workspace,
    readonly ends: Table,
    readonly values: Table,
  ) {
    super(ir, ir.constant(ends.data.at(-1) ?? 0));
  }

  at(index: number): Lowered {
    const { ir } = this;
    return new TableView(ir, this.values).at(rank(ir, this.ends, checked(ir, index, this.count)));
  }
}
