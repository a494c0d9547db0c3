import { type Host, Op, Update } from "@scree/core-model/backend";
import { assertClose } from "../util/debug/assert.js";
import type { Operators } from "./values/operators.js";
import { lengthOf } from "./values/sequences.js";

/** Propagations between checks: at least this many, and one more for so much of the work that a check takes. */
const SHORTEST_PERIOD = 7;
const WORK_PER_PROPAGATION = 50;

/** What the checker needs of a graph. */
export interface Recomputable {
  readonly operators: Operators;
  resetNode(node: number): void;
}

/**
 * For debug builds: every so often, compares a graph that has followed moves with a second one that computes the same
 * state from scratch. The second graph has its own work counter and calls no user's code, so the search goes as it
 * would without the check.
 *
 * Each node is computed from the first graph's values of its operands. Otherwise a float sum that differs in its last
 * bit could tip a comparison, and a node above it would differ by a lot with nothing wrong.
 */
export class GraphChecker {
  private readonly fresh: Recomputable;
  private untilCheck = 1;
  /** Whether the node that was computed last needs users' code, and so cannot be checked. */
  private hosted = false;

  constructor(
    private readonly checked: Operators,
    createGraph: (host: Host) => Recomputable,
  ) {
    const respond = (): number => {
      this.hosted = true;
      return Number.NaN;
    };
    const standIn: Pick<Host, "buffer" | "respond"> = {
      buffer: new Float64Array(checked.host?.buffer.length ?? 0),
      respond,
    };
    this.fresh = createGraph(standIn as Host);
  }

  /** Call after each propagation. What a faulty commit or rollback leaves behind shows after a later one. */
  notePropagation(): void {
    if (--this.untilCheck > 0) return;
    const { operators } = this.fresh;
    const { op, update } = operators.program.nodes;
    operators.work = 4 * op.length;
    this.copyCollections();
    for (let node = 0; node < op.length; node++)
      if (update[node] !== Update.InLambda && op[node] !== Op.Argument) this.check(node);
    this.untilCheck = SHORTEST_PERIOD + operators.work / WORK_PER_PROPAGATION;
  }

  private copyCollections(): void {
    const { collections, program } = this.fresh.operators;
    const assignment = new Float64Array(program.start.length);
    for (const [index, list] of this.checked.collections.entries()) {
      const { slot } = list.declaration;
      assignment[slot] = list.length;
      for (let i = 0; i < list.length; i++) assignment[slot + 1 + i] = list.at(i);
      collections[index].load(assignment);
    }
  }

  private check(node: number): void {
    const { trail, cells, program } = this.fresh.operators;
    const { op, capacity } = program.nodes;
    const predicted = this.checked.trail.values;
    const fresh = trail.values;
    this.hosted = false;
    if (op[node] === Op.Variable) fresh[node] = predicted[node];
    else this.fresh.resetNode(node);
    const adopt = (cell: number, what: string): void => {
      if (!this.hosted && fresh[cell] !== predicted[cell])
        assertClose(predicted[cell], fresh[cell], `${what} ${node} (operator ${op[node]})`);
      fresh[cell] = predicted[cell];
    };
    adopt(node, "node");
    if (capacity[node] === 0 || op[node] === Op.Collection) return;
    for (let i = 0; i < lengthOf(predicted[node]); i++) adopt(cells[node] + i, "an element of node");
  }
}
