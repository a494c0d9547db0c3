import { Op } from "../../program.js";
import type { Task } from "../../support/task.js";
import type { Workspace } from "../workspace.js";
import { Aggregates } from "./aggregates.js";
import { type Amount, Arithmetic, atScale, commonScale, constant, whole } from "./amounts.js";
import type { Decisions } from "./decisions.js";
import { either } from "./functions.js";
import { Lookups } from "./lookups.js";
import type { Sheet } from "./sheet.js";
import { Inexpressible, type Literal, lone, not, shift, TRUE } from "./sums.js";

/** A sum that several nodes use gets a variable from this many terms on. */
const MOST_COPIED = 3;

/** Makes each node an amount. Lambdas are written out for each argument that they can have. */
export class Values {
  readonly arithmetic: Arithmetic;
  readonly known = new Map<number, Amount>();
  /** For each lambda being written out, by the bit of its scope: the nodes that depend on its argument last. */
  private readonly scoped = new Map<number, Map<number, Amount>>();
  private readonly lookups: Lookups;
  private readonly aggregates: Aggregates;
  private readonly failed = new Set<number>();

  constructor(
    private readonly sheet: Sheet,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly isShared: (node: number) => boolean,
  ) {
    this.arithmetic = new Arithmetic(sheet);
    this.lookups = new Lookups(sheet, ir, decisions, this.arithmetic, this);
    this.aggregates = new Aggregates(sheet, ir, decisions, this.arithmetic, this, this.lookups);
  }

  of(node: number): Amount {
    const { ir } = this;
    const memory = ir.isScoped(node)
      ? (this.scoped.get(Math.clz32(ir.scopes[node])) as Map<number, Amount>)
      : this.known;
    let amount = memory.get(node);
    if (amount) return amount;
    if (this.failed.has(node)) throw new Inexpressible();
    this.sheet.spend(1);
    try {
      amount = this.compute(node);
      if (amount.sum.variables.length > MOST_COPIED && this.isShared(node))
        amount = { ...amount, sum: this.sheet.single(amount.sum) };
    } catch (error) {
      if (!(error instanceof Inexpressible) || ir.isScoped(node)) throw error;
      this.failed.add(node);
      amount = this.decisions.checkedValue(node);
    }
    memory.set(node, amount);
    return amount;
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

  integer(node: number): Amount {
    const amount = this.of(node);
    if (amount.scale > 1) throw new Inexpressible();
    return amount;
  }

  /** Whether a node of 0 and 1 is 1. */
  truth({ sum }: Amount): Literal {
    return not(this.sheet.atMostZero(sum));
  }

  /** Visits each argument that a fold can have, with whether it does. Gives whether its range is defined. */
  eachTerm(node: number, visit: (active: Literal) => void): Literal {
    const { ir, sheet } = this;
    const [first, second, argument] = ir.operandsOf(node);
    if (ir.ops[first] === Op.Collection) {
      for (const [value, member] of this.decisions.collectionOf(first).members.entries())
        if (!sheet.fails(member)) this.bind([argument], [constant(value)], () => visit(member));
      return TRUE;
    }
    const [from, to] = [first, second].map((end) => this.integer(end));
    const [start, end] = [sheet.single(from.sum), sheet.single(to.sum)];
    const [lo, hi] = [Math.max(sheet.lo(start), ir.lo[argument]), Math.min(sheet.hi(end) - 1, ir.hi[argument])];
    sheet.expect(2 * (hi - lo));
    for (let value = lo; value <= hi; value++) {
      const active = sheet.all([sheet.atMostZero(shift(start, -value)), not(sheet.atMostZero(shift(end, -value)))]);
      this.bind([argument], [constant(value)], () => visit(active));
    }
    return this.arithmetic.definedness([from, to]);
  }

  /** Runs something with a lambda's arguments standing for these amounts. */
  bind<T>(nodes: readonly number[], amounts: readonly Amount[], run: () => T): T {
    const key = Math.clz32(this.ir.scopes[nodes[0]]);
    const outer = this.scoped.get(key);
    this.scoped.set(key, new Map(nodes.map((node, index) => [node, amounts[index]])));
    try {
      return run();
    } finally {
      if (outer) this.scoped.set(key, outer);
    }
  }

  private compute(node: number): Amount {
    const { ir, arithmetic, decisions } = this;
    const op: Op = ir.ops[node];
    const operands = ir.operandsOf(node);
    const amounts = (): Amount[] => operands.map((operand) => this.of(operand));
    switch (op) {
      case Op.Constant:
        return constant(ir.parameters[node]);
      case Op.Variable:
        return whole(lone(decisions.variableOf(node)));
      case Op.Collection:
        return whole(decisions.collectionOf(node).count);
      case Op.Count:
        return this.lookups.countOf(operands[0]);
      case Op.Linear:
        return arithmetic.linear(amounts(), ir.coefficientsOf(node), ir.parameters[node]);
      case Op.Prod:
        return amounts().reduce((a, b) => arithmetic.product(a, b));
      case Op.Min:
      case Op.Max:
        return arithmetic.extreme(op, amounts());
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
        const [a, b = constant(0)] = amounts();
        return arithmetic.apply(op, a, b, ir.parameters[node] > 0);
      }
    }
  }

  private branch([condition, ...branches]: readonly number[]): Amount {
    const { sheet } = this;
    const test = this.of(condition);
    const truth = this.truth(test);
    const [a, b] = [truth, not(truth)].map((taken, k) => (sheet.fails(taken) ? constant(0) : this.of(branches[k])));
    const scale = commonScale([a.scale, b.scale]);
    const defined = sheet.all([test.defined, sheet.any([not(truth), a.defined]), sheet.any([truth, b.defined])]);
    if (sheet.fails(a.defined) || sheet.fails(b.defined)) return { ...(sheet.fails(a.defined) ? b : a), defined };
    return { sum: either(sheet, truth, atScale(a, scale), atScale(b, scale)), scale, defined };
  }
}
