import { ABSOLUTE_TOLERANCE } from "../../../reference/comparisons.js";
import {
  type Affine,
  columnAlone,
  constant,
  isConstant,
  minus,
  negated,
  not,
  ONE,
  scaled,
  shifted,
  total,
  valueAt,
} from "./affine.js";
import { ColumnKind, type LinearBuilder, Side } from "./builder.js";

// A condition is an affine of integers that is at most 1. What it guards must hold while it is 1.

/** A solver may lower a strict row's limit by up to this much, which a row that is switched off must allow. */
export const WIDEST_MARGIN = 1e-3;
/** Definitions are opened up to this depth. Deeper ones get their columns, which spares the stack. */
const DEEPEST = 40;
/** Within these, sums of decimal fractions that differ do so by far more than the tolerance. */
const FINEST_GRID = 1e6;
const MOST_STEPS = 1e10;
const STEP_SLACK = 2e-4;

export const both = (a: Affine, b: Affine): Affine => total([a, b], undefined, -1);

/** Writes inequalities that must hold, always or under a condition, as rows with big Ms from the implied bounds. */
export class Conditions {
  private depth = 0;

  constructor(private readonly builder: LinearBuilder) {}

  /** `a ≤ 0` */
  require(a: Affine, condition = ONE): void {
    const { builder } = this;
    if (builder.greatest(condition) < 1 || builder.greatest(a) <= 0) return;
    const least = builder.least(a);
    if (isConstant(a) && least <= ABSOLUTE_TOLERANCE) return;
    if (least > ABSOLUTE_TOLERANCE && !isConstant(condition)) this.require(condition);
    else if (a.columns.length === 1 && this.open(a, condition)) return;
    else if (least === 0 && a.columns.length > 1 && this.isWorthSplitting(a, condition)) this.split(a, condition);
    else this.addRow(a, condition, "<=");
  }

  /** `a = 0` */
  requireZero(a: Affine, condition = ONE): void {
    const plain = a.columns.length > 1 && isConstant(condition) && condition.constant === 1;
    if (plain) this.builder.addRow(a, "=");
    else for (const side of [a, negated(a)]) this.require(side, condition);
  }

  /** `a > 0`: by more than the tolerance, or if `barely`, by any amount, so that the evaluator's rounding decides. */
  requirePositive(a: Affine, condition = ONE, barely = false): void {
    const { builder } = this;
    if (builder.greatest(condition) < 1 || builder.least(a) > ABSOLUTE_TOLERANCE) return;
    const steps = barely && !builder.isWhole(a) ? 0 : this.stepsPerUnit(a);
    if (builder.greatest(a) <= 0 && !barely) this.require(condition);
    else if (steps === 0) this.addRow(negated(a), condition, "<");
    else {
      const factors = a.factors.map((factor) => -Math.round(factor * steps));
      // A limit that is a rounding error off a step counts as on it.
      const least = Math.floor(STEP_SLACK - a.constant * steps) + 1;
      this.require({ columns: a.columns, factors, constant: least }, condition);
    }
  }

  /** Keeps `target` on a side of `value`. */
  requireSide(target: Affine, side: Side, value: Affine, condition = ONE): void {
    this.require(side === Side.Above ? minus(value, target) : minus(target, value), condition);
  }

  /** At least one is at most 0. One that is nearly a literal needs no binary, and nor does the last of the others. */
  requireAny(options: readonly Affine[], condition = ONE): void {
    const { builder } = this;
    if (options.some((option) => builder.greatest(option) <= 0)) return;
    const literals: Affine[] = [];
    const others: Affine[] = [];
    for (const option of options) {
      const least = builder.least(option);
      // A column that needs no branching is whole only thanks to its own rows.
      const whole = builder.isWhole(option) && !option.columns.some((column) => builder.isBinding(column));
      if (least === 0 && builder.greatest(option) === 1 && whole) literals.push(not(option));
      else if (least <= ABSOLUTE_TOLERANCE) others.push(option);
    }
    const open = minus(condition, total(literals));
    const last = others.pop();
    const pick = (point: Float64Array): number => {
      const values = [...others, last as Affine].map((option) => valueAt(option, point));
      return valueAt(open, point) < 0.5 ? -1 : values.indexOf(Math.min(...values));
    };
    const selectors = others.map((_, index) => builder.binary((point) => pick(point) === index));
    for (const [index, selector] of selectors.entries()) this.require(others[index], selector);
    const rest = minus(open, total(selectors));
    if (last) this.require(last, rest);
    else this.require(rest);
  }

  /** Hands a limit on one column to its definition. */
  private open({ columns, factors, constant: shift }: Affine, condition: Affine): boolean {
    const definition = this.builder.definitions[columns[0]];
    // A column's own rows are about the column, not about the value that it stands for.
    if (!definition.limit || this.builder.isBinding(columns[0]) || this.depth >= DEEPEST) return false;
    const side = factors[0] > 0 ? Side.Above : Side.Below;
    let limit = -shift / factors[0];
    if (this.builder.kinds[columns[0]] !== ColumnKind.Continuous) {
      const slack = ABSOLUTE_TOLERANCE / Math.abs(factors[0]);
      limit = side === Side.Above ? Math.floor(limit + slack) : Math.ceil(limit - slack);
    }
    // A limit that the column cannot reach is for a row to refute.
    if (
      side === Side.Above
        ? limit < this.builder.impliedLower[columns[0]]
        : limit > this.builder.impliedUpper[columns[0]]
    )
      return false;
    this.depth++;
    definition.limit(constant(limit + 0), side, condition);
    this.depth--;
    return true;
  }

  private isWorthSplitting({ columns }: Affine, condition: Affine): boolean {
    return !isConstant(condition) || columns.some((column) => this.builder.definitions[column].limit);
  }

  /** A sum that must be at its least has each term there, and a row for each is tighter than one for all. */
  private split({ columns, factors }: Affine, condition: Affine): void {
    const { impliedLower, impliedUpper } = this.builder;
    for (const [k, column] of columns.entries()) {
      const sign = Math.sign(factors[k]);
      this.require(
        scaled(columnAlone(column), sign, -sign * (sign > 0 ? impliedLower : impliedUpper)[column]),
        condition,
      );
    }
  }

  private addRow(a: Affine, condition: Affine, relation: "<=" | "<"): void {
    const { builder } = this;
    const bigM = isConstant(condition) ? 0 : Math.max(0, builder.greatest(a)) + (relation === "<" ? WIDEST_MARGIN : 0);
    if (bigM === Infinity) builder.relax();
    else builder.addRow(bigM === 0 ? a : total([a, shifted(condition, -1)], [1, bigM]), relation);
  }

  /** The power of ten that makes all its terms integers, or 0 if there is none. */
  private stepsPerUnit(a: Affine): number {
    const { builder } = this;
    if (builder.isWhole(a)) return 1;
    if (a.columns.some((column) => builder.kinds[column] === ColumnKind.Continuous)) return 0;
    const size = Math.max(-builder.least(a), builder.greatest(a), Math.abs(a.constant));
    for (let steps = 1; steps <= FINEST_GRID && size * steps <= MOST_STEPS; steps *= 10) {
      const fits = (factor: number): boolean =>
        Math.abs(Math.round(factor * steps) / steps - factor) <= 1e-15 * Math.abs(factor);
      if (!a.factors.every(fits)) continue;
      const off = Math.abs(Math.round(a.constant * steps) - a.constant * steps);
      // Between these, only the evaluator can say on which side of the tolerance the nearest step lies.
      return off <= (ABSOLUTE_TOLERANCE / 10) * steps || off > 100 * STEP_SLACK ? steps : 0;
    }
    return 0;
  }
}
