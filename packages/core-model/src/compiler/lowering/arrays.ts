import { describe } from "../../model/describe.js";
import { isInteger, Kind } from "../../model/kinds.js";
import { Operator } from "../../model/operators.js";
import { innermost } from "../../model/scopes.js";
import { Op } from "../../program.js";
import { finish, type Task } from "../../support/task.js";
import { eitherFacts } from "../ir/arithmetic.js";
import type { Facts } from "../ir/ir.js";
import { recursionBounds } from "../ir/recursion-bounds.js";
import { asView, type Loop, type Lowered, NodeView, type View } from "../views/basic.js";
import { MAX_WRITTEN_LENGTH, MapView, sortedBy } from "../views/computed.js";
import { checkLength } from "../views/folds.js";
import { LiteralView } from "../views/literal.js";
import { UNROLLED_NODES } from "./folds.js";
import { type Lowering, OutOfRange } from "./lowering.js";
import { followsTimedTour } from "./timed-tours.js";

/** Far beyond any time or load, and far enough from 2^53 to compute with. */
const WIDE = 2 ** 48;
/** The most nodes to spend on following a recursion's bounds step by step. */
const STEPPING_NODES = 200_000;

/** Lowers a node whose lambda makes an array: a map, a recursion or a sort by keys. */
export class ArrayLowering {
  private readonly view: View;
  private readonly body: readonly number[];
  private readonly operands: number[];

  constructor(
    private readonly lowering: Lowering,
    private readonly node: number,
  ) {
    const { store, ir, values } = lowering;
    this.operands = store.operandsOf(node);
    this.view = asView(ir, values[this.operands[0]]);
    this.body = store.bodyOf(node);
  }

  *run(): Task<void> {
    const { lowering, node, view } = this;
    const { ir, store, values } = lowering;
    const operator: Operator = store.operators[node];
    checkLength(ir, view, () => describe(store, node), MAX_WRITTEN_LENGTH);
    const weight = ir.typicalLength(view.count) * (this.body.length + 1);
    const before = lowering.weight;
    const small = ir.depth === 0 && lowering.unrolled + 2 * weight <= UNROLLED_NODES;
    let results = view;
    const unrolls = (): boolean => view instanceof LiteralView || (small && !followsTimedTour(lowering, node));
    if (ir.isConstant(view.count) && unrolls()) results = yield* this.unrolled();
    else if (operator !== Operator.recursionOver) results = this.mapped();
    else if (weight > 0) results = yield* this.scanned();
    values[node] = operator === Operator.sortOver ? sortedBy(ir, view, results) : results;
    lowering.weight = Math.max(lowering.weight, before + weight);
  }

  private *apply(element: Lowered, previous?: Lowered): Task<Lowered> {
    const { lowering, operands } = this;
    lowering.values[operands[1]] = element;
    if (previous !== undefined) lowering.values[operands[3]] = previous;
    yield* lowering.run(this.body);
    return lowering.values[operands[2]];
  }

  private *unrolled(): Task<View> {
    const { lowering, view, operands } = this;
    const { ir } = lowering;
    const results: Lowered[] = [];
    for (let index = 0; index < ir.hi[view.count]; index++) {
      const previous = operands.length > 3 ? (results.at(-1) ?? lowering.values[operands[4]]) : undefined;
      results.push(yield* this.apply(view.inside(ir.constant(index)), previous));
      lowering.unrolled += this.body.length + 1;
      if (lowering.pacer.due()) yield;
    }
    return new LiteralView(ir, results);
  }

  private mapped(): View {
    // It may be read after the lambdas around it have moved on to other arguments.
    const restore = this.lowering.remember(this.captured());
    return new MapView(this.lowering.ir, this.view, (element) => {
      restore();
      return finish(this.apply(element));
    });
  }

  /** The nodes of enclosing lambdas that this one uses. */
  private captured(): number[] {
    const { store } = this.lowering;
    if (store.scopes[this.node] === 0) return [];
    const depth = innermost(store.scopes[this.operands[1]]);
    const reached = new Set([this.operands[2]]);
    for (const node of reached) {
      if (store.scopes[node] >> depth !== 0) for (const operand of store.operandsOf(node)) reached.add(operand);
    }
    return [...reached].filter((node) => store.scopes[node] !== 0 && store.scopes[node] >> depth === 0);
  }

  /** Builds the body once, for a previous element of which these facts hold. */
  private *step(loop: Loop, facts: Facts): Task<{ previous: number; result: number }> {
    const { ir } = this.lowering;
    const { depth } = ir;
    const previous = ir.argument(facts);
    try {
      ir.depth++;
      return { previous, result: (yield* this.apply(loop.element, previous)) as number };
    } finally {
      ir.depth = depth;
    }
  }

  private *scanned(): Task<View> {
    const { ir, values } = this.lowering;
    const first = values[this.operands[4]] as number;
    const loop = this.view.loopByIndex();
    const { previous, result } = yield* this.step(loop, yield* this.factsOfPrevious(loop, first));
    const { from, to, argument } = loop;
    const scan = ir.closing(Op.Scan, [from, to, argument, result, previous, first], argument, ir.facts(to), 0);
    ir.elementFacts.set(scan, ir.facts(result));
    return new NodeView(ir, scan);
  }

  private *factsOfPrevious(loop: Loop, first: number): Task<Facts> {
    const { ir, store } = this.lowering;
    const kind: Kind = store.kinds[this.operands[3]];
    const integer = isInteger(kind);
    const steps = ir.hi[loop.count] - 1;
    let facts = { ...ir.facts(first), integer };
    if (kind === Kind.Bool) return { lo: 0, hi: 1, integer, partial: true };
    try {
      const { previous, result } = yield* this.step(loop, { ...facts, lo: -WIDE, hi: WIDE });
      const { lo, hi } = recursionBounds(ir, previous, result, facts, steps);
      if (Math.max(-lo, hi) < WIDE / 2) return { lo, hi, integer, partial: facts.partial || ir.isPartial(result) };
    } catch (error) {
      if (!(error instanceof OutOfRange)) throw error;
    }
    for (let step = 0, limit = ir.size + STEPPING_NODES; step < steps; step++) {
      if (ir.size > limit) return { lo: -Infinity, hi: Infinity, integer, partial: true };
      const { previous, result } = yield* this.step(loop, facts);
      const next = { ...eitherFacts(ir, [previous, result]), integer };
      if (next.lo === facts.lo && next.hi === facts.hi && next.partial === facts.partial) break;
      facts = next;
    }
    return facts;
  }
}
