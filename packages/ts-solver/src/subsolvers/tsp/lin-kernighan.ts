// The local search of Lin and Kernighan (1973) with 3-opt steps (Helsgaun 2000), and the kicks between its descents.
//
// A chain starts by removing the leg from t1 to t2. Each step adds and removes legs among near neighbours while the
// gain so far stays positive, and never removes a leg that the chain has added. The chain ends as soon as closing the
// tour shortens it, and is undone otherwise. Steps are made of 2-opt flips, so there is always one tour. Only cities
// whose legs have changed start new chains.

import type { Program, TourGuide } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import { Legs } from "../../graph/values/legs.js";
import { meanLeg } from "../../graph/values/mean-leg.js";
import type { Operators } from "../../graph/values/operators.js";
import { assertClose } from "../../util/debug/assert.js";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import type { Random } from "../../util/random.js";
import { Stack } from "../../util/stack.js";
import { checkedLength } from "./checks.js";
import { TwoLevelList } from "./two-level-list.js";

/**
 * The steps from neighbour to neighbour between the cuts of a kick: the least, and the most that are added. A wider
 * kick is undone less often by the next descent, but takes longer to repair.
 */
const LEAST_KICK_STEPS = 3;
const EXTRA_KICK_STEPS = 64;
/** The most steps in a chain. Deeper chains find a few more gains, and make each failure dearer. */
const MOST_DEPTH = 30;

/**
 * The 3-opt move from t1 and t2 that removes t3t4 and t5t6. It is `straight` if removing t3t4 alone would make a 2-opt
 * move, and `onward` if t6 follows t5 as t2 follows t1. Without a t5 it is that 2-opt move.
 */
class Step {
  t3 = -1;
  t4 = -1;
  t5 = -1;
  t6 = -1;
  straight = false;
  onward = false;
  /** The chain's gain after it, before the leg that closes the tour. */
  gain = 0.5;
}

export class LinKernighan {
  readonly tour: TwoLevelList;
  readonly legs: Legs;
  /** What the flips since the last `keep` or `undo` add to the length. */
  change = DOUBLE_ZERO;
  /** About the length of a leg to a neighbour. */
  readonly scale: number = 0.5;
  /** Gains below this are rounding errors. */
  private readonly leastGain: number = 0.5;
  private readonly width: number;
  private readonly candidates: Int32Array;
  private readonly candidateCosts: Float64Array;
  /** Four cities for each flip. */
  private readonly journal = new Stack();
  /** Two cities for each leg that the chain has put in, and may not take out again. */
  private readonly added = new Int32Array(4 * MOST_DEPTH);
  private addedCount = 0;
  private readonly best = new Step();
  /** What the chain has gained, before the step and after its first half. V8 would allocate them as arguments. */
  private gain = 0.5;
  private halfway = 0.5;
  private readonly cuts = new Int32Array(4);
  /** The active cities, from which a chain might succeed, in a circular queue. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;

  constructor(
    program: Program,
    { table, width, neighbours }: TourGuide,
    private readonly size: number,
    private readonly meter: Pick<Operators, "work">,
  ) {
    this.tour = new TwoLevelList(size);
    this.legs = new Legs(program.tables[table], undefined, size);
    this.width = width | 0;
    this.candidates = neighbours;
    this.candidateCosts = new Float64Array(size * width);
    for (let at = 0; at < size * width; at++)
      this.candidateCosts[at] = this.legs.between((at / width) | 0, neighbours[at]);
    this.scale = meanLeg(this.legs, neighbours, width, 0, width);
    this.leastGain = 1e-9 * this.scale;
    this.queue = new Int32Array(size);
    this.queued = new Uint8Array(size);
  }

  get idle(): boolean {
    return this.waiting === 0;
  }

  activate(city: number): void {
    if (this.queued[city] !== 0) return;
    this.queued[city] = 1;
    this.queue[(this.head + this.waiting++) % this.size] = city;
  }

  /** Looks for a chain from the city that has waited longest. */
  improveNext(): void {
    const city = this.queue[this.head];
    this.head = (this.head + 1) % this.size;
    this.waiting--;
    this.queued[city] = 0;
    const other = this.tour.step(city, 0);
    if (!this.improve(city, this.tour.next(city))) this.improve(city, other);
  }

  /**
   * A double bridge among four cities that are close together: the random-walk kick of Applegate, Cook and Rohe (2003).
   */
  kick(random: Random): void {
    const { tour, cuts, width } = this;
    let city = random.below(this.size);
    const steps = (LEAST_KICK_STEPS + random.scaleFree(EXTRA_KICK_STEPS)) | 0;
    cuts.fill(-1)[0] = city;
    for (let k = 1; k < 4; k++) {
      for (let step = 0; step < steps; step++) city = this.candidates[city * width + random.below(width)];
      while (city === cuts[0] || city === cuts[1] || city === cuts[2]) city = tour.next(city);
      let at = k;
      for (; at > 0 && tour.precedes(city, cuts[at - 1]); at--) cuts[at] = cuts[at - 1];
      cuts[at] = city;
    }
    const a = cuts[0];
    const b = cuts[1];
    const c = cuts[2];
    const d = cuts[3];
    const afterA = tour.next(a);
    const afterB = tour.next(b);
    const afterC = tour.next(c);
    const afterD = tour.next(d);
    const from = this.journal.length;
    const before = DEBUG ? checkedLength(tour, this.legs, this.size) : 0;
    const change = DEBUG ? this.change : 0;
    this.flip(a, afterA, d, afterD);
    this.flip(a, d, afterC, c);
    this.flip(d, c, afterB, b);
    this.flip(c, b, afterA, afterD);
    this.account(from);
    if (DEBUG) this.checkGain(change - this.change, before, "a kick's gain");
    this.meter.work += 20 * steps;
  }

  keep(): void {
    this.journal.clear();
    this.change = 0;
  }

  undo(): void {
    this.rewind(0);
    this.change = 0;
  }

  /** For debug builds: the tour must be shorter than `before` by this gain. */
  checkGain(gain: number, before: number, what: string): void {
    assertClose(gain, before - checkedLength(this.tour, this.legs, this.size), what, before);
  }

  private flip(a: number, b: number, c: number, d: number): void {
    const { journal } = this;
    this.tour.flip(a, b, c, d);
    journal.push(a);
    journal.push(b);
    journal.push(c);
    journal.push(d);
    this.meter.work += 100;
  }

  private rewind(length: number): void {
    const { items } = this.journal;
    for (let at = this.journal.length - 4; at >= length; at -= 4)
      this.tour.flip(items[at], items[at + 2], items[at + 1], items[at + 3]);
    this.journal.length = length;
  }

  /** Adds the flips from this place in the journal on to `change`, and activates their cities. */
  private account(from: number): void {
    const { legs } = this;
    const { items, length } = this.journal;
    // Of a flip's cities a, b, c and d, the legs ac and bd come, and ab and cd go.
    for (let at = from; at < length; at++) {
      const comes = (at & 3) === 0 || (at & 3) === 3;
      const leg = legs.between(items[at], items[at ^ (comes ? 2 : 1)]);
      this.change += comes ? leg : -leg;
      this.activate(items[at]);
    }
  }

  private improve(t1: number, second: number): boolean {
    const { best, added } = this;
    const from = this.journal.length;
    const before = DEBUG ? checkedLength(this.tour, this.legs, this.size) : 0;
    this.addedCount = 0;
    this.gain = this.legs.between(t1, second);
    for (let depth = 0, t2 = second; depth < MOST_DEPTH; depth++) {
      const closes = this.findStep(t1, t2);
      if (best.t3 < 0) break;
      this.take(t1, t2);
      if (closes) {
        this.account(from);
        if (DEBUG) {
          const [open, last] = best.t5 < 0 ? [this.halfway, best.t4] : [best.gain, best.t6];
          this.checkGain(open - this.legs.between(last, t1), before, "a chain's gain");
        }
        return true;
      }
      added[this.addedCount++] = t2;
      added[this.addedCount++] = best.t3;
      added[this.addedCount++] = best.t4;
      added[this.addedCount++] = best.t5;
      t2 = best.t6;
      this.gain = best.gain;
    }
    this.rewind(from);
    if (DEBUG) this.checkGain(0, before, "the gain of a chain that was undone");
    return false;
  }

  private wasAdded(a: number, b: number): boolean {
    const { added } = this;
    for (let at = 0; at < this.addedCount; at++) if (added[at] === a && added[at ^ 1] === b) return true;
    return false;
  }

  /**
   * True at the first step that shortens the tour. Otherwise `best` is the step with the greatest gain, if there is
   * any.
   */
  private findStep(t1: number, t2: number): boolean {
    const { tour, legs, best, width, gain, leastGain } = this;
    const ahead = tour.next(t1) === t2 ? 1 : 0;
    best.t3 = -1;
    best.gain = 0;
    for (let at = t2 * width, end = at + width; at < end && this.candidateCosts[at] < gain - leastGain; at++) {
      const t3 = this.candidates[at];
      if (tour.adjacent(t2, t3)) continue;
      for (let turn = 1; turn >= 0; turn--) {
        const t4 = tour.step(t3, ahead ^ turn);
        this.halfway = gain - this.candidateCosts[at] + legs.between(t3, t4);
        this.meter.work += 15;
        if (turn === 1 && this.halfway - legs.between(t4, t1) > leastGain) {
          best.t3 = t3;
          best.t4 = t4;
          best.t5 = -1;
          return true;
        }
        if (!this.wasAdded(t3, t4) && this.finishStep(t1, t2, t3, t4, turn === 1, ahead)) return true;
      }
    }
    return false;
  }

  private finishStep(t1: number, t2: number, t3: number, t4: number, straight: boolean, ahead: number): boolean {
    const { tour, legs, best, width, halfway, leastGain, candidateCosts } = this;
    for (let at = t4 * width, end = at + width; at < end && candidateCosts[at] < halfway - leastGain; at++) {
      const t5 = this.candidates[at];
      if (tour.adjacent(t4, t5) || (straight && t5 === t1)) continue;
      const inside = tour.between(t2, t5, t3, ahead);
      this.meter.work += 15;
      for (let turn = 0; turn < 2; turn++) {
        const onward = turn === 0;
        if (straight ? onward !== inside : !inside || t5 === (onward ? t3 : t2)) continue;
        const t6 = tour.step(t5, ahead ^ turn);
        const gain = halfway - candidateCosts[at] + legs.between(t5, t6);
        const closes = gain - legs.between(t6, t1) > leastGain;
        if (!closes && (gain <= best.gain || gain <= candidateCosts[t6 * width] || this.wasAdded(t5, t6))) continue;
        best.t3 = t3;
        best.t4 = t4;
        best.t5 = t5;
        best.t6 = t6;
        best.straight = straight;
        best.onward = onward;
        best.gain = gain;
        if (closes) return true;
      }
    }
    return false;
  }

  private take(t1: number, t2: number): void {
    const { t3, t4, t5, t6, straight, onward } = this.best;
    if (t5 < 0 || straight) {
      this.flip(t1, t2, t4, t3);
      if (t5 >= 0) this.flip(t1, t4, t6, t5);
    } else if (onward) {
      this.flip(t1, t2, t3, t4);
      this.flip(t1, t3, t6, t5);
      this.flip(t3, t5, t2, t4);
    } else {
      this.flip(t1, t2, t6, t5);
      this.flip(t2, t5, t3, t4);
    }
  }
}
