import type { Operators } from "../values/operators.js";
import { lengthOf } from "../values/sequences.js";
import { Spans } from "../values/spans.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/** A sequence that its operator writes out whole. Only the elements that come out different are passed on. */
export class RecomputedInvariant implements Invariant {
  readonly changed = new Spans();
  private readonly operators: Operators;
  private readonly before: Float64Array;

  constructor(
    { operators }: InvariantContext,
    private readonly node: number,
  ) {
    this.operators = operators;
    this.before = new Float64Array(operators.program.nodes.capacity[node]);
  }

  reset(): number {
    return this.operators.compute(this.node);
  }

  notify(): void {}

  update(): number {
    const { operators, node, before, changed } = this;
    const { trail } = operators;
    const { values } = trail;
    const first = operators.cells[node];
    const oldCount = lengthOf(values[node]);
    for (let i = 0; i < oldCount; i++) before[i] = values[first + i];
    const result = operators.compute(node);
    changed.clear();
    for (let i = 0; i < oldCount; i++) {
      const value = values[first + i];
      if (value === before[i] && i < result) continue;
      values[first + i] = before[i];
      trail.set(first + i, value);
      changed.add(i, i + 1);
    }
    changed.add(oldCount, lengthOf(result));
    return result;
  }
}
