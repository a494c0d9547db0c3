import { Op, Reduce, Rule } from "../../program.js";
import { FoldPart, type Workspace } from "../workspace.js";
import { whole } from "./amounts.js";
import type { Decisions } from "./decisions.js";
import { allDifferent, clashesOf } from "./distinct.js";
import type { Resources } from "./resources.js";
import type { Sheet } from "./sheet.js";
import { Inexpressible, type Literal, minus, not, type Sum, shift, TRUE, times } from "./sums.js";
import type { Values } from "./values.js";
import { automatonRule, tableRule } from "./words.js";

/** Two numbers that must differ do so value by value, if they share at most this many. */
const MOST_SPELLED = 32;

/** Says that errors are 0. Under a condition only the one direction is needed (Feydy, Somogyi and Stuckey 2011). */
export class Rules {
  private readonly done = new Set<number>();

  constructor(
    private readonly sheet: Sheet,
    private readonly ir: Workspace,
    private readonly decisions: Decisions,
    private readonly values: Values,
    private readonly resources: Resources,
    /** The errors that must be 0 whatever happens. */
    private readonly roots: ReadonlySet<number>,
  ) {}

  /** A decision that an equality defines is kept inside its domain. In a solution that changes nothing. */
  unclamp(error: number): void {
    const { ir, sheet, values } = this;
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
      const single = sheet.single(sum);
      sheet.clause([defined]);
      sheet.require(TRUE, shift(single, -ir.hi[clamped]));
      sheet.require(TRUE, shift(times(single, -1), ir.lo[clamped]));
      values.known.set(clamped, whole(single));
    });
  }

  add(error: number, condition = TRUE): void {
    const { sheet, ir } = this;
    const always = sheet.holds(condition) && !ir.isScoped(error);
    if (sheet.fails(condition) || this.done.has(error)) return;
    sheet.spend(1);
    if (!this.attempt(() => this.spell(error, condition)))
      sheet.clause([not(condition), this.decisions.checkedError(error, always)]);
    if (always && ir.propagated.has(error)) this.attempt(() => this.addPropagator(error));
    if (always) this.done.add(error);
  }

  /** It only narrows. The error is still checked once all is fixed. */
  private addPropagator(error: number): void {
    const { sheet, ir } = this;
    const views = ir.operandsOf(error).map((operand) => sheet.view(this.sumOf(operand, TRUE)));
    sheet.add(Rule.User, [[0, ir.parameters[error]], ...views]);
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
    this.sheet.clause([not(condition), defined]);
    return sum;
  }

  private spell(error: number, condition: Literal): void {
    const { sheet, ir, values } = this;
    const op: Op = ir.ops[error];
    const operands = ir.operandsOf(error);
    const [table, sequence] = [ir.tuples.get(error), ir.sequences.get(error)];
    const always = sheet.holds(condition);
    const sumsOf = (nodes: readonly number[]): Sum[] => nodes.map((node) => this.sumOf(node, condition));
    if (
      sequence &&
      always &&
      !sequence.parts.some((part) => this.done.has(part)) &&
      this.isWhole(sequence.parts) &&
      this.resources.addSequence(sequence.tasks, sequence.setups)
    )
      for (const part of sequence.parts) this.done.add(part);
    else if (table) sheet.write(table.data.length, tableRule(sheet, condition, sumsOf(table.numbers), table.data));
    else if (op === Op.Regular) {
      const automaton = ir.automata[ir.parameters[error]];
      sheet.write(
        operands.length * automaton.from.length,
        automatonRule(sheet, condition, sumsOf(operands), automaton),
      );
    } else if (op === Op.Overload && always) this.resources.addOverload(error);
    else if (op === Op.Clashes && always) {
      const { offsets, except } = clashesOf(ir, error);
      allDifferent(
        sheet,
        sumsOf(operands).map((sum, k) => shift(sum, offsets[k])),
        except,
      );
    } else if (op === Op.Excess || op === Op.Gap || op === Op.Eq || op === Op.Leq || op === Op.Shortfall)
      this.compare(error, condition);
    else if (op === Op.Iif) {
      const test = values.of(operands[0]);
      const truth = values.truth(test);
      sheet.clause([not(condition), test.defined]);
      this.add(operands[1], sheet.all([condition, truth]));
      this.add(operands[2], sheet.all([condition, not(truth)]));
    } else if (!this.spellParts(error, condition)) {
      const { sum, defined } = values.of(error);
      sheet.clause([not(condition), defined]);
      sheet.equate(condition, sum);
    }
  }

  private isWhole(parts: readonly number[]): boolean {
    return parts.every((part) => this.roots.has(part) || this.ir.hi[part] === 0);
  }

  /** Errors that add up must all be 0, and of those whose least counts, one. */
  private spellParts(error: number, condition: Literal): boolean {
    const { sheet, ir, values } = this;
    const op: Op = ir.ops[error];
    const reduce: Reduce | undefined = op === Op.Fold ? ir.parameters[error] : undefined;
    const parts = op === Op.Fold ? [ir.operand(error, FoldPart.Result)] : ir.operandsOf(error);
    if (parts.some((part) => ir.lo[part] < 0)) return false;
    const adds =
      op === Op.Linear && ir.parameters[error] === 0 && ir.coefficientsOf(error).every((factor) => factor > 0);
    if (adds || op === Op.Max) for (const part of parts) this.add(part, condition);
    else if (reduce === Reduce.Sum)
      sheet.clause([
        not(condition),
        values.eachTerm(error, (active) => this.add(parts[0], sheet.all([condition, active]))),
      ]);
    else if (op === Op.Min && !ir.isPartial(error)) {
      const leaves = (node: number): number[] =>
        ir.ops[node] === Op.Min && !ir.tuples.has(node) ? ir.operandsOf(node).flatMap(leaves) : [node];
      sheet.clause([not(condition), ...parts.flatMap(leaves).map((part) => this.witness(part))]);
    } else return false;
    return true;
  }

  /** A literal that can hold only if an error is 0. */
  private witness(error: number): Literal {
    const { sheet, ir, values } = this;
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
        literal = op === Op.Gap ? sheet.isZero(sum) : sheet.atMostZero(sum);
    });
    if (literal) return literal;
    literal = sheet.fresh();
    this.add(error, literal);
    return literal;
  }

  /** As errors, `Eq` and `Leq` must be false. */
  private compare(error: number, condition: Literal): void {
    const { sheet, ir, values } = this;
    const op: Op = ir.ops[error];
    const [a, b] = ir.operandsOf(error).map((side) => values.of(side));
    const { sum, defined, scale } = values.arithmetic.difference(a, b, ir.parameters[error] > 0);
    const above = shift(times(sum, -1), 1);
    sheet.clause([not(condition), defined]);
    if (op === Op.Excess) sheet.require(condition, sum);
    else if (op === Op.Gap) sheet.equate(condition, sum);
    else if (op !== Op.Eq) sheet.require(condition, above);
    else {
      const [lo, hi] = [Math.max(sheet.lo(a.sum), sheet.lo(b.sum)), Math.min(sheet.hi(a.sum), sheet.hi(b.sum))];
      const spelled =
        scale === 1 && sum.variables.length === 2 && a.sum.variables.length === 1 && hi - lo < MOST_SPELLED;
      if (sum.variables.length < 2) sheet.clause([not(condition), not(sheet.isZero(sum))]);
      else if (!spelled) sheet.clause([not(condition), sheet.atMostZero(shift(sum, 1)), sheet.atMostZero(above)]);
      else
        for (let value = lo; value <= hi; value++)
          sheet.clause([
            not(condition),
            ...[a, b].map((side) => not(sheet.isZero(shift(sheet.single(side.sum), -value)))),
          ]);
    }
  }
}
