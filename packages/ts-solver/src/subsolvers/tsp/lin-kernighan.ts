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

const LONGEST_WALK = 64;
const DEEPEST = 30;

/** The 3-opt move from t1 and t2 that removes t3t4 and t5t6. In a `straight` one, t3t4 alone would make a 2-opt move. */
class Step {
  t3 = -1;
  t4 = -1;
  t5 = -1;
  t6 = -1;
  straight = false;
  onward = false;
  /** With the leg from t6 back to t1 still open. */
  gain = 0.5;
}

/** Lin and Kernighan's (1973) chains with 3-opt steps (Helsgaun 2000), and the kicks between them. */
export class LinKernighan {
  readonly ring: TwoLevelList;
  readonly legs: Legs;
  /** What the flips since the last `keep` or `undo` add to the length. */
  change = DOUBLE_ZERO;
  /** About the length of a leg to a neighbour. */
  readonly scale: number = 0.5;
  /** Gains below this are rounding errors. */
  private readonly least: number = 0.5;
  private readonly width: number;
  private readonly near: Int32Array;
  private readonly nearCosts: Float64Array;
  /** Four cities for each flip. */
  private readonly journal = new Stack();
  /** Two cities for each leg that the chain has put in, and may not take out again. */
  private readonly added = new Int32Array(4 * DEEPEST);
  private addedCount = 0;
  private readonly best = new Step();
  /** What the chain has gained, before the step and after its first half. V8 would allocate them as arguments. */
  private gain = 0.5;
  private halfway = 0.5;
  private readonly cuts = new Int32Array(4);
  /** The cities from which a chain might succeed, in a circular queue. */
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
    this.ring = new TwoLevelList(size);
    this.legs = new Legs(program.tables[table], undefined, size);
    this.width = width | 0;
    this.near = neighbours;
    this.nearCosts = new Float64Array(size * width);
    for (let at = 0; at < size * width; at++) this.nearCosts[at] = this.legs.between((at / width) | 0, neighbours[at]);
    this.scale = meanLeg(this.legs, neighbours, width, 0, width);
    this.least = 1e-9 * this.scale;
    this.queue = new Int32Array(size);
    this.queued = new Uint8Array(size);
  }

  get idle(): boolean {
    return this.waiting === 0;
  }

  wake(city: number): void {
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
    const other = this.ring.step(city, 0);
    if (!this.improve(city, this.ring.next(city))) this.improve(city, other);
  }

  /** A double bridge among four cities that short random walks reach (Applegate, Cook and Rohe 2003). */
  kick(random: Random): void {
    const { ring, cuts, width } = this;
    let city = random.below(this.size);
    const steps = (3 + random.scaleFree(LONGEST_WALK)) | 0;
    cuts.fill(-1)[0] = city;
    for (let k = 1; k < 4; k++) {
      for (let step = 0; step < steps; step++) city = this.near[city * width + random.below(width)];
      while (city === cuts[0] || city === cuts[1] || city === cuts[2]) city = ring.next(city);
      let at = k;
      for (; at > 0 && ring.precedes(city, cuts[at - 1]); at--) cuts[at] = cuts[at - 1];
      cuts[at] = city;
    }
    const a = cuts[0];
    const b = cuts[1];
    const c = cuts[2];
    const d = cuts[3];
    const afterA = ring.next(a);
    const afterB = ring.next(b);
    const afterC = ring.next(c);
    const afterD = ring.next(d);
    const from = this.journal.length;
    const before = DEBUG ? checkedLength(ring, this.legs, this.size) : 0;
    const change = DEBUG ? this.change : 0;
    this.flip(a, afterA, d, afterD);
    this.flip(a, d, afterC, c);
    this.flip(d, c, afterB, b);
    this.flip(c, b, afterA, afterD);
    this.settle(from);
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
    assertClose(gain, before - checkedLength(this.ring, this.legs, this.size), what, before);
  }

  private flip(a: number, b: number, c: number, d: number): void {
    const { journal } = this;
    this.ring.flip(a, b, c, d);
    journal.push(a);
    journal.push(b);
    journal.push(c);
    journal.push(d);
    this.meter.work += 100;
  }

  private rewind(length: number): void {
    const { items } = this.journal;
    for (let at = this.journal.length - 4; at >= length; at -= 4)
      this.ring.flip(items[at], items[at + 2], items[at + 1], items[at + 3]);
    this.journal.length = length;
  }

  /** Counts the flips from this place in the journal on, and wakes their cities. */
  private settle(from: number): void {
    const { legs } = this;
    const { items, length } = this.journal;
    // Of a flip's cities a, b, c and d, the legs ac and bd come, and ab and cd go.
    for (let at = from; at < length; at++) {
      const comes = (at & 3) === 0 || (at & 3) === 3;
      const leg = legs.between(items[at], items[at ^ (comes ? 2 : 1)]);
      this.change += comes ? leg : -leg;
      this.wake(items[at]);
    }
  }

  private improve(t1: number, second: number): boolean {
    const { best, added } = this;
    const from = this.journal.length;
    const before = DEBUG ? checkedLength(this.ring, this.legs, this.size) : 0;
    this.addedCount = 0;
    this.gain = this.legs.between(t1, second);
    for (let depth = 0, t2 = second; depth < DEEPEST; depth++) {
      const closes = this.findStep(t1, t2);
      if (best.t3 < 0) break;
      this.take(t1, t2);
      if (closes) {
        this.settle(from);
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

  /** True at the first step that shortens the tour. Otherwise it leaves the one that could go on best. */
  private findStep(t1: number, t2: number): boolean {
    const { ring, legs, best, width, gain, least } = this;
    const ahead = ring.next(t1) === t2 ? 1 : 0;
    best.t3 = -1;
    best.gain = 0;
    for (let at = t2 * width, end = at + width; at < end && this.nearCosts[at] < gain - least; at++) {
      const t3 = this.near[at];
      if (ring.adjacent(t2, t3)) continue;
      for (let turn = 1; turn >= 0; turn--) {
        const t4 = ring.step(t3, ahead ^ turn);
        this.halfway = gain - this.nearCosts[at] + legs.between(t3, t4);
        this.meter.work += 15;
        if (turn === 1 && this.halfway - legs.between(t4, t1) > least) {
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
    const { ring, legs, best, width, halfway, least, nearCosts } = this;
    for (let at = t4 * width, end = at + width; at < end && nearCosts[at] < halfway - least; at++) {
      const t5 = this.near[at];
      if (ring.adjacent(t4, t5) || (straight && t5 === t1)) continue;
      const inside = ring.between(t2, t5, t3, ahead);
      this.meter.work += 15;
      for (let turn = 0; turn < 2; turn++) {
        const onward = turn === 0;
        if (straight ? onward !== inside : !inside || t5 === (onward ? t3 : t2)) continue;
        const t6 = ring.step(t5, ahead ^ turn);
        const gain = halfway - nearCosts[at] + legs.between(t5, t6);
        const closes = gain - legs.between(t6, t1) > least;
        if (!closes && (gain <= best.gain || gain <= nearCosts[t6 * width] || this.wasAdded(t5, t6))) continue;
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
