import { type Formula, Role } from "@scree/core-model/backend";
import type { Random } from "../../util/random.js";
import type { Activity } from "./activity.js";
import type { Literal, Trail } from "./core/trail.js";

/** A domain this wide is halved, as trying its values in turn would never end. */
const WIDE = 1000;
/** How many variables to set up between looks at the clock. */
const VARIABLES_AT_ONCE = 4096;
/** The scale of the first scores, far below that of one conflict, and how much they differ between searches. */
const FIRST_SCORE = 1e-6;
const FIRST_SCORE_NOISE = 0.2;
/** What a conflict adds to a score falls with this power of the variable's width. */
const WIDTH_EXPONENT = 0.3;

/**
 * Chooses the next decision: the variable of the highest activity, split where it last took part in a conflict. The
 * branch goes towards its value in the best solution, or else the value that it had last (phase saving; Pipatsrisawat
 * and Darwiche 2007). Variables that follow from others come last, in order.
 */
export class Brancher {
  /** By variable: its value in the best solution, or NaN. */
  readonly guide: Float64Array;
  guided = true;

  private readonly saved: Float64Array;
  /** By variable: whether it is chosen by its activity. */
  private readonly ranked: Uint8Array;
  /** All variables before this one are fixed. */
  private swept = 1;
  private loadedCount = 1;

  /** If `listing`, the variables that tell solutions apart come before all others. */
  constructor(
    private readonly formula: Formula,
    private readonly trail: Trail,
    private readonly activity: Activity,
    private readonly listing: boolean,
    private readonly random: Random,
  ) {
    const { roles, identity } = formula;
    this.guide = new Float64Array(roles.length).fill(Number.NaN);
    this.saved = new Float64Array(roles.length).fill(-Infinity);
    this.ranked = new Uint8Array(roles.length);
    for (let k = 0; listing && k < identity.length; k++) this.ranked[identity[k]] = 1;
  }

  get loaded(): boolean {
    return this.loadedCount === this.guide.length;
  }

  /** Takes in some more of the variables. */
  load(): void {
    const { activity, ranked } = this;
    const end = Math.min(ranked.length, this.loadedCount + VARIABLES_AT_ONCE);
    for (let variable = this.loadedCount; variable < end; variable++) {
      const role: Role = this.formula.roles[variable];
      if (!this.listing && (role === Role.Free || role === Role.Start)) ranked[variable] = 1;
      // At first the decisions come before what follows from them, in an order that differs between searches.
      activity.scores[variable] = (FIRST_SCORE * (1 + FIRST_SCORE_NOISE * this.random.fraction())) / variable;
      // A wide variable would gather the conflicts of all its bounds, and crowd out the choices that settle it.
      activity.weights[variable] =
        Math.max(1, -this.formula.lows[2 * variable + 1] - this.formula.lows[2 * variable]) ** -WIDTH_EXPONENT;
      if (ranked[variable] === 1) activity.insert(variable);
    }
    this.trail.work += 10 * (end - this.loadedCount);
    this.loadedCount = end;
  }

  undo(side: number): void {
    if (!this.trail.isFixed(side)) return;
    const variable = side >> 1;
    this.saved[variable] = this.trail.lows[2 * variable];
    if (this.ranked[variable] === 1) this.activity.insert(variable);
    if (variable < this.swept) this.swept = variable;
  }

  /** A start that should have followed from the order of tasks has led to a conflict, so it is branched on too. */
  promote(variable: number): void {
    if (this.formula.roles[variable] !== Role.OrderedStart) return;
    this.ranked[variable] = 1;
    this.activity.insert(variable);
  }

  /** Writes a decision to `next`. False if there is none. */
  nextRanked(next: Literal): boolean {
    const { activity, trail } = this;
    for (; activity.size > 0; activity.pop()) {
      trail.work += 30;
      if (!trail.isFixed(2 * activity.top)) return this.split(activity.top, next);
    }
    return false;
  }

  /** The other variables in order, each after those that it follows from. */
  nextOther(next: Literal): boolean {
    const { trail } = this;
    for (; this.swept < this.guide.length; this.swept++) {
      const side = 2 * this.swept;
      trail.work++;
      if (!trail.isFixed(side)) return next.become(side + 1, 0 - trail.lows[side]);
    }
    return false;
  }

  private split(variable: number, next: Literal): true {
    const min = this.trail.lows[2 * variable];
    const max = 0 - this.trail.lows[2 * variable + 1];
    const target = this.guided && !Number.isNaN(this.guide[variable]) ? this.guide[variable] : this.saved[variable];
    let pivot = this.activity.pivots[variable];
    if (pivot <= min || pivot > max) {
      const creeping = pivot > -Infinity && max - min > WIDE && (target <= min || target >= max);
      pivot = creeping ? max - Math.floor((max - min) / 2) : Math.min(Math.max(target, min + 1), max);
    }
    return target >= pivot ? next.become(2 * variable, pivot) : next.become(2 * variable + 1, 1 - pivot);
  }
}
