import type { Formula } from "@scree/core-model/backend";
import { quotient } from "./quotient.js";
import { Lists, type Literals } from "./stores.js";
import { Reason, type Trail } from "./trail.js";

/** Where a row's terms start. */
const TERMS = 2;
/** How often to look for a cycle of edges. More often finds one sooner, and slows all other propagation. */
const PUSHES_PER_CHECK = 256;
/** Keeps the count of pushes a small integer. */
const PUSHES_MASK = 2 ** 30 - 1;
const EDGE_WIDTH = 5;

/** While the condition holds, the target is at least the source plus the delay. */
const enum Edge {
  ConditionBound = 0,
  Delay = 1,
  /** Among the integers. */
  ConditionSide = 4,
  Source = 5,
  Target = 6,
  Rule = 7,
  Term = 8,
}

/**
 * Bounds propagation for linear inequalities, each of which may hold only under a condition. A bound that a row sets
 * records just the row, and its explanation is worked out if a conflict asks for it, with premises as weak as the slack
 * allows.
 *
 * Rows that bound the difference of two variables, such as precedences, are kept as the edges of a graph and relaxed
 * directly.
 */
export class LinearRows {
  private readonly starts: Int32Array;
  private readonly sides: Int32Array;
  private readonly numbers: Float64Array;
  /** List `2 * side` has the edges that leave a side, and the next list those that it switches on. */
  private readonly edges: Lists;
  private pushes = 0;

  constructor(
    formula: Formula,
    private readonly trail: Trail,
  ) {
    this.starts = formula.starts;
    this.sides = formula.sides;
    this.numbers = formula.numbers;
    this.edges = new Lists(2 * formula.lows.length, EDGE_WIDTH, formula.kinds.length);
  }

  /** False if the row is no difference, and must be woken like any other rule. */
  addDifference(rule: number): boolean {
    if (!this.isDifference(rule)) return false;
    const { sides, numbers } = this;
    const condition = this.starts[rule];
    for (let k = 0; k < 2; k++) {
      this.addEdge(2 * sides[condition + TERMS + k], rule, k);
      if (!this.trail.holds(sides[condition], numbers[condition])) this.addEdge(2 * sides[condition] + 1, rule, k);
    }
    return true;
  }

  /** Follows the edges that leave a side, and those that it switches on. */
  follow(side: number): boolean {
    const { trail } = this;
    const { lows } = trail;
    const { starts, ends, doubles, ints } = this.edges;
    const list = 2 * side;
    trail.work += 4 + 3 * (((ends[list] - starts[list] + ends[list + 1] - starts[list + 1]) / EDGE_WIDTH) | 0);
    for (let at = starts[list + 1], end = ends[list + 1]; at < end; at += EDGE_WIDTH) {
      if (lows[side] >= doubles[at + Edge.ConditionBound] && !this.relax(at)) return false;
    }
    for (let at = starts[list], end = ends[list]; at < end; at += EDGE_WIDTH) {
      const target = ints[2 * at + Edge.Target];
      const pushed = lows[side] + doubles[at + Edge.Delay];
      if (lows[target] >= pushed) continue;
      const condition = ints[2 * at + Edge.ConditionSide];
      const bound = doubles[at + Edge.ConditionBound];
      if (lows[condition] >= bound) {
        if (!this.relax(at)) return false;
      } else if (lows[target ^ 1] + pushed > 0 && lows[condition ^ 1] + bound <= 0)
        trail.set(condition ^ 1, 1 - bound, Reason.Row, ints[2 * at + Edge.Rule], -1);
    }
    return true;
  }

  propagate(rule: number): boolean {
    const { trail, sides, numbers } = this;
    const { lows } = trail;
    const first = this.starts[rule] + TERMS;
    const end = this.starts[rule + 1];
    const condition = sides[first - TERMS];
    const bound = numbers[first - TERMS];
    if (trail.fails(condition, bound)) return true;
    let slack = numbers[first - 1];
    for (let at = first; at < end; at++) slack -= numbers[at] * lows[sides[at]];
    trail.work += 10 + 3 * (end - first);
    if (slack < 0) return trail.set(condition ^ 1, 1 - bound, Reason.Row, rule, -1);
    if (lows[condition] < bound) return true;
    for (let at = first; at < end; at++) {
      const side = sides[at];
      const low = lows[side];
      if (numbers[at] * (-lows[side ^ 1] - low) > slack)
        trail.set(side ^ 1, 0 - low - quotient(slack, numbers[at]), Reason.Row, rule, at);
    }
    return true;
  }

  /** Adds premises, from before an entry, that are as weak as the bound on a term, or on −1 the condition, allows. */
  explain(rule: number, term: number, bound: number, position: number, premises: Literals): void {
    const { trail, sides, numbers } = this;
    const first = this.starts[rule] + TERMS;
    const end = this.starts[rule + 1];
    const from = premises.length;
    let excess = -numbers[first - 1] - 1;
    for (let at = first; at < end; at++) {
      const low = at === term ? 1 - bound : trail.lowBefore(sides[at], position);
      excess += numbers[at] * low;
      if (at !== term) premises.push(sides[at], low);
    }
    const { bounds } = premises;
    // Dropping a premise is worth more than weakening one, so that is tried for all first.
    for (let pass = 0; pass < 2; pass++) {
      for (let at = first, next = from; at < end && excess > 0; at++) {
        if (at === term) continue;
        const above = bounds[next] - trail.roots[sides[at]];
        const given = above * numbers[at] <= excess ? above : pass === 0 ? 0 : quotient(excess, numbers[at]);
        bounds[next++] -= given;
        excess -= given * numbers[at];
      }
    }
    if (term >= 0) premises.push(sides[first - TERMS], numbers[first - TERMS]);
    trail.work += 10 + 8 * (end - first);
    trail.rule = rule;
    if (trail.auditor === undefined) return;
    if (term >= 0) trail.audit(sides[term] ^ 1, bound, premises, from);
    else trail.audit(sides[first - TERMS] ^ 1, 1 - numbers[first - TERMS], premises, from);
  }

  private isDifference(rule: number): boolean {
    const first = this.starts[rule] + TERMS;
    return this.starts[rule + 1] === first + 2 && this.numbers[first] === 1 && this.numbers[first + 1] === 1;
  }

  /** From the row's term `k` to its other one. */
  private addEdge(list: number, rule: number, k: number): void {
    const { sides, numbers } = this;
    const first = this.starts[rule] + TERMS;
    const at = this.edges.append(list);
    const { doubles, ints } = this.edges;
    doubles[at + Edge.ConditionBound] = numbers[first - TERMS];
    doubles[at + Edge.Delay] = 0 - numbers[first - 1];
    ints[2 * at + Edge.ConditionSide] = sides[first - TERMS];
    ints[2 * at + Edge.Source] = sides[first + k];
    ints[2 * at + Edge.Target] = sides[first + 1 - k] ^ 1;
    ints[2 * at + Edge.Rule] = rule;
    ints[2 * at + Edge.Term] = first + 1 - k;
  }

  private relax(at: number): boolean {
    const { trail } = this;
    const { doubles, ints } = this.edges;
    const target = ints[2 * at + Edge.Target];
    const pushed = trail.lows[ints[2 * at + Edge.Source]] + doubles[at + Edge.Delay];
    if (trail.holds(target, pushed)) return true;
    if (!trail.set(target, pushed, Reason.Row, ints[2 * at + Edge.Rule], ints[2 * at + Edge.Term])) return false;
    trail.work += 10;
    this.pushes = (this.pushes + 1) & PUSHES_MASK;
    return this.pushes % PUSHES_PER_CHECK !== 0 || !this.refuteCycle(target);
  }

  /**
   * Edges that go round with a positive delay would push their bounds up a step at a time for as long as the domains
   * last, so such a cycle is made a conflict. Longer cycles are looked for less often.
   */
  private refuteCycle(start: number): boolean {
    const { trail, sides, numbers } = this;
    const { reasons, firsts, seconds } = trail.entries;
    const longest = Math.min(this.pushes & -this.pushes, trail.lows.length);
    for (let pass = 0; pass < 2; pass++) {
      let gain = 0;
      let side = start;
      let steps = 0;
      do {
        const entry = trail.latest[side];
        if (entry < 0 || reasons[entry] !== Reason.Row || ++steps > longest) return false;
        if (seconds[entry] < 0 || !this.isDifference(firsts[entry])) return false;
        const first = this.starts[firsts[entry]] + TERMS;
        if (pass === 1) trail.because(sides[first - TERMS], numbers[first - TERMS]);
        gain -= numbers[first - 1];
        side = sides[2 * first + 1 - seconds[entry]];
      } while (side !== start);
      if (gain <= 0) return false;
    }
    trail.rule = -1;
    return !trail.refute();
  }
}
