import { Rule } from "../../../program.js";
import { finish, type Task } from "../../../support/task.js";
import { type Literal, type Sum, sharesVariable, TooLarge, weakestOf } from "./sums.js";

/** A rule with more parts than this is written in steps, between which the thread is free. */
const MOST_AT_ONCE = 100;

/**
 * The variables and rules of a formula under construction, in the columns of `Formula`. It counts the numbers that they
 * take, and throws `TooLarge` past its limit. A clause of one literal becomes a bound, so later rules see narrower domains.
 */
export class FormulaStore {
  /** By side: its least value. */
  readonly lows: number[] = [0, 0];
  readonly kinds: Rule[] = [];
  readonly starts: number[] = [0];
  readonly sides: number[] = [];
  readonly numbers: number[] = [];
  private spent = 0;
  private readonly unfinished: Task<void>[] = [];

  constructor(private readonly limit: number) {}

  get variableCount(): number {
    return this.lows.length / 2;
  }

  /** Gives up at once if that much more cannot fit. */
  expect(size: number): void {
    if (this.spent + size > this.limit) throw new TooLarge();
  }

  spend(size: number): void {
    this.expect(size);
    this.spent += size;
  }

  /** Writes a small rule at once, and leaves a large one to `flush`. */
  write(parts: number, rule: Task<void>): void {
    if (parts <= MOST_AT_ONCE) finish(rule);
    else this.unfinished.push(rule);
  }

  *flush(): Task<void> {
    for (let rule = this.unfinished.shift(); rule; rule = this.unfinished.shift()) yield* rule;
  }

  variable(lo: number, hi: number): number {
    this.spend(1);
    return this.lows.push(lo + 0, 0 - hi) / 2 - 1;
  }

  fresh(): Literal {
    return [2 * this.variable(0, 1), 1];
  }

  add(kind: Rule, entries: readonly (readonly [number, number])[]): void {
    this.spend(entries.length);
    this.kinds.push(kind);
    for (let i = 0; i < entries.length; i++) {
      this.sides.push(entries[i][0]);
      this.numbers.push(entries[i][1]);
    }
    this.starts.push(this.sides.length);
  }

  lo({ variables, weights, constant }: Sum, sign = 1): number {
    let sum = sign * constant;
    for (let term = 0; term < variables.length; term++) {
      const weight = sign * weights[term];
      sum += Math.abs(weight) * this.lows[2 * variables[term] + Number(weight < 0)];
    }
    return sum;
  }

  hi(sum: Sum): number {
    return 0 - this.lo(sum, -1);
  }

  isFixed(sum: Sum): boolean {
    return this.lo(sum) === this.hi(sum);
  }

  holds(literal: Literal): boolean {
    return this.lows[literal[0]] >= literal[1];
  }

  fails(literal: Literal): boolean {
    return this.lows[literal[0] ^ 1] + literal[1] > 0;
  }

  clause(given: readonly Literal[]): void {
    const open: Literal[] = [];
    for (let i = 0; i < given.length; i++) {
      if (this.holds(given[i])) return;
      if (!this.fails(given[i])) open.push(given[i]);
    }
    const literals = open.length > 1 && sharesVariable(open) ? weakestOf(open) : open;
    if (literals?.length === 1) this.lows[literals[0][0]] = literals[0][1];
    else if (literals) this.add(Rule.Clause, literals);
  }
}
