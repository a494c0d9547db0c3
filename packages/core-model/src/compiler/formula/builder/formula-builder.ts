// Builds literals and variables that stand for linear conditions, and shares them by what they say (Tseitin 1968).
//
// A variable has two sides, itself and its negation, and a literal says that a side is at least a bound. Such a literal
// needs no variable of its own, so a wide domain costs nothing. A value gets a boolean only where an equality is asked
// for.

import { type Formula, Rule } from "../../../program.js";
import { FormulaStore } from "./formula-store.js";
import {
  FALSE,
  fixed,
  Inexpressible,
  LARGEST,
  type Literal,
  not,
  ofVariable,
  type Sum,
  shift,
  TRUE,
  times,
  total,
  type View,
} from "./sums.js";

const keyOf = ({ variables, weights }: Sum): string => `${variables}|${weights}`;

/** Gaps between a variable's values are remembered up to this width. */
const WIDEST_HOLE = 16;

/**
 * A formula under construction. The rules that define a new variable leave it a value in every assignment of the
 * others, so a definition never removes a solution.
 */
export class FormulaBuilder extends FormulaStore {
  /** Variables by the terms that they add up, and literals by what they say. */
  private readonly totals = new Map<string, number>();
  private readonly literals = new Map<string, Literal>();
  /** By variable, and by value: the literal that says it has that. */
  private readonly equalities = new Map<number, Map<number, Literal>>();
  private readonly holes = new Map<number, Set<number>>();
  /** By side, and by bound: the boolean that stands for a literal; and the other way round. */
  private readonly bits = new Map<number, Map<number, number>>();
  private readonly meanings = new Map<number, Literal>();

  /** If the condition holds, the sum is at most 0. */
  require(condition: Literal, sum: Sum): void {
    this.checkSize(sum);
    if (this.hi(sum) <= 0 || this.fails(condition)) return;
    const room = -this.lo(sum);
    const terms = sum.variables
      .map((variable, term): View => [2 * variable + Number(sum.weights[term] < 0), Math.abs(sum.weights[term])])
      .filter(([side]) => this.lows[side] + this.lows[side ^ 1] < 0);
    const atMost = (side: number, above: number): Literal => [side ^ 1, 0 - this.lows[side] - above];
    const isBinary = ([side]: View): boolean => this.lows[side] + this.lows[side ^ 1] === -1;
    if (room < 0) this.clause([not(condition)]);
    else if (room === 0 || terms.length === 1)
      for (const [side, weight] of terms) this.clause([not(condition), atMost(side, Math.floor(room / weight))]);
    else if (terms.every((term) => isBinary(term) && term[1] >= this.hi(sum)))
      this.clause([not(condition), ...terms.map(([side]) => atMost(side, 0))]);
    else
      this.add(Rule.Row, [
        condition,
        [0, terms.reduce((limit, [side, weight]) => limit + weight * this.lows[side], room)],
        ...terms,
      ]);
  }

  equate(condition: Literal, sum: Sum): void {
    if (sum.variables.length === 1 && this.equalities.has(sum.variables[0]))
      this.clause([not(condition), this.isZero(sum)]);
    else for (const sign of [1, -1]) this.require(condition, times(sum, sign));
  }

  /** Whether a sum is at most 0. */
  atMostZero(sum: Sum): Literal {
    this.checkSize(sum);
    if (this.hi(sum) <= 0 || this.lo(sum) > 0) return this.hi(sum) <= 0 ? TRUE : FALSE;
    if (sum.variables.length === 1) {
      const [variable, weight] = [sum.variables[0], sum.weights[0]];
      const meaning = this.meanings.get(variable);
      if (meaning) return weight > 0 ? not(meaning) : meaning;
      return [2 * variable + Number(weight > 0), Math.ceil(sum.constant / Math.abs(weight)) + 0];
    }
    const above = shift(times(sum, -1), 1);
    if (sum.weights[0] < 0) return not(this.atMostZero(above));
    return this.defined(`${keyOf(sum)}<${sum.constant}`, (literal) => {
      this.require(literal, sum);
      this.require(not(literal), above);
    });
  }

  isZero(sum: Sum): Literal {
    this.checkSize(sum);
    const lo = this.lo(sum);
    const hi = this.hi(sum);
    if (lo > 0 || hi < 0) return FALSE;
    if (sum.variables.length === 1 && hi - lo > Math.abs(sum.weights[0]))
      return this.hasValue(sum.variables[0], 0 - sum.constant / sum.weights[0]);
    return this.all([this.atMostZero(sum), this.atMostZero(times(sum, -1))]);
  }

  all(given: readonly Literal[]): Literal {
    if (given.some((literal) => this.fails(literal))) return FALSE;
    const open = given.filter((literal) => !this.holds(literal));
    if (open.length < 2) return open[0] ?? TRUE;
    return this.defined(`${open}`, (literal) => {
      for (const part of open) this.clause([not(literal), part]);
      this.clause([literal, ...open.map(not)]);
    });
  }

  any(literals: readonly Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  /** Whether a literal says that a variable of 0 and 1, which is still open, is 1. */
  isPlainBit(literal: Literal): boolean {
    return literal[0] % 2 === 0 && literal[1] === 1 && this.lows[literal[0]] === 0 && this.lows[literal[0] + 1] === -1;
  }

  /** 1 if a literal holds, and otherwise 0. */
  bit(literal: Literal): Sum {
    if (this.holds(literal) || this.fails(literal)) return fixed(Number(this.holds(literal)));
    const [side, bound] = literal;
    if (side & 1) return shift(times(this.bit(not(literal)), -1), 1);
    if (this.lows[side] + this.lows[side ^ 1] === -1) return shift(ofVariable(side / 2), 1 - bound);
    const known = this.bits.get(side) ?? new Map<number, number>();
    if (!this.bits.set(side, known).get(side)?.has(bound)) {
      const own = this.fresh();
      this.clause([not(own), literal]);
      this.clause([own, not(literal)]);
      known.set(bound, own[0] / 2);
      this.meanings.set(own[0] / 2, literal);
    }
    return ofVariable(known.get(bound) as number);
  }

  /** A sum with at most one variable, whose weight is 1 or −1. */
  single(sum: Sum): Sum {
    if (this.isFixed(sum)) return fixed(this.lo(sum));
    if (sum.variables.length === 1 && Math.abs(sum.weights[0]) === 1) return sum;
    if (sum.weights[0] < 0) return times(this.single(times(sum, -1)), -1);
    this.checkSize(times(sum, 2));
    const [key, terms] = [keyOf(sum), shift(sum, -sum.constant)];
    if (!this.totals.has(key)) {
      const variable = this.variable(this.lo(terms), this.hi(terms));
      this.equate(TRUE, total([terms, ofVariable(variable)], [1, -1]));
      this.totals.set(key, variable);
    }
    return shift(ofVariable(this.totals.get(key) as number), sum.constant);
  }

  view(sum: Sum): View {
    const { variables, weights, constant } = this.single(sum);
    return [variables.length === 0 ? 0 : 2 * variables[0] + Number(weights[0] < 0), constant];
  }

  /** Leaves a variable only these ascending values between the first and the last. */
  restrict(variable: number, values: ArrayLike<number>): void {
    this.spend(values.length >> 3);
    for (let index = 1; index < values.length; index++)
      if (values[index] > values[index - 1] + 1) this.exclude(variable, values[index - 1] + 1, values[index] - 1);
  }

  /** Rules out a variable's values from `first` to `last`, which then need no booleans. */
  exclude(variable: number, first: number, last: number): void {
    const holes = this.holes.get(variable) ?? new Set<number>();
    if (first === last && holes.has(first)) return;
    for (let value = first; value <= last && last - first < WIDEST_HOLE; value++) holes.add(value);
    this.holes.set(variable, holes);
    this.clause([
      [2 * variable + 1, 1 - first],
      [2 * variable, last + 1],
    ]);
  }

  /** The values that have booleans, as a formula lists them. */
  valueBooleans(): Pick<Formula, "valueStarts" | "values" | "valueSides"> {
    const valueStarts = new Int32Array(this.variableCount + 1);
    const values: number[] = [];
    const sides: number[] = [];
    for (let variable = 0; variable < this.variableCount; variable++) {
      const known = this.equalities.get(variable);
      if (known) {
        for (const value of [...known.keys()].sort((a, b) => a - b)) {
          values.push(value);
          sides.push((known.get(value) as Literal)[0]);
        }
      }
      valueStarts[variable + 1] = values.length;
    }
    return { valueStarts, values: new Float64Array(values), valueSides: new Int32Array(sides) };
  }

  private hasValue(variable: number, value: number): Literal {
    if (!Number.isInteger(value)) return FALSE;
    const known = this.equalities.get(variable) ?? new Map<number, Literal>();
    let literal = known.get(value);
    if (literal) return literal;
    if (this.holes.get(variable)?.has(value)) {
      // Phases count a variable's values by these.
      this.equalities.set(variable, known.set(value, FALSE));
      return FALSE;
    }
    literal = this.fresh();
    const otherwise = [literal];
    for (let negated = 0; negated < 2; negated++) {
      const bound: Literal = [2 * variable + negated, negated ? 0 - value : value];
      if (this.holds(bound)) continue;
      this.add(Rule.Clause, [not(literal), bound]);
      otherwise.push(not(bound));
    }
    this.add(Rule.Clause, otherwise);
    this.equalities.set(variable, known.set(value, literal));
    return literal;
  }

  private defined(key: string, define: (literal: Literal) => void): Literal {
    let literal = this.literals.get(key);
    if (literal) return literal;
    literal = this.fresh();
    define(literal);
    this.literals.set(key, literal);
    return literal;
  }

  private checkSize({ variables, weights, constant }: Sum): void {
    let size = Math.abs(constant);
    for (let term = 0; term < variables.length; term++)
      size += Math.abs(weights[term]) * Math.max(-this.lows[2 * variables[term]], -this.lows[2 * variables[term] + 1]);
    if (!(size <= LARGEST)) throw new Inexpressible();
  }
}
