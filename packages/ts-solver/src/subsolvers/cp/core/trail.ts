import { type Host, Request } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../../../util/numbers.js";
import { Stack } from "../../../util/stack.js";
import { grown, Literals } from "./stores.js";

// Negations are written `0 - x` throughout, as V8 allocates a −0 that is passed to a function.

/** Why a bound holds. Two numbers go with it: a clause; a row and where its term lies; or the ends of a run of premises. */
export const enum Reason {
  Decision,
  Clause,
  Row,
  Premises,
}

/** Says that a side is at least a bound. */
export class Literal {
  side = 0;
  bound = DOUBLE_ZERO;

  /** True, for those that answer whether they have found one. */
  become(side: number, bound: number): true {
    this.side = side;
    this.bound = bound;
    return true;
  }
}

/** The bounds that have been set, oldest first. */
class Entries {
  length = 0;
  bounds = new Float64Array(64);
  olds = new Float64Array(64);
  sides = new Int32Array(64);
  /** The entry that set the old bound, or −1. */
  previous = new Int32Array(64);
  levels = new Int32Array(64);
  reasons = new Uint8Array(64);
  firsts = new Int32Array(64);
  seconds = new Int32Array(64);

  grow(): void {
    this.bounds = grown(this.bounds, 0);
    this.olds = grown(this.olds, 0);
    this.sides = grown(this.sides, 0);
    this.previous = grown(this.previous, 0);
    this.levels = grown(this.levels, 0);
    this.reasons = grown(this.reasons, 0);
    this.firsts = grown(this.firsts, 0);
    this.seconds = grown(this.seconds, 0);
  }
}

/**
 * The bounds of all variables, and the reason for each change, so that a conflict can be traced back and undone.
 *
 * A variable has two sides, itself and its negation, and only lower bounds are stored: an upper bound is a lower bound
 * of the other side. A literal says that a side is at least a bound. No literal has to be created, so a wide domain
 * costs nothing (Bit-Monnot 2023). A view is a side plus an offset, which lets one propagator serve shifted and negated
 * variables.
 */
export class Trail {
  /** By side: its bound now and at level 0, and its latest entry or −1. */
  readonly lows: Float64Array;
  readonly roots: Float64Array;
  readonly latest: Int32Array;
  readonly entries = new Entries();
  readonly premises = new Literals();
  /** After a conflict: the false literal that its reason called for. */
  readonly refused = new Literal();
  readonly refusal = { reason: Reason.Decision, first: 0, second: 0 };
  level = 0;
  work = DOUBLE_ZERO;
  /** For tests: who hears of each explanation, and the rule that is propagating. */
  auditor: Host | undefined = undefined;
  rule = -1;

  /** By level: how many entries and premises came before it. */
  private readonly marks = new Stack();
  private stated = 0;

  constructor(given: Float64Array) {
    this.lows = given.slice();
    this.roots = given.slice();
    this.latest = new Int32Array(given.length).fill(-1);
  }

  holds(side: number, bound: number): boolean {
    return this.lows[side] >= bound;
  }

  fails(side: number, bound: number): boolean {
    return this.lows[side ^ 1] + bound > 0;
  }

  isOpen(side: number, bound: number): boolean {
    return !this.holds(side, bound) && !this.fails(side, bound);
  }

  isFixed(side: number): boolean {
    return this.lows[side] + this.lows[side ^ 1] === 0;
  }

  min(side: number, offset: number): number {
    return this.lows[side] + offset;
  }

  max(side: number, offset: number): number {
    return offset - this.lows[side ^ 1];
  }

  /** The first entry of a level above 0. */
  startOf(level: number): number {
    return this.marks.items[2 * level - 2];
  }

  /** False for a conflict. */
  set(side: number, bound: number, reason: Reason, first: number, second: number): boolean {
    const { lows, entries } = this;
    if (lows[side] >= bound) return true;
    if (lows[side ^ 1] + bound > 0) {
      this.refused.become(side, bound);
      this.refusal.reason = reason;
      this.refusal.first = first;
      this.refusal.second = second;
      return false;
    }
    const entry = entries.length++;
    if (entry === entries.sides.length) entries.grow();
    entries.bounds[entry] = bound;
    entries.olds[entry] = lows[side];
    entries.sides[entry] = side;
    entries.previous[entry] = this.latest[side];
    entries.levels[entry] = this.level;
    entries.reasons[entry] = reason;
    entries.firsts[entry] = first;
    entries.seconds[entry] = second;
    this.latest[side] = entry;
    lows[side] = bound;
    if (this.level === 0) this.roots[side] = bound;
    return true;
  }

  /** Sets a bound that has no reason. */
  assume(side: number, bound: number): boolean {
    return this.set(side, bound, Reason.Decision, 0, 0);
  }

  /** Notes a premise for the next `imply`. Only an auditor needs those that are facts. */
  because(side: number, bound: number): void {
    if (bound > this.roots[side] || this.auditor !== undefined) this.premises.push(side, bound);
  }

  becauseMin(side: number): void {
    this.because(side, this.lows[side]);
  }

  becauseMax(side: number): void {
    this.becauseMin(side ^ 1);
  }

  becauseBounds(side: number): void {
    this.becauseMin(side);
    this.becauseMax(side);
  }

  imply(side: number, bound: number): boolean {
    const { premises, stated } = this;
    if (this.holds(side, bound)) premises.length = stated;
    else if (this.auditor !== undefined) this.audit(side, bound, premises, stated);
    this.stated = premises.length;
    this.work += 10 + 3 * (premises.length - stated);
    return this.set(side, bound, Reason.Premises, stated, premises.length);
  }

  /** The premises cannot all hold. Always false. */
  refute(): boolean {
    return this.imply(0, 1);
  }

  audit(side: number, bound: number, given: Literals, from: number): void {
    const { buffer, respond } = this.auditor as Host;
    let length = 0;
    for (let at = from - 1; at < given.length && length + 2 <= buffer.length; at++) {
      buffer[length++] = at < from ? side : given.sides[at];
      buffer[length++] = at < from ? bound : given.bounds[at];
    }
    respond(Request.Audit, this.rule, length);
  }

  openLevel(): void {
    this.marks.push(this.entries.length);
    this.marks.push(this.stated);
    this.level++;
  }

  /** The listener hears of each entry before it goes. */
  backtrack(target: number, listener: { undo(side: number): void }): void {
    if (target >= this.level) return;
    const { entries, marks, lows, latest } = this;
    const { sides, olds, previous } = entries;
    const kept = marks.items[2 * target];
    this.work += 6 * (entries.length - kept);
    for (let entry = entries.length - 1; entry >= kept; entry--) {
      const side = sides[entry];
      listener.undo(side);
      lows[side] = olds[entry];
      latest[side] = previous[entry];
    }
    entries.length = kept;
    this.stated = this.premises.length = marks.items[2 * target + 1];
    marks.length = 2 * target;
    this.level = target;
  }

  /** At level 0, once all has been propagated: facts need no history. */
  forgetHistory(): void {
    const { entries } = this;
    for (let entry = 0; entry < entries.length; entry++) this.latest[entries.sides[entry]] = -1;
    this.stated = this.premises.length = entries.length = 0;
  }

  /** The entry that first made a literal hold, which it must not at level 0. */
  entryOf(side: number, bound: number): number {
    const { olds, previous } = this.entries;
    let entry = this.latest[side];
    while (olds[entry] >= bound) entry = previous[entry];
    return entry;
  }

  /** A side's bound just before an entry. */
  lowBefore(side: number, position: number): number {
    const { olds, previous } = this.entries;
    let low = this.lows[side];
    for (let entry = this.latest[side]; entry >= position; entry = previous[entry]) low = olds[entry];
    return low;
  }
}
