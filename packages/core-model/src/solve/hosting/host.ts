// External functions, custom constraints, users' branching and `tieBreak` run in a `Host`, one for each search. Both
// engines use the same protocol: they write numbers into the host's buffer and make a `Request`.
//
// Functions cannot cross threads. A model with any is thus searched on the calling thread alone, unless each worker can
// build it again from a module.

import { isNumeric, Kind } from "../../model/kinds.js";
import type { Store } from "../../model/store.js";
import { Op, type Program, Request } from "../../program.js";
import type { Auditor } from "../options/options.js";
import { askBranch, type ChosenPhase } from "../options/phases.js";
import { IncrementalFunction } from "./incremental-function.js";
import { UserPropagator } from "./user-propagator.js";

/** An engine offers at most this many values to break a tie between. */
const MOST_TIES = 256;

interface HostSettings {
  readonly checkDeltas: boolean;
  /** Chooses among equally good values for a variable of the program. */
  readonly breakTie?: ((variable: number, values: number[]) => number) | undefined;
  readonly phases?: readonly ChosenPhase[];
  readonly auditor?: Auditor | undefined;
}

function bufferLength({ nodes, formulas, directions }: Program): number {
  const { op, capacity, operandStart, operands } = nodes;
  let most = MOST_TIES;
  for (let node = 0; node < op.length; node++) {
    if (op[node] < Op.CallArray || op[node] > Op.Custom) continue;
    let length = capacity[node];
    for (let at = operandStart[node]; at < operandStart[node + 1]; at++) length += 2 + capacity[operands[at]];
    most = Math.max(most, length + 2);
  }
  for (const { branchings, sides } of formulas) {
    for (const phase of branchings) most = Math.max(most, 2 * phase.sides.length);
    if (directions.audited) most += 4 * sides.length + 1024;
  }
  return most;
}

/** Runs users' code for one search, whichever engine that is. An engine writes to the buffer, then calls `respond`. */
export class Host {
  readonly buffer: Float64Array;
  /** By the model's node. */
  private readonly incrementals = new Map<number, IncrementalFunction>();
  private readonly propagators = new Map<number, UserPropagator>();
  private readonly shared: IncrementalFunction[] = [];

  constructor(
    private readonly store: Store,
    private readonly program: Program,
    private readonly settings: HostSettings,
  ) {
    this.buffer = new Float64Array(bufferLength(program));
  }

  /** `subject` is a node of the model, or else a variable, a phase or a rule. `length` says how much of the buffer is filled. */
  readonly respond = (request: Request, subject: number, length: number): number => {
    const { buffer } = this;
    if (request === Request.Call) return this.call(subject, length);
    if (request === Request.BreakTie) return this.settings.breakTie?.(subject, this.read(0, length)) ?? Number.NaN;
    if (request >= Request.Branch) return this.serveCompleteSearch(request, subject, length);
    const incremental = this.incrementals.get(subject) ?? this.createIncremental(subject);
    if (request === Request.Reset) return incremental.reset(this.read(0, length));
    if (request === Request.Commit) return incremental.commit();
    let current = true;
    for (const data of this.shared) {
      data.resync();
      current &&= data.defined;
    }
    return incremental.change(buffer, length, current);
  };

  private serveCompleteSearch(request: Request, subject: number, length: number): number {
    const { buffer, settings, propagators } = this;
    if (request === Request.Audit) {
      settings.auditor?.(this.program, subject, this.read(0, length));
      return 0;
    }
    if (request === Request.Branch) {
      // A worker has no options' functions, and branches as it likes.
      const branch = settings.phases?.[subject].branch;
      return branch ? askBranch(branch, subject, buffer, length) : Number.NaN;
    }
    const propagator = propagators.get(subject) ?? new UserPropagator(this.store.functionOf(subject));
    propagators.set(subject, propagator);
    return propagator.run(buffer, length);
  }

  private createIncremental(node: number): IncrementalFunction {
    const { store } = this;
    const incremental = new IncrementalFunction(store.functionOf(node), this.settings.checkDeltas);
    this.incrementals.set(node, incremental);
    if (store.sharedData.includes(node)) this.shared.push(incremental);
    return incremental;
  }

  private read(from: number, length: number): number[] {
    const numbers: number[] = [];
    for (let at = from; at < from + length; at++) numbers.push(this.buffer[at] + 0);
    return numbers;
  }

  private call(node: number, length: number): number {
    const { store, buffer } = this;
    for (let at = 0; at < length; at++) if (Number.isNaN(buffer[at])) return Number.NaN;
    const values: unknown[] = [];
    for (let index = 0, at = 0; index < store.arity(node); index++) {
      const kind: Kind = store.kinds[store.operand(node, index)];
      const first = buffer[at++] + 0;
      if (isNumeric(kind)) values.push(first);
      else if (kind === Kind.Interval) {
        values.push(buffer[at + 1] === 1 ? { start: first, end: buffer[at] + 0 } : null);
        at += 2;
      } else {
        const elements = this.read(at, first);
        values.push(kind === Kind.Set ? elements.sort((a, b) => a - b) : elements);
        at += first;
      }
    }
    const result = store.functionOf(node).call(values);
    if (typeof result === "number") return result;
    buffer.set(result);
    return result.length;
  }
}
