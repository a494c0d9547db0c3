import { Op } from "../../program.js";
import { guardedBy, linear } from "../ir/linear.js";
import type { Workspace } from "../ir/workspace.js";
import {
  asInterval,
  asView,
  checked,
  IntervalView,
  type Lowered,
  numbersView,
  RangeView,
  TableView,
  View,
} from "./basic.js";

const isWrittenOut = (element: Lowered): boolean =>
  typeof element === "number" || element instanceof TableView || element instanceof LiteralView;

/** An array written out element by element. */
export class LiteralView extends View {
  private flat: View | undefined;
  private rows: { counts: View; starts: View; joined: View } | undefined;

  constructor(
    ir: Workspace,
    private readonly elements: Lowered[],
  ) {
    super(ir, ir.constant(elements.length));
  }

  override items(): Lowered[] {
    return this.elements;
  }

  at(index: number): Lowered {
    const { ir, elements } = this;
    const isUndefined = (element: Lowered): boolean => typeof element === "number" && ir.isUndefined(element);
    if (ir.ops[index] === Op.Constant || elements.length === 0) return elements[ir.parameters[index]] ?? ir.undefined();
    if (this.flat) return this.flat.at(index);
    if (elements.every(isUndefined)) return ir.undefined();
    if (elements.every((element) => element instanceof RangeView || isUndefined(element)))
      return pickInterval(ir, elements, index);
    if (!elements.every(isWrittenOut))
      return new PickView(
        ir,
        elements.map((element) => asView(ir, element)),
        index,
      );
    if (!this.rows) this.prepare();
    if (!this.rows) return (this.flat as unknown as View).at(index);
    const { counts, starts, joined } = this.rows;
    return new SliceView(ir, joined, starts.at(index) as number, counts.at(index) as number);
  }

  private prepare(): void {
    const { ir, elements } = this;
    if (elements.every((element) => typeof element === "number")) {
      this.flat = numbersView(ir, elements);
      return;
    }
    // Rows are laid end to end, each with room for the most elements that it can have.
    const views = elements.map((element) => asView(ir, element));
    const joined: Lowered[] = [];
    const starts = views.map((view) => {
      const start = ir.constant(joined.length);
      for (let i = 0; i < ir.hi[view.count]; i++) joined.push(view.at(ir.constant(i)));
      return start;
    });
    const counts = numbersView(
      ir,
      views.map(({ count }) => count),
    );
    this.rows = { counts, starts: numbersView(ir, starts), joined: new LiteralView(ir, joined) };
  }
}

/** `count` elements of another sequence, from `start` on. */
class SliceView extends View {
  constructor(
    ir: Workspace,
    private readonly whole: View,
    private readonly start: number,
    count: number,
  ) {
    super(ir, count);
  }

  at(index: number): Lowered {
    const { ir } = this;
    return this.whole.at(linear(ir, [this.start, checked(ir, index, this.count)]));
  }
}

/** One of several sequences. Whatever is asked of it is asked of each, so each keeps its own fast way to answer. */
export class PickView extends View {
  constructor(
    ir: Workspace,
    private readonly options: readonly View[],
    private readonly index: number,
  ) {
    super(
      ir,
      numbersView(
        ir,
        options.map(({ count }) => count),
      ).at(index) as number,
    );
  }

  at(index: number): Lowered {
    return this.ofEach((option) => option.at(index));
  }

  override unordered(): View {
    return new PickView(
      this.ir,
      this.options.map((option) => option.unordered()),
      this.index,
    );
  }

  ofEach(read: (option: View) => Lowered): Lowered {
    return new LiteralView(this.ir, this.options.map(read)).at(this.index);
  }
}

function pickInterval(ir: Workspace, elements: readonly Lowered[], index: number): IntervalView {
  const intervals = elements.map((element) => asInterval(ir, element));
  const pick = (part: "from" | "end" | "present"): number =>
    numbersView(
      ir,
      intervals.map((interval) => interval[part]),
    ).at(index) as number;
  return new IntervalView(ir, pick("from"), pick("end"), pick("present"));
}

class GuardedView extends View {
  constructor(
    ir: Workspace,
    private readonly whole: View,
    private readonly guard: number,
  ) {
    super(ir, guardedBy(ir, whole.count, guard));
  }

  at(index: number): Lowered {
    return guarded(this.ir, this.whole.at(index), this.guard);
  }
}

/** A number or a sequence, made undefined where `guard` is. */
export function guarded(ir: Workspace, lowered: Lowered, guard: number): Lowered {
  if (typeof lowered === "number") return guardedBy(ir, lowered, guard);
  if (!ir.isPartial(guard)) return lowered;
  if (!(lowered instanceof RangeView)) return new GuardedView(ir, lowered, guard);
  const { from, end, present } = asInterval(ir, lowered);
  return new IntervalView(ir, from, end, guardedBy(ir, present, guard));
}
