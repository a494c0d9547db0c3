import { isCollection, Kind } from "../../model/kinds.js";
import { isComparison, Operator } from "../../model/operators.js";
import type { Problem } from "../../model/store.js";
import { Op } from "../../program.js";
import { finish } from "../../support/task.js";
import { linear } from "../ir/linear.js";
import type { Workspace } from "../ir/workspace.js";
import { Lowering, OutOfRange } from "../lowering/lowering.js";
import { Domains } from "../presolve/domains.js";
import { findNeeds } from "../presolve/needs.js";
import { Presolve } from "../presolve/presolve.js";
import { type Hints, startOf } from "../presolve/start.js";
import { collectionOf } from "../views/basic.js";
import type { Usage } from "./interpreter/interpreter.js";

/** A constraint of the model, or a part of one that is an `and`, with its error in the graph. */
export interface Root {
  readonly origin: number;
  readonly error: number;
  /** For a comparison: 1 if the error has its sides in the order written, and otherwise −1. */
  readonly sign: number;
}

/**
 * A model lowered for the lineariser. The engines' presolve is left out: it would turn equalities into clamps and
 * variables into lists, where a linear solver does better with the rows as written, and duals need those.
 */
export class LinearSource implements Usage {
  readonly ir: Workspace;
  readonly roots: Root[] = [];
  /** As minimised. */
  readonly objectives: number[];
  /** An assignment within the domains and the pins. */
  readonly start: Float64Array;
  /** The model's nodes that the reference evaluator must compute to check an assignment. */
  readonly order: Int32Array;
  readonly uses: Int32Array;
  readonly inlined: Uint8Array;
  readonly families = new Map<number, number>();
  readonly covering: boolean[] = [];
  /** The places of the integer decisions that have no bounds. */
  readonly unbounded = new Set<number>();

  private constructor(
    readonly problem: Problem,
    pins: Hints,
    narrowing: boolean,
  ) {
    const { store } = problem;
    const domains = new Domains(store, pins);
    if (narrowing) finish(new Presolve(domains).runOnDomains(problem));
    const { needs, order } = finish(findNeeds(problem, false, domains));
    const lowering = new Lowering(store, needs, domains);
    finish(lowering.run(order));
    const { ir, values } = lowering;
    this.ir = ir;
    this.order = order;
    this.start = startOf(problem, domains, pins);
    for (const node of lowering.inexact)
      if (store.operators[node] === Operator.int) this.unbounded.add(store.numbers[node]);
    const pending = problem.constraints.map(({ node }) => node).reverse();
    for (const seen = new Set<number>(); pending.length > 0; ) {
      const node = pending.pop() as number;
      if (seen.has(node)) continue;
      seen.add(node);
      if (store.operators[node] === Operator.and) pending.push(...store.operandsOf(node).reverse());
      else {
        const error = lowering.error(node, true);
        const inOrder = isComparison(store.operators[node]) && ir.operand(error, 0) === values[store.operand(node, 0)];
        this.roots.push({ origin: node, error, sign: inOrder ? 1 : -1 });
      }
    }
    this.objectives = problem.objectives.map(({ node, direction }) =>
      linear(ir, [values[node] as number], [direction === "minimize" ? 1 : -1]),
    );
    for (const { members, covering } of domains.families) {
      for (const member of members) this.families.set(collectionOf(ir, values[member]), this.covering.length);
      this.covering.push(covering);
    }
    this.uses = new Int32Array(ir.size);
    this.inlined = new Uint8Array(ir.size);
    this.countUses();
  }

  static of(problem: Problem, pins: Hints): LinearSource {
    const { kinds } = problem.store;
    // Lists and intervals are lowered far better once their counts and lengths are known.
    if (problem.decisions.some((node) => isCollection(kinds[node]) || kinds[node] === Kind.Interval))
      return new LinearSource(problem, pins, true);
    try {
      return new LinearSource(problem, pins, false);
    } catch (error) {
      if (!(error instanceof OutOfRange)) throw error;
      return new LinearSource(problem, pins, true);
    }
  }

  private countUses(): void {
    const { ir, uses, inlined } = this;
    for (const root of [...this.roots.map(({ error }) => error), ...this.objectives, ...this.families.keys()])
      uses[root]++;
    for (let node = ir.size - 1; node >= 0; node--) {
      if (uses[node] === 0) continue;
      if (uses[node] > 1) inlined[node] = 0;
      for (let at = ir.starts[node]; at < ir.ends[node]; at++) {
        const operand = ir.operands[at];
        uses[operand]++;
        inlined[operand] = Number(
          ir.ops[node] === Op.Linear && ir.ops[operand] === Op.Linear && ir.scopes[operand] === ir.scopes[node],
        );
      }
    }
  }
}
