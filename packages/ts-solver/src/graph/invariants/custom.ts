import { type Host, Request } from "@scree/core-model/backend";
import { IndexSet } from "../../util/stack.js";
import { CALL_WORK } from "../values/sequences.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/** A user's constraint, cost or data. The host keeps its committed values, and hears only what a move changes. */
export class CustomInvariant implements Invariant {
  readonly changed = undefined;
  private readonly inputs: Int32Array;
  private readonly touched: IndexSet;

  constructor(
    private readonly context: InvariantContext,
    private readonly node: number,
  ) {
    const { operands, operandStart } = context.operators.program.nodes;
    this.inputs = operands.subarray(operandStart[node], operandStart[node + 1]);
    this.touched = new IndexSet(this.inputs.length);
  }

  reset(): number {
    const { inputs } = this;
    const { trail, host } = this.context.operators;
    for (let i = 0; i < inputs.length; i++) (host as Host).buffer[i] = trail.values[inputs[i]];
    return this.ask(Request.Reset, inputs.length);
  }

  notify(input: number): void {
    if (this.touched.length === 0) this.context.awaitEnd(this.node);
    this.touched.add(input);
  }

  update(): number {
    const { inputs, touched } = this;
    const { trail, host } = this.context.operators;
    const { buffer } = host as Host;
    for (let i = 0; i < touched.length; i++) {
      buffer[2 * i] = touched.items[i];
      buffer[2 * i + 1] = trail.values[inputs[touched.items[i]]];
    }
    return this.ask(Request.Change, 2 * touched.length);
  }

  end(committed: boolean): void {
    this.touched.clear();
    if (committed) this.ask(Request.Commit, 0);
  }

  private ask(request: Request, length: number): number {
    const { operators } = this.context;
    operators.work += CALL_WORK + 4 * length;
    return (operators.host as Host).respond(request, operators.program.nodes.parameter[this.node], length);
  }
}
