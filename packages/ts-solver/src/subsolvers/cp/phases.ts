import {
  type Branching,
  type Formula,
  type Host,
  Request,
  ValueChoice,
  VariableChoice,
} from "@scree/core-model/backend";
import type { Random } from "../../util/random.js";
import type { Activity } from "./activity.js";
import { Literal, type Trail } from "./core/trail.js";

/**
 * The branching that a user asks for. The first phase that still has an open variable picks one by its rule, and then a
 * value or half of the domain. A decision is one bound, so a value inside a domain takes two decisions in a row.
 */
export class Phases {
  /** A value inside a domain takes two bounds, of which the second may be waiting. */
  private readonly first = new Literal();
  private readonly second = new Literal();
  private waiting = false;
  /** By variable: whether it is among the starts that are being ranked. */
  private readonly members: Uint8Array;
  /** The values of a path's fixed views. */
  private readonly successors = new Set<number>();

  constructor(
    private readonly formula: Formula,
    private readonly trail: Trail,
    private readonly activity: Activity,
    private readonly random: Random,
    private readonly host: Host | undefined,
  ) {
    this.members = new Uint8Array(formula.branchings.length > 0 ? formula.roles.length : 0);
  }

  /** Writes a decision to `next`. False once all phases are done. */
  next(next: Literal): boolean {
    const { trail, first, second, waiting } = this;
    const { branchings } = this.formula;
    this.waiting = false;
    if (waiting && trail.holds(first.side, first.bound) && trail.isOpen(second.side, second.bound))
      return next.become(second.side, second.bound);
    for (let index = 0; index < branchings.length; index++) {
      const phase = branchings[index];
      const found =
        phase.variable === VariableChoice.User
          ? this.ask(phase, index, next)
          : phase.variable === VariableChoice.Rank
            ? this.rank(phase, next)
            : this.choose(phase, next);
      if (found) return true;
    }
    return false;
  }

  /** The least goes first. */
  private keyOf(choice: VariableChoice, { sides, offsets }: Branching, index: number): number {
    const side = sides[index];
    const min = this.trail.min(side, offsets[index]);
    const max = this.trail.max(side, offsets[index]);
    switch (choice) {
      case VariableChoice.Random:
        return this.random.fraction();
      case VariableChoice.SmallestDomain:
        return this.sizeOfDomain(side);
      case VariableChoice.LargestDomain:
        return 0 - this.sizeOfDomain(side);
      case VariableChoice.LowestMin:
        return min;
      case VariableChoice.HighestMin:
        return 0 - min;
      case VariableChoice.LowestMax:
        return max;
      case VariableChoice.HighestMax:
        return 0 - max;
      case VariableChoice.LargestRegret:
        return this.trail.lows[side] - this.valueAt(side, 1);
      case VariableChoice.MostConflicts:
        return this.sizeOfDomain(side) / (1 + this.activity.recent(side >> 1));
      case VariableChoice.Path:
        return this.successors.has(index) ? 0 : 1;
      default:
        return 0;
    }
  }

  /** The values between a side's bounds that it is known not to have, in ascending order. */
  private holesOf(side: number): number[] {
    const { trail } = this;
    const { valueStarts, values, valueSides } = this.formula;
    const holes: number[] = [];
    for (let at = valueStarts[side >> 1]; at < valueStarts[(side >> 1) + 1]; at++) {
      const value = side & 1 ? 0 - values[at] : values[at];
      if (value > trail.min(side, 0) && value < trail.max(side, 0) && trail.fails(valueSides[at], 1)) holes.push(value);
      trail.work += 2;
    }
    return side & 1 ? holes.reverse() : holes;
  }

  private sizeOfDomain(side: number): number {
    return this.trail.max(side, 0) - this.trail.min(side, 0) + 1 - this.holesOf(side).length;
  }

  /** The value that has so many below it. */
  private valueAt(side: number, place: number): number {
    let value = this.trail.lows[side] + place;
    for (const hole of this.holesOf(side)) if (hole <= value) value++;
    return value;
  }

  private nearestTo(side: number, middle: number): number {
    const holes = this.holesOf(side);
    let value = middle;
    for (let step = 1; holes.includes(value); step++) value += step & 1 ? step : -step;
    return value;
  }

  private markSuccessors({ sides, offsets }: Branching): void {
    const { trail, successors } = this;
    successors.clear();
    for (let k = 0; k < sides.length; k++) if (trail.isFixed(sides[k])) successors.add(trail.min(sides[k], offsets[k]));
  }

  private choose(phase: Branching, next: Literal): boolean {
    const { trail } = this;
    const { variable, tie, value, sides } = phase;
    if (variable === VariableChoice.Path || tie === VariableChoice.Path) this.markSuccessors(phase);
    let best = -1;
    let least = Infinity;
    let leastTie = Infinity;
    for (let index = 0; index < sides.length && !(best >= 0 && variable === VariableChoice.First); index++) {
      trail.work += 3;
      if (trail.isFixed(sides[index])) continue;
      const key = this.keyOf(variable, phase, index);
      const tieKey = this.keyOf(tie, phase, index);
      if (key > least || (key === least && tieKey >= leastTie)) continue;
      least = key;
      leastTie = tieKey;
      best = index;
    }
    if (best < 0) return false;
    // The offset plays no part in which value of a view is chosen.
    const side = sides[best];
    const min = trail.min(side, 0);
    const max = trail.max(side, 0);
    const middle = min + Math.floor((max - min) / 2);
    if (value === ValueChoice.LowerHalf) return next.become(side ^ 1, 0 - middle);
    if (value === ValueChoice.UpperHalf) return next.become(side, middle + 1);
    let chosen = value === ValueChoice.Min ? min : max;
    if (value === ValueChoice.Centre) chosen = this.nearestTo(side, middle);
    if (value === ValueChoice.Random)
      chosen = this.valueAt(side, Math.floor(this.random.fraction() * this.sizeOfDomain(side)));
    return this.narrow(side, chosen, chosen, next);
  }

  private narrow(side: number, min: number, max: number, next: Literal): true {
    if (this.trail.holds(side, min)) return next.become(side ^ 1, 0 - max);
    this.first.become(side, min);
    this.second.become(side ^ 1, 0 - max);
    this.waiting = true;
    return next.become(side, min);
  }

  /** Of the two tasks in no order yet that can start earliest, the earlier goes first. */
  private rank({ sides }: Branching, next: Literal): boolean {
    const { trail, members } = this;
    const { lows } = trail;
    const { orders } = this.formula;
    for (let k = 0; k < sides.length; k++) members[sides[k] >> 1] = 1;
    let earliest = Infinity;
    for (let at = 0; at < orders.length; at += 3) {
      if (trail.isFixed(orders[at]) || !members[orders[at + 1] >> 1] || !members[orders[at + 2] >> 1]) continue;
      const start = Math.min(lows[orders[at + 1]], lows[orders[at + 2]]);
      if (start >= earliest) continue;
      earliest = start;
      if (lows[orders[at + 1]] === start) next.become(orders[at], 1);
      else next.become(orders[at] ^ 1, 0);
    }
    for (let k = 0; k < sides.length; k++) members[sides[k] >> 1] = 0;
    trail.work += orders.length;
    return earliest < Infinity;
  }

  /** The host has made sure that its bounds leave some of the domain, but not all. */
  private ask({ sides, offsets }: Branching, index: number, next: Literal): boolean {
    const { trail } = this;
    const { buffer, respond } = this.host as Host;
    let open = false;
    for (let k = 0; k < sides.length; k++) {
      open ||= !trail.isFixed(sides[k]);
      buffer[2 * k] = trail.min(sides[k], offsets[k]);
      buffer[2 * k + 1] = trail.max(sides[k], offsets[k]);
    }
    if (!open) return false;
    trail.work += 500;
    const chosen = respond(Request.Branch, index, 2 * sides.length);
    if (Number.isNaN(chosen)) return false;
    return this.narrow(sides[chosen], buffer[0] - offsets[chosen], buffer[1] - offsets[chosen], next);
  }
}
