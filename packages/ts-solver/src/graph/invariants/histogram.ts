import { Op } from "@scree/core-model/backend";
import { Stack } from "../../util/stack.js";
import type { Operators } from "../values/operators.js";
import { Spans } from "../values/spans.js";
import { SUM_CELLS, Sum } from "../values/sum.js";
import type { Invariant, InvariantContext, WantedChange } from "./invariant.js";

/** How many items a projection looks through, which bounds its cost in a large histogram. */
const MOST_SCANNED = 1024;

/**
 * The weight that items put on each value: counts of values, and loads of bins. It remembers the value and weight with
 * which each item was counted, and a change moves only that item between two compensated sums.
 */
export class HistogramInvariant implements Invariant {
  readonly changed = new Spans();
  private readonly operators: Operators;
  /** Each item's value and weight. */
  private readonly inputs: Int32Array;
  private readonly first: number;
  private readonly size: number;
  /** Cells: the inputs as last counted; a sum and a count of items for each bin; the count of undefined items. */
  private readonly seenCells: number;
  private readonly sumCells: number;
  private readonly undefinedCell: number;
  private readonly outdated = new Stack();
  private readonly sum = new Sum();

  constructor(
    { operators }: InvariantContext,
    private readonly node: number,
  ) {
    const { operands, operandStart, parameter, capacity } = operators.program.nodes;
    this.operators = operators;
    this.inputs = operands.subarray(operandStart[node], operandStart[node + 1]);
    this.first = parameter[node];
    this.size = capacity[node];
    this.seenCells = operators.trail.allocate(this.inputs.length);
    this.sumCells = operators.trail.allocate((SUM_CELLS + 1) * this.size);
    this.undefinedCell = operators.trail.allocate(1);
  }

  reset(): number {
    const { trail, cells } = this.operators;
    trail.values.fill(0, cells[this.node], cells[this.node] + this.size);
    trail.values.fill(0, this.seenCells, this.undefinedCell + 1);
    for (let item = 0; item < this.inputs.length; item += 2) this.enter(item);
    this.changed.clear();
    return trail.values[this.undefinedCell] > 0 ? Number.NaN : this.size;
  }

  notify(input: number): void {
    this.outdated.push(input & ~1);
  }

  update(): number {
    const { outdated, changed, size } = this;
    const { values } = this.operators.trail;
    changed.clear();
    for (let i = 0; i < outdated.length; i++) {
      this.count(outdated.items[i], -1);
      this.enter(outdated.items[i]);
    }
    outdated.clear();
    const defined = values[this.undefinedCell] === 0;
    if (defined === Number.isNaN(values[this.node])) changed.add(0, size);
    return defined ? size : Number.NaN;
  }

  /** An item to take out of the bin, or one to put into it. */
  project(change: WantedChange, bin: number): number {
    const { inputs, operators } = this;
    const { random, wanted } = change;
    const { values } = operators.trail;
    const items = inputs.length >> 1;
    for (let i = 0, start = random.below(items); i < Math.min(items, MOST_SCANNED); i++) {
      const item = 2 * ((start + i) % items);
      const offset = this.first + bin - values[inputs[item]];
      operators.work += 2;
      if ((offset === 0) === wanted > 0) continue;
      if (offset === 0 && operators.program.nodes.op[inputs[item + 1]] !== Op.Constant && random.coin())
        return item + 1;
      change.wanted = offset;
      return item;
    }
    return -1;
  }

  private enter(item: number): void {
    const { trail } = this.operators;
    trail.set(this.seenCells + item, trail.values[this.inputs[item]]);
    trail.set(this.seenCells + item + 1, trail.values[this.inputs[item + 1]]);
    this.count(item, 1);
  }

  private count(item: number, by: number): void {
    const { sum, operators } = this;
    const { trail } = operators;
    const { values } = trail;
    const bin = values[this.seenCells + item] - this.first;
    const weight = values[this.seenCells + item + 1];
    operators.work += 15;
    if (Number.isNaN(bin + weight)) trail.set(this.undefinedCell, values[this.undefinedCell] + by);
    if (!(bin >= 0 && bin < this.size) || Number.isNaN(weight)) return;
    const cell = this.sumCells + (SUM_CELLS + 1) * (bin | 0);
    trail.set(cell + SUM_CELLS, values[cell + SUM_CELLS] + by);
    sum.load(values, cell);
    // An empty bin holds exactly nothing, whatever rounding has left.
    if (values[cell + SUM_CELLS] === 0) sum.reset(0);
    else sum.add(by * weight);
    sum.store(trail, cell);
    trail.set(operators.cells[this.node] + (bin | 0), sum.total);
    this.changed.add(bin | 0, (bin | 0) + 1);
  }
}
