import { Op } from "../../../program.js";
import type { Task } from "../../../support/task.js";
import type { Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { either } from "../builder/functions.js";
import { Arithmetic, atScale, commonScale, constant, type ScaledSum, whole } from "../builder/scaled-sums.js";
import { Inexpressible, type Literal, not, ofVariable, shift, TRUE } from "../builder/sums.js";
import type { Decisions } from "../decisions/decisions.js";
import { Aggregates } from "./aggregates.js";
import { Lookups } from "./lookups.js";

/** A sum that several nodes use gets a variable from this many terms on. */
const MOST_COPIED = 3;

/** Makes each node a scaled sum. Lambdas are written out for each argument that they can have. */
export class Values {
  readonly arithmetic: Arithmetic;
  readonly known = new Map<number, ScaledSum>();
  /** For each lambda being written out, by the bit of its scope: the nodes that depend on its argument last. */
  private readonly scoped = new Map<number, Map<number, ScaledSum>>();
  private readonly lookups: Lookups;
  private readonly aggregates: Aggregates;
  private readonly failed = new Set<number>();

  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly isShared: (node: number) => boolean,
  ) {
    this.arithmetic = new Arithmetic(builder);
    this.lookups = new Lookups(builder, ir, decisions, this.arithmetic, this);
    this.aggregates = new Aggregates(builder, ir, decisions, this.arithmetic, this, this.lookups);
  }

  of(node: number): ScaledSum {
    const { ir } = this;
    const memory = ir.isScoped(node)
      ? (this.scoped.get(Math.clz32(ir.scopes[node])) as Map<number, ScaledSum>)
      : this.known;
    let scaledSum = memory.get(node);
    if (scaledSum) return scaledSum;
    if (this.failed.has(node)) throw new Inexpressible();
    this.builder.spend(1);
    try {
      scaledSum = this.compute(node);
      if (scaledSum.sum.variables.length > MOST_COPIED && this.isShared(node))
        scaledSum = { ...scaledSum, sum: this.builder.single(scaledSum.sum) };
    } catch (error) {
      if (!(error instanceof Inexpressible) || ir.isScoped(node)) throw error;
      this.failed.add(node);
      scaledSum = this.decisions.checkedValue(node);
    }
    memory.set(node, scaledSum);
    return scaledSum;
  }

  /** Does the work of `of` on a sum a term at a time, in the same order, so that a long one can pause. */
  *writeTerms(node: number): Task<void> {
    const op: Op = this.ir.ops[node];
    if (this.known.has(node)) return;
    if (op === Op.Linear || op === Op.Max || op === Op.Min)
      for (const operand of this.ir.operandsOf(node)) yield* this.writeTerms(operand);
    this.of(node);
    yield;
  }

  integer(node: number): ScaledSum {
    const scaledSum = this.of(node);
    if (scaledSum.scale > 1) throw new Inexpressible();
    return scaledSum;
  }

  /** Whether a node of 0 and 1 is 1. */
  truth({ sum }: ScaledSum): Literal {
    return not(this.builder.atMostZero(sum));
  }

  /** Visits each argument that a fold can have, with whether it does. Gives whether its range is defined. */
  eachTerm(node: number, visit: (active: Literal) => void): Literal {
    const { ir, builder } = this;
    const [first, second, argument] = ir.operandsOf(node);
    if (ir.ops[first] === Op.Collection) {
      for (const [value, member] of this.decisions.collectionOf(first).members.entries())
        if (!builder.fails(member)) this.bind([argument], [constant(value)], () => visit(member));
      return TRUE;
    }
    const [from, to] = [first, second].map((end) => this.integer(end));
    const [start, end] = [builder.single(from.sum), builder.single(to.sum)];
    const [lo, hi] = [Math.max(builder.lo(start), ir.lo[argument]), Math.min(builder.hi(end) - 1, ir.hi[argument])];
    builder.expect(2 * (hi - lo));
    for (let value = lo; value <= hi; value++) {
      const active = builder.all([
        builder.atMostZero(shift(start, -value)),
        not(builder.atMostZero(shift(end, -value))),
      ]);
      this.bind([argument], [constant(value)], () => visit(active));
    }
    return this.arithmetic.definedness([from, to]);
  }

  /** Runs something with a lambda's arguments standing for these values. */
  bind<T>(nodes: readonly number[], scaledSums: readonly ScaledSum[], run: () => T): T {
    const key = Math.clz32(this.ir.scopes[nodes[0]]);
    const outer = this.scoped.get(key);
    this.scoped.set(key, new Map(nodes.map((node, index) => [node, scaledSums[index]])));
    try {
      return run();
    } finally {
      if (outer) this.scoped.set(key, outer);
    }
  }

  private compute(node: number): ScaledSum {
    const { ir, arithmetic, decisions } = this;
    const op: Op = ir.ops[node];
    const operands = ir.operandsOf(node);
    const scaledSums = (): ScaledSum[] => operands.map((operand) => this.of(operand));
    switch (op) {
      case Op.Constant:
        return constant(ir.parameters[node]);
      case Op.Variable:
        return whole(ofVariable(decisions.variableOf(node)));
      case Op.Collection:
        return whole(decisions.collectionOf(node).count);
      case Op.Count:
        return this.lookups.countOf(operands[0]);
      case Op.Linear:
        return arithmetic.linear(scaledSums(), ir.coefficientsOf(node), ir.parameters[node]);
      case Op.Prod:
        return scaledSums().reduce((a, b) => arithmetic.product(a, b));
      case Op.Min:
      case Op.Max:
        return arithmetic.extreme(op, scaledSums());
      case Op.Iif:
        return this.branch(operands);
      case Op.TableAt: {
        const { data } = ir.tables[ir.parameters[node]];
        return this.lookups.pick(this.integer(operands[0]), data.length, (index) => constant(data[index]));
      }
      case Op.MatrixAt:
        return this.lookups.entry(ir.parameters[node], this.integer(operands[0]), this.integer(operands[1]));
      case Op.ListAt:
        return this.lookups.listAt(node);
      case Op.IndexOf:
        return this.lookups.indexOf(operands[0], operands[1]);
      case Op.CellAt:
        return this.lookups.cellAt(operands[0], operands[1]);
      case Op.Rank:
        return this.lookups.rank(node);
      case Op.Fold:
        return this.aggregates.fold(node);
      case Op.PathSum:
        return this.aggregates.path(node);
      case Op.QuadraticSum:
        return this.aggregates.quadratic(node);
      case Op.Clashes:
        return this.aggregates.clashes(node);
      default: {
        if (op > Op.Index || op === Op.Piecewise) throw new Inexpressible();
        const [a, b = constant(0)] = scaledSums();
        return arithmetic.apply(op, a, b, ir.parameters[node] > 0);
      }
    }
  }

  private branch([condition, ...branches]: readonly number[]): ScaledSum {
    const { builder } = this;
    const test = this.of(condition);
    const truth = this.truth(test);
    const [a, b] = [truth, not(truth)].map((taken, k) => (builder.fails(taken) ? constant(0) : this.of(branches[k])));
    const scale = commonScale([a.scale, b.scale]);
    const defined = builder.all([test.defined, builder.any([not(truth), a.defined]), builder.any([truth, b.defined])]);
    if (builder.fails(a.defined) || builder.fails(b.defined)) return { ...(builder.fails(a.defined) ? b : a), defined };
    return { sum: either(builder, truth, atScale(a, scale), atScale(b, scale)), scale, defined };
  }
}
