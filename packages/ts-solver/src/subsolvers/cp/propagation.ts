import { type Formula, type Host, Rule } from "@scree/core-model/backend";
import { Clauses } from "./core/clauses.js";
import { LinearRows } from "./core/linear-rows.js";
import { Lists, Literals, Queue } from "./core/stores.js";
import { Trail } from "./core/trail.js";
import type { FormulaCodec } from "./formula-codec.js";
import { GraphPropagator } from "./graph-propagator.js";
import { AllDifferent } from "./propagators/all-different.js";
import { Circuit } from "./propagators/circuit.js";
import { Cumulative } from "./propagators/cumulative.js";
import { Disjunctive } from "./propagators/disjunctive.js";
import { HallIntervals } from "./propagators/hall-intervals.js";
import { Minimum } from "./propagators/minimum.js";
import { Product } from "./propagators/product.js";
import type { Propagator } from "./propagators/propagator.js";
import { UserPropagator } from "./propagators/user.js";

/**
 * The most calls of a redundant rule to skip in a row. More saves time where it never helps, and misses more where it
 * does.
 */
const LONGEST_REST = 64;
/** How much to load or propagate between looks at the clock. */
const RULES_AT_ONCE = 512;
const WORK_AT_ONCE = 200_000;
/** Complete search gives up at a trail this long, which takes some hundred megabytes. */
const MOST_ENTRIES = 8_000_000;
/** What each call that finds nothing adds to the calls to skip. */
const REST_GROWTH = 0.25;

const enum Flag {
  Queued = 1,
  Slow = 2,
  Optional = 4,
}

/**
 * Runs a formula's rules to a fixpoint or a conflict. Each new bound on the trail first visits its clauses and edges,
 * and then wakes the other rules on its variable. Those wait in two queues, so that slow ones run only when the quick
 * ones are done. A redundant rule that keeps finding nothing is skipped more and more often.
 */
export class Propagation {
  readonly trail: Trail;
  readonly clauses: Clauses;
  readonly rows: LinearRows;
  /** Whether bounds have crept along for longer than there is memory for. */
  flooded = false;

  private loadedCount = 0;
  /** By rule. A row has no propagator, and the place −1. */
  private readonly flags: Uint8Array;
  private readonly places: Int32Array;
  private readonly propagators: Propagator[] = [];
  /** For one that is optional: how many calls to skip after a fruitless one, and how many are left of those. */
  private readonly rests: Float64Array;
  private readonly resting: Uint8Array;
  /** By side: the rules to wake when it rises. */
  private readonly listeners: Lists;
  private readonly users: UserPropagator[] = [];
  private readonly quick: Queue;
  private readonly slow: Queue;
  private readonly open = new Literals();
  /** The first entry that has not been followed up. */
  private head = 0;

  constructor(
    private readonly formula: Formula,
    private readonly codec: FormulaCodec,
  ) {
    const count = formula.kinds.length;
    this.trail = new Trail(formula.lows);
    this.clauses = new Clauses(formula, this.trail);
    this.rows = new LinearRows(formula, this.trail);
    this.flags = new Uint8Array(count);
    this.places = new Int32Array(count);
    this.rests = new Float64Array(count);
    this.resting = new Uint8Array(count);
    this.listeners = new Lists(formula.lows.length, 1, formula.sides.length >> 1);
    this.quick = new Queue(count);
    this.slow = new Queue(count);
    if (codec.graph.program.directions.audited) this.trail.auditor = codec.graph.operators.host;
  }

  get loaded(): boolean {
    return this.loadedCount === this.flags.length;
  }

  get settled(): boolean {
    return this.head === this.trail.entries.length && this.quick.length === 0 && this.slow.length === 0;
  }

  /** Takes in some more of the rules. False for a conflict. */
  load(): boolean {
    const { trail } = this;
    const { starts, kinds } = this.formula;
    const end = trail.work + WORK_AT_ONCE;
    for (let count = 0; count < RULES_AT_ONCE && trail.work < end && !this.loaded; count++) {
      const rule = this.loadedCount++;
      trail.work += 50 * (starts[rule + 1] - starts[rule]);
      if (kinds[rule] !== Rule.Clause) this.addRule(rule);
      else if (!this.addClause(rule)) return false;
    }
    return true;
  }

  /** False for a conflict. It also returns after some work, so that the clock can be looked at. */
  run(): boolean {
    const { trail, clauses, rows, quick, slow } = this;
    const { entries, latest } = trail;
    const { starts, ends, ints } = this.listeners;
    for (const end = trail.work + WORK_AT_ONCE; trail.work < end; ) {
      if (this.head < entries.length) {
        const entry = this.head++;
        const side = entries.sides[entry];
        // A later entry of the same side does all but the clauses for both.
        const last = latest[side] === entry;
        if (!clauses.propagate(entry) || (last && !rows.follow(side))) return false;
        trail.work += 10 + 2 * (ends[side] - starts[side]);
        if (last) for (let at = starts[side]; at < ends[side]; at++) this.wake(ints[2 * at]);
        continue;
      }
      const queue = quick.length > 0 ? quick : slow;
      if (queue.length === 0) break;
      if (!this.call(queue.take())) return false;
    }
    this.flooded = entries.length + (trail.premises.length >> 2) > MOST_ENTRIES;
    if (trail.level === 0 && this.head === entries.length) {
      trail.forgetHistory();
      this.head = 0;
    }
    return true;
  }

  /** Call after the trail has gone back. */
  rewind(): void {
    const { trail, flags, quick, slow, users } = this;
    this.head = Math.min(this.head, trail.entries.length);
    while (quick.length > 0) flags[quick.take()] &= ~Flag.Queued;
    while (slow.length > 0) flags[slow.take()] &= ~Flag.Queued;
    for (let k = 0; k < users.length; k++) users[k].keptLevel = Math.min(users[k].keptLevel, trail.level);
  }

  private addClause(rule: number): boolean {
    const { trail, open } = this;
    const { starts, sides, numbers } = this.formula;
    open.length = 0;
    for (let at = starts[rule]; at < starts[rule + 1]; at++) {
      if (trail.holds(sides[at], numbers[at])) return true;
      if (!trail.fails(sides[at], numbers[at])) open.push(sides[at], numbers[at]);
    }
    if (open.length < 2) return open.length === 1 && trail.assume(open.sides[0], open.bounds[0]);
    this.clauses.add(open, 0);
    return true;
  }

  private addRule(rule: number): void {
    const { starts, kinds, sides } = this.formula;
    const isRow = kinds[rule] === Rule.Row;
    this.places[rule] = -1;
    if (!isRow) {
      const propagator = this.create(rule);
      this.places[rule] = this.propagators.push(propagator) - 1;
      this.flags[rule] = (propagator.slow ? Flag.Slow : 0) | (propagator.optional ? Flag.Optional : 0);
    }
    this.wake(rule);
    if (isRow && this.rows.addDifference(rule)) return;
    for (let at = starts[rule]; at < starts[rule + 1]; at++)
      for (let flip = 0; flip < (isRow ? 1 : 2) && sides[at] > 1; flip++) this.listen(sides[at] ^ flip, rule);
  }

  private listen(side: number, rule: number): void {
    const { listeners } = this;
    const end = listeners.ends[side];
    if (end > listeners.starts[side] && listeners.ints[2 * end - 2] === rule) return;
    const at = listeners.append(side);
    listeners.ints[2 * at] = rule;
  }

  private create(rule: number): Propagator {
    const { formula, trail } = this;
    switch (formula.kinds[rule] as Rule) {
      case Rule.Least:
        return new Minimum(formula, rule, trail);
      case Rule.Product:
        return new Product(formula, rule, trail);
      case Rule.Distinct:
        return new AllDifferent(formula, rule, trail);
      case Rule.Hall:
        return new HallIntervals(formula, rule, trail);
      case Rule.Circuit:
        return new Circuit(formula, rule, trail);
      case Rule.Disjunctive:
        return new Disjunctive(formula, rule, trail);
      case Rule.Cumulative:
        return new Cumulative(formula, rule, trail);
      case Rule.User: {
        const user = new UserPropagator(formula, rule, trail, this.codec.graph.operators.host as Host);
        this.users.push(user);
        return user;
      }
      default:
        return new GraphPropagator(formula, rule, trail, this.codec);
    }
  }

  private wake(rule: number): void {
    const flags = this.flags[rule];
    if ((flags & Flag.Queued) !== 0) return;
    this.flags[rule] = flags | Flag.Queued;
    ((flags & Flag.Slow) !== 0 ? this.slow : this.quick).push(rule);
  }

  private call(rule: number): boolean {
    const { trail, flags, rests, resting } = this;
    flags[rule] &= ~Flag.Queued;
    if (this.places[rule] < 0) return this.rows.propagate(rule);
    if (trail.level > 0 && resting[rule] > 0) {
      resting[rule]--;
      return true;
    }
    const before = trail.entries.length;
    trail.rule = rule;
    const consistent = this.propagators[this.places[rule]].propagate();
    if ((flags[rule] & Flag.Optional) === 0) return consistent;
    const fruitful = !consistent || trail.entries.length > before;
    rests[rule] = fruitful ? rests[rule] / 2 : Math.min(LONGEST_REST, rests[rule] + REST_GROWTH);
    resting[rule] = rests[rule];
    return consistent;
  }
}
