import { Stack } from "../../util/stack.js";
import type { Activity } from "./activity.js";
import { grown, Literals } from "./core/stores.js";
import { Reason, type Trail } from "./core/trail.js";
import type { Propagation } from "./propagation.js";

/** How far back to look for proof that a literal is implied. Deeper gives slightly shorter clauses for more work. */
const DEEPEST = 8;

const enum Verdict {
  Unknown,
  Implied,
  Needed,
}

/**
 * Learns a clause from a conflict (Ohrimenko, Stuckey and Codish 2009). Going back along the trail, it replaces each
 * bound of the conflict's level by its premises until only one is left, the first unique implication point. Literals
 * that the others imply are then dropped.
 *
 * The clause holds in every solution, and after the jump back all its literals but the first are false.
 */
export class ConflictAnalysis {
  /** The literal that the clause sets comes first, and then one of the level to go back to. */
  readonly clause = new Literals();
  backLevel = 0;
  /** How many levels it spans. */
  glue = 0;

  private readonly trail: Trail;
  private level = 0;
  private readonly premises = new Literals();
  /** By entry of the conflict's level: the bound that is needed of it. */
  private needs = new Float64Array(0);
  /** By side: a literal of a lower level that the clause holds the negation of, and its entry; and the sides that have one. */
  private readonly keptBounds: Float64Array;
  private readonly keptEntries: Int32Array;
  private readonly sides = new Stack();
  /** By entry, and the entries that have one. */
  private verdicts = new Uint8Array(0);
  private readonly judged = new Stack();
  /** By level: whether the clause has a literal of it. */
  private levels = new Uint8Array(0);

  constructor(
    private readonly propagation: Propagation,
    private readonly activity: Activity,
  ) {
    this.trail = propagation.trail;
    this.keptBounds = new Float64Array(this.trail.lows.length).fill(-Infinity);
    this.keptEntries = new Int32Array(this.trail.lows.length);
  }

  /** The highest level that the trail's conflict depends on. Call it before `learn`. */
  begin(): number {
    const { trail, premises } = this;
    const { refused, entries, roots } = trail;
    const { reason, first, second } = trail.refusal;
    premises.length = 0;
    // The refused bound may overshoot the opposite one. A row is asked to explain only the weakest bound that still
    // fails. Any other explanation is fixed, so there the opposite bound is weakened instead.
    const bound = reason === Reason.Row && second >= 0 ? 1 - trail.lows[refused.side ^ 1] : refused.bound;
    this.explain(reason, first, second, refused.side, bound, entries.length);
    premises.push(refused.side ^ 1, 1 - bound);
    const { sides, bounds } = premises;
    let level = 0;
    for (let at = 0; at < premises.length; at++)
      if (bounds[at] > roots[sides[at]]) level = Math.max(level, entries.levels[trail.entryOf(sides[at], bounds[at])]);
    this.level = level;
    return level;
  }

  learn(): void {
    const { trail } = this;
    const { entries } = trail;
    if (this.needs.length < entries.length) {
      this.needs = new Float64Array(entries.sides.length).fill(-Infinity);
      this.verdicts = new Uint8Array(entries.sides.length);
    }
    const { needs } = this;
    let position = entries.length;
    for (let open = this.takePremises(); ; open += this.takePremises()) {
      const from = --position;
      while (needs[position] === -Infinity) position--;
      trail.work += from - position;
      const bound = needs[position];
      needs[position] = -Infinity;
      if (--open === 0) {
        this.writeClause(entries.sides[position], bound);
        break;
      }
      this.explain(
        entries.reasons[position],
        entries.firsts[position],
        entries.seconds[position],
        entries.sides[position],
        bound,
        position,
      );
    }
    this.activity.decay();
  }

  private explain(reason: Reason, first: number, second: number, side: number, bound: number, position: number): void {
    const { trail, premises, propagation } = this;
    if (reason === Reason.Row) {
      propagation.rows.explain(first, second, bound, position, premises);
      return;
    }
    const before = premises.length;
    if (reason === Reason.Premises) {
      const { sides, bounds } = trail.premises;
      for (let at = first; at < second; at++) premises.push(sides[at], bounds[at]);
    } else if (reason === Reason.Clause) {
      const { clauses } = propagation;
      const { sides, bounds } = clauses.literals;
      const end = clauses.starts[first] + clauses.sizes[first];
      for (let at = clauses.starts[first]; at < end; at++)
        if (sides[at] !== side) premises.push(sides[at] ^ 1, 1 - bounds[at]);
      clauses.noteUse(first);
    }
    trail.work += 20 + 8 * (premises.length - before);
  }

  /** Gives how many more entries of the conflict's level are needed. */
  private takePremises(): number {
    const { trail, premises, needs, keptBounds, activity } = this;
    const { sides, bounds, length } = premises;
    let added = 0;
    for (let at = 0; at < length; at++) {
      const side = sides[at];
      const bound = bounds[at];
      if (bound <= trail.roots[side] || keptBounds[side] >= bound) continue;
      const entry = trail.entryOf(side, bound);
      if (trail.entries.levels[entry] === this.level) {
        if (needs[entry] === -Infinity) {
          added++;
          activity.bump(side, bound);
        }
        if (bound > needs[entry]) needs[entry] = bound;
        continue;
      }
      if (keptBounds[side] === -Infinity) {
        this.sides.push(side);
        activity.bump(side, bound);
      }
      keptBounds[side] = bound;
      this.keptEntries[side] = entry;
    }
    premises.length = 0;
    return added;
  }

  private writeClause(lastSide: number, lastBound: number): void {
    if (this.levels.length < this.level) this.levels = grown(this.levels, this.level);
    const { clause, sides, levels, keptBounds, keptEntries, judged } = this;
    const levelOf = this.trail.entries.levels;
    for (let k = 0; k < sides.length; k++) levels[levelOf[keptEntries[sides.items[k]]]] = 1;
    clause.length = 0;
    clause.push(lastSide ^ 1, 1 - lastBound);
    for (let k = 0; k < sides.length; k++) {
      const side = sides.items[k];
      if (side !== lastSide && !this.isImplied(keptEntries[side], keptBounds[side], 0))
        clause.push(side ^ 1, 1 - keptBounds[side]);
    }
    this.backLevel = 0;
    this.glue = 1;
    for (let at = 1; at < clause.length; at++) {
      const level = levelOf[keptEntries[clause.sides[at] ^ 1]];
      this.glue += levels[level];
      levels[level] = 0;
      if (level <= this.backLevel) continue;
      clause.swap(1, at);
      this.backLevel = level;
    }
    for (let k = 0; k < sides.length; k++) {
      keptBounds[sides.items[k]] = -Infinity;
      levels[levelOf[keptEntries[sides.items[k]]]] = 0;
    }
    for (let k = 0; k < judged.length; k++) this.verdicts[judged.items[k]] = Verdict.Unknown;
    sides.clear();
    judged.clear();
  }

  /** Whether earlier literals of the clause imply a bound (Sörensson and Biere 2009). */
  private isImplied(entry: number, needed: number, depth: number): boolean {
    const { trail, premises, verdicts } = this;
    const { entries } = trail;
    const reason: Reason = entries.reasons[entry];
    if (reason === Reason.Decision || depth > DEEPEST || this.levels[entries.levels[entry]] === 0) return false;
    const from = premises.length;
    this.explain(reason, entries.firsts[entry], entries.seconds[entry], entries.sides[entry], needed, entry);
    let implied = true;
    for (let at = from; implied && at < premises.length; at++) {
      const side = premises.sides[at];
      const bound = premises.bounds[at];
      if (bound <= trail.roots[side] || (this.keptBounds[side] >= bound && this.keptEntries[side] < entry)) continue;
      const earlier = trail.entryOf(side, bound);
      if (verdicts[earlier] === Verdict.Unknown) {
        this.judged.push(earlier);
        verdicts[earlier] = this.isImplied(earlier, entries.bounds[earlier], depth + 1)
          ? Verdict.Implied
          : Verdict.Needed;
      }
      implied = verdicts[earlier] === Verdict.Implied;
    }
    premises.length = from;
    return implied;
  }
}
