// Encodes that an error is 0, from the top down: as a global rule, as a comparison, or as clauses over its parts. A
// nested constraint is half-reified: a literal implies it, but not the other way round (Feydy, Somogyi and Stuckey
// 2011).

import { Op, Reduce, Rule } from "../../../program.js";
import { FoldPart, type Workspace } from "../../ir/workspace.js";
import type { FormulaBuilder } from "../builder/formula-builder.js";
import { whole } from "../builder/scaled-sums.js";
import { Inexpressible, type Literal, minus, not, type Sum, shift, TRUE, times } from "../builder/sums.js";
import type { Decisions } from "../decisions/decisions.js";
import { allDifferent, clashesOf } from "../decisions/distinct.js";
import type { Values } from "../expressions/values.js";
import { automatonRule, tableRule } from "./extensional.js";
import type { Resources } from "./resources.js";

/** Two numbers that must differ do so value by value, if they share at most this many. */
const MOST_SHARED_VALUES = 32;

/** Adds the rules which say that errors are 0, outright or under a condition. */
export class ConstraintEncoder {
  private readonly done = new Set<number>();

  constructor(
    private readonly builder: FormulaBuilder,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly values: Values,
    private readonly resources: Resources,
    /** The errors that must be 0 whatever happens. */
    private readonly roots: ReadonlySet<number>,
  ) {}

  /** A decision that an equality defines is kept inside its domain. In a solution that changes nothing. */
  unclamp(error: number): void {
    const { ir, builder, values } = this;
    if (ir.ops[error] !== Op.Gap || !ir.isInteger(error)) return;
    const [clamped, wanted] = ir.operandsOf(error);
    let inner = clamped;
    for (const op of [Op.Min, Op.Max]) {
      const open =
        ir.ops[inner] === op && ir.arity(inner) === 2
          ? ir.operandsOf(inner).filter((each) => !ir.isConstant(each))
          : [];
      if (open.length === 1 && inner !== wanted) inner = open[0];
    }
    if (inner !== wanted || values.known.has(clamped)) return;
    this.attempt(() => {
      const { sum, defined } = values.integer(wanted);
      const single = builder.single(sum);
      builder.clause([defined]);
      builder.require(TRUE, shift(single, -ir.hi[clamped]));
      builder.require(TRUE, shift(times(single, -1), ir.lo[clamped]));
      values.known.set(clamped, whole(single));
    });
  }

  add(error: number, condition = TRUE): void {
    const { builder, ir } = this;
    const always = builder.holds(condition) && !ir.isScoped(error);
    if (builder.fails(condition) || this.done.has(error)) return;
    builder.spend(1);
    if (!this.attempt(() => this.encode(error, condition)))
      builder.clause([not(condition), this.decisions.checkedError(error, always)]);
    if (always && ir.propagated.has(error)) this.attempt(() => this.addPropagator(error));
    if (always) this.done.add(error);
  }

  /** It only narrows. The error is still checked once all is fixed. */
  private addPropagator(error: number): void {
    const { builder, ir } = this;
    const views = ir.operandsOf(error).map((operand) => builder.view(this.sumOf(operand, TRUE)));
    builder.add(Rule.User, [[0, ir.parameters[error]], ...views]);
  }

  private attempt(flatten: () => void): boolean {
    try {
      flatten();
      return true;
    } catch (error) {
      if (error instanceof Inexpressible) return false;
      throw error;
    }
  }

  private sumOf(node: number, condition: Literal): Sum {
    const { sum, defined } = this.values.integer(node);
    this.builder.clause([not(condition), defined]);
    return sum;
  }

  private encode(error: number, condition: Literal): void {
    const { builder, ir, values } = this;
    const op: Op = ir.ops[error];
    const operands = ir.operandsOf(error);
    const [table, sequence] = [ir.tuples.get(error), ir.sequences.get(error)];
    const always = builder.holds(condition);
    const sumsOf = (nodes: readonly number[]): Sum[] => nodes.map((node) => this.sumOf(node, condition));
    if (
      sequence &&
      always &&
      !sequence.parts.some((part) => this.done.has(part)) &&
      this.isWhole(sequence.parts) &&
      this.resources.addSequence(sequence.tasks, sequence.setups)
    )
      for (const part of sequence.parts) this.done.add(part);
    else if (table) builder.write(table.data.length, tableRule(builder, condition, sumsOf(table.numbers), table.data));
    else if (op === Op.Regular) {
      const automaton = ir.automata[ir.parameters[error]];
      builder.write(
        operands.length * automaton.from.length,
        automatonRule(builder, condition, sumsOf(operands), automaton),
      );
    } else if (op === Op.Overload && always) this.resources.addOverload(error);
    else if (op === Op.Clashes && always) {
      const { offsets, except } = clashesOf(ir, error);
      allDifferent(
        builder,
        sumsOf(operands).map((sum, k) => shift(sum, offsets[k])),
        except,
      );
    } else if (op === Op.Excess || op === Op.Gap || op === Op.Eq || op === Op.Leq || op === Op.Shortfall)
      this.compare(error, condition);
    else if (op === Op.Iif) {
      const test = values.of(operands[0]);
      const truth = values.truth(test);
      builder.clause([not(condition), test.defined]);
      this.add(operands[1], builder.all([condition, truth]));
      this.add(operands[2], builder.all([condition, not(truth)]));
    } else if (!this.encodeParts(error, condition)) {
      const { sum, defined } = values.of(error);
      builder.clause([not(condition), defined]);
      builder.equate(condition, sum);
    }
  }

  private isWhole(parts: readonly number[]): boolean {
    return parts.every((part) => this.roots.has(part) || this.ir.hi[part] === 0);
  }

  /** Errors that add up must all be 0, and of those whose least counts, one. */
  private encodeParts(error: number, condition: Literal): boolean {
    const { builder, ir, values } = this;
    const op: Op = ir.ops[error];
    const reduce: Reduce | undefined = op === Op.Fold ? ir.parameters[error] : undefined;
    const parts = op === Op.Fold ? [ir.operand(error, FoldPart.Result)] : ir.operandsOf(error);
    if (parts.some((part) => ir.lo[part] < 0)) return false;
    const adds =
      op === Op.Linear && ir.parameters[error] === 0 && ir.coefficientsOf(error).every((factor) => factor > 0);
    if (adds || op === Op.Max) for (const part of parts) this.add(part, condition);
    else if (reduce === Reduce.Sum)
      builder.clause([
        not(condition),
        values.eachTerm(error, (active) => this.add(parts[0], builder.all([condition, active]))),
      ]);
    else if (op === Op.Min && !ir.isPartial(error)) {
      const leaves = (node: number): number[] =>
        ir.ops[node] === Op.Min && !ir.tuples.has(node) ? ir.operandsOf(node).flatMap(leaves) : [node];
      builder.clause([not(condition), ...parts.flatMap(leaves).map((part) => this.witness(part))]);
    } else return false;
    return true;
  }

  /** A literal that can hold only if an error is 0. */
  private witness(error: number): Literal {
    const { builder, ir, values } = this;
    const op: Op = ir.ops[error];
    const compares = (op === Op.Excess || op === Op.Gap) && ir.isInteger(error);
    let literal: Literal | undefined;
    // One that is settled by the decisions leaves the search nothing to guess.
    this.attempt(() => {
      const sum = compares
        ? minus(...(ir.operandsOf(error).map((side) => values.integer(side).sum) as [Sum, Sum]))
        : ir.hi[error] <= 1 && ir.isInteger(error)
          ? values.of(error).sum
          : undefined;
      if (sum && (ir.parameters[error] === 0 || !compares))
        literal = op === Op.Gap ? builder.isZero(sum) : builder.atMostZero(sum);
    });
    if (literal) return literal;
    literal = builder.fresh();
    this.add(error, literal);
    return literal;
  }

  /** As errors, `Eq` and `Leq` must be false. */
  private compare(error: number, condition: Literal): void {
    const { builder, ir, values } = this;
    const op: Op = ir.ops[error];
    const [a, b] = ir.operandsOf(error).map((side) => values.of(side));
    const { sum, defined, scale } = values.arithmetic.difference(a, b, ir.parameters[error] > 0);
    const above = shift(times(sum, -1), 1);
    builder.clause([not(condition), defined]);
    if (op === Op.Excess) builder.require(condition, sum);
    else if (op === Op.Gap) builder.equate(condition, sum);
    else if (op !== Op.Eq) builder.require(condition, above);
    else {
      const [lo, hi] = [Math.max(builder.lo(a.sum), builder.lo(b.sum)), Math.min(builder.hi(a.sum), builder.hi(b.sum))];
      const byValue =
        scale === 1 && sum.variables.length === 2 && a.sum.variables.length === 1 && hi - lo < MOST_SHARED_VALUES;
      if (sum.variables.length < 2) builder.clause([not(condition), not(builder.isZero(sum))]);
      else if (!byValue) builder.clause([not(condition), builder.atMostZero(shift(sum, 1)), builder.atMostZero(above)]);
      else
        for (let value = lo; value <= hi; value++)
          builder.clause([
            not(condition),
            ...[a, b].map((side) => not(builder.isZero(shift(builder.single(side.sum), -value)))),
          ]);
    }
  }
}
