import { Stack } from "../../util/stack.js";
import type { Operators } from "../values/operators.js";
import { Spans } from "../values/spans.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/** An array of expressions: each cell follows one operand. */
export class ArrayInvariant implements Invariant {
  readonly changed = new Spans();
  private readonly operators: Operators;
  private readonly outdated = new Stack();

  constructor(
    context: InvariantContext,
    private readonly node: number,
  ) {
    this.operators = context.operators;
  }

  reset(): number {
    return this.operators.compute(this.node);
  }

  notify(input: number): void {
    this.outdated.push(input);
  }

  update(): number {
    const { node, outdated, changed } = this;
    const { trail, cells, program } = this.operators;
    const { operands, operandStart } = program.nodes;
    changed.clear();
    for (let i = 0; i < outdated.length; i++) {
      const index = outdated.items[i];
      trail.set(cells[node] + index, trail.values[operands[operandStart[node] + index]]);
      changed.add(index, index + 1);
    }
    outdated.clear();
    return trail.values[node];
  }
}
