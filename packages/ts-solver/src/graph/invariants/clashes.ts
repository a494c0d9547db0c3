import { Op } from "@scree/core-model/backend";
import { IndexSet, Stack } from "../../util/stack.js";
import { randomValue } from "../values/domains.js";
import type { ValueTrail } from "../values/value-trail.js";
import type { Invariant, InvariantContext, WantedChange } from "./invariant.js";
import { ValueCounts } from "./value-counts.js";

/** Among more operands than this, those that clash are remembered rather than looked for. */
const MOST_SCANNED = 64;
/** Random draws in looking for an operand that clashes, or for a free value. More would seldom find one. */
const MOST_TRIES = 6;

/**
 * How many operands repeat an earlier one: the error of `allDifferent`. It counts the operands at each value, so a
 * change of one costs constant time.
 */
export class ClashesInvariant implements Invariant {
  readonly changed = undefined;
  private readonly trail: ValueTrail;
  private readonly inputs: Int32Array;
  private readonly offsets: Float64Array;
  private readonly except: number;
  private readonly counts: ValueCounts;
  /** Holds the clashes, and after it the count of undefined operands. */
  private readonly cell: number;
  private newClashes = 0;
  private newUndefined = 0;
  /** At least one operand of every clash. Those that no longer clash are dropped when they are drawn. */
  private readonly suspects: IndexSet | undefined;
  private readonly arrivals = new Stack();
  private pending = false;

  constructor(
    private readonly context: InvariantContext,
    private readonly node: number,
  ) {
    const { trail, program } = context.operators;
    const { operands, operandStart, coefficients, parameter } = program.nodes;
    const [least, most, except] = program.tables[parameter[node]].data;
    this.trail = trail;
    this.inputs = operands.subarray(operandStart[node], operandStart[node + 1]);
    this.offsets = coefficients.subarray(operandStart[node], operandStart[node + 1]);
    this.except = except;
    this.counts = new ValueCounts(trail, least, most, this.inputs.length);
    this.cell = trail.allocate(2);
    this.suspects = this.inputs.length > MOST_SCANNED ? new IndexSet(this.inputs.length) : undefined;
  }

  reset(): number {
    this.counts.clear();
    this.suspects?.clear();
    this.trail.values.fill(0, this.cell, this.cell + 2);
    for (let input = 0; input < this.inputs.length; input++)
      if (this.count(this.valueAt(input), 1)) this.suspects?.add(input);
    return this.update();
  }

  notify(input: number, old: number, value: number): void {
    const offset = this.offsets[input];
    this.count(old + offset, -1);
    const clashing = this.count(value + offset, 1);
    if (!this.suspects) return;
    if (!this.pending) this.context.awaitEnd(this.node);
    this.pending = true;
    if (clashing) this.arrivals.push(input);
  }

  update(): number {
    const { trail, cell } = this;
    if (this.newClashes !== 0) trail.set(cell, trail.values[cell] + this.newClashes);
    if (this.newUndefined !== 0) trail.set(cell + 1, trail.values[cell + 1] + this.newUndefined);
    this.newClashes = 0;
    this.newUndefined = 0;
    return trail.values[cell + 1] > 0 ? Number.NaN : trail.values[cell];
  }

  end(committed: boolean): void {
    const { arrivals } = this;
    for (let i = 0; committed && i < arrivals.length; i++) this.suspects?.add(arrivals.items[i]);
    arrivals.clear();
    this.pending = false;
  }

  /** An operand that clashes, and if it is a variable, a change to a value that is free. */
  project(change: WantedChange): number {
    const { program } = this.context.operators;
    if (!this.suspects) this.context.operators.work += 6 * this.inputs.length;
    const input = change.wanted < 0 ? this.clashingInput(change) : -1;
    change.wanted = 0;
    if (input < 0 || program.nodes.op[this.inputs[input]] !== Op.Variable) return input;
    const variable = program.nodes.parameter[this.inputs[input]] | 0;
    const value = this.trail.values[this.inputs[input]];
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const next = randomValue(program, variable, change.random);
      if (this.counts.countOf(next + this.offsets[input]) > 0) continue;
      change.wanted = next - value;
      break;
    }
    return input;
  }

  private clashingInput({ random }: WantedChange): number {
    const { suspects, inputs } = this;
    const { op } = this.context.operators.program.nodes;
    const clashes = (input: number): boolean => {
      const value = this.valueAt(input);
      return !Number.isNaN(value) && this.counts.countOf(value) > 1;
    };
    for (let tries = 0; suspects && suspects.length > 0 && (!this.pending || tries < MOST_TRIES); tries++) {
      const input = suspects.items[random.below(suspects.length)];
      if (clashes(input)) return input;
      if (!this.pending) suspects.remove(input);
    }
    for (let i = 0, start = random.below(inputs.length); !suspects && i < inputs.length; i++) {
      const input = (start + i) % inputs.length;
      if (clashes(input) && op[inputs[input]] !== Op.Constant) return input;
    }
    return -1;
  }

  private valueAt(input: number): number {
    return this.trail.values[this.inputs[input]] + this.offsets[input];
  }

  /** True if that makes or ends a clash. */
  private count(value: number, by: number): boolean {
    if (Number.isNaN(value)) this.newUndefined += by;
    if (Number.isNaN(value) || value === this.except) return false;
    const clashing = this.counts.add(value, by) > (by > 0 ? 1 : 0);
    if (clashing) this.newClashes += by;
    return clashing;
  }
}
