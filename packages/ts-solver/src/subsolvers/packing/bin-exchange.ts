// Picks two bins and finds the best exchange between them, in which each gives nothing, one item, two items or all.
// Ties are broken at random, and exchanges that leave an equivalent packing are skipped. Two feasible bins are only
// offered exchanges that fit in the first dimension. The change that `find` accepts is exactly what `make` adds to the
// scores.

import { DEBUG } from "#debug";
import type { Operators } from "../../graph/values/operators.js";
import { assertClose } from "../../util/debug/assert.js";
import type { Random } from "../../util/random.js";
import { type IndexSet, Stack } from "../../util/stack.js";
import type { Bins } from "./bins.js";
import { ascending } from "./first-fit.js";

/** Of a bin with more items, this many in a row are offered. The exchanges to price grow with its fourth power. */
const MOST_OFFERED = 5;
/**
 * The first bin is mostly a roomy one, where gains are likeliest. This share are any bin, which keeps full ones
 * changing.
 */
const ANY_BIN_SHARE = 0.1;
/**
 * The second bin is of one of so many equally likely kinds: 0 is an empty bin, then come those that are not full, then
 * any in use. The rest aim at an item that fits well, which gains most often but adds least variety.
 */
const KINDS = 32;
const NOT_FULL_KINDS = 6;
const USED_KINDS = 16;
/** That item is one of so many of the heaviest that fit, and mostly one of the first few. */
const MOST_FITTING = 32;

/** Nothing, each item, each two, and everything. */
const MOST_OFFERS = 2 + (MOST_OFFERED * (MOST_OFFERED + 1)) / 2;

/** One of the two bins of an exchange. It offers up to two items, or all. */
class Side {
  bin = 0;
  /** What it would give the other. */
  given = new Stack();
  /** By offer. */
  readonly weights = new Float64Array(MOST_OFFERS);
  readonly counts = new Int32Array(MOST_OFFERS);
  private readonly firsts = new Int32Array(MOST_OFFERS);
  private readonly seconds = new Int32Array(MOST_OFFERS);
  offerCount = 0;
  private readonly few = new Stack();

  constructor(private readonly all: Bins) {}

  listOffers(random: Random): void {
    const { weights } = this.all;
    const { items, length } = this.all.contents[this.bin];
    const start = length > MOST_OFFERED ? random.below(length) : 0;
    this.offerCount = 1;
    for (let i = 0; i < length && i < MOST_OFFERED; i++) {
      const item = items[(start + i) % length];
      this.offer(item, item, 1, weights[item]);
      for (let j = 0; j < i; j++) {
        const other = items[(start + j) % length];
        this.offer(item, other, 2, weights[item] + weights[other]);
      }
    }
    let total = 0;
    for (let i = 0; i < length; i++) total += weights[items[i]];
    if (length > 2) this.offer(0, 0, length, total);
  }

  /** Valid until the next call. */
  itemsOf(offer: number): Stack {
    const { few } = this;
    if (this.counts[offer] > 2) return this.all.contents[this.bin];
    few.items[0] = this.firsts[offer];
    few.items[1] = this.seconds[offer];
    few.length = this.counts[offer];
    return few;
  }

  choose(offer: number): void {
    const { items, length } = this.itemsOf(offer);
    this.given.clear();
    for (let i = 0; i < length; i++) this.given.push(items[i]);
  }

  giveTo({ bin }: Side): void {
    const { items, length } = this.given;
    for (let i = 0; i < length; i++) this.all.move(items[i], bin);
  }

  private offer(first: number, second: number, count: number, weight: number): void {
    const offer = this.offerCount++;
    this.firsts[offer] = first;
    this.seconds[offer] = second;
    this.counts[offer] = count;
    this.weights[offer] = weight;
  }
}

export class BinExchange {
  readonly ours: Side;
  readonly theirs: Side;
  private readonly byWeight: Int32Array;
  /** Whether nothing but their weights tells items apart. */
  private readonly plain: boolean;
  /** In debug builds: what `make` should add to the scores. */
  private predicted = 0;

  constructor(
    private readonly all: Bins,
    private readonly random: Random,
    private readonly meter: Operators,
  ) {
    const { dimensions, conflicts, complete } = all.packing;
    this.ours = new Side(all);
    this.theirs = new Side(all);
    this.byWeight = ascending(all.weights);
    this.plain = dimensions.length === 1 && conflicts.length === 0 && complete;
  }

  /** True if the best exchange adds at most `allowance`. */
  find(allowance: number): boolean {
    const { all, random, ours, theirs } = this;
    const a = this.pickFirst();
    const b = this.pickSecond(a);
    ours.bin = a;
    theirs.bin = b;
    this.meter.work += 60;
    if (a === b) return false;
    ours.listOffers(random);
    theirs.listOffers(random);
    const before = all.scores[a] + all.scores[b];
    const feasible = !all.infeasible.has(a) && !all.infeasible.has(b);
    const low = feasible ? -all.room(b) : -Infinity;
    const high = feasible ? all.room(a) : Infinity;
    const noise = 1e-12 * all.scale;
    let most = allowance;
    let ties = 0;
    let work = ours.offerCount * theirs.offerCount;
    for (let i = 0; i < ours.offerCount; i++) {
      for (let j = 0; j < theirs.offerCount; j++) {
        const gain = theirs.weights[j] - ours.weights[i];
        if (gain < low || gain > high || this.changesNothing(i, j)) continue;
        const taken = ours.itemsOf(i);
        const added = theirs.itemsOf(j);
        const change = all.scoreWith(a, taken, added) + all.scoreWith(b, added, taken) - before;
        work += 30;
        if (change < most - noise) ties = 0;
        if (change > most + noise || random.below(++ties) !== 0) continue;
        most = change;
        ours.choose(i);
        theirs.choose(j);
      }
    }
    this.meter.work += work;
    if (DEBUG) this.predicted = most;
    return ties > 0;
  }

  /** Makes the exchange that was found. A second call undoes it. */
  make(): void {
    const { ours, theirs } = this;
    const { given } = ours;
    const before = DEBUG ? this.all.scores[ours.bin] + this.all.scores[theirs.bin] : 0;
    ours.giveTo(theirs);
    theirs.giveTo(ours);
    this.all.refresh(ours.bin);
    this.all.refresh(theirs.bin);
    ours.given = theirs.given;
    theirs.given = given;
    this.meter.work += 100;
    if (DEBUG) {
      const after = this.all.scores[ours.bin] + this.all.scores[theirs.bin];
      assertClose(this.predicted, after - before, "a bin exchange's change", before + after);
      this.predicted = -this.predicted;
    }
  }

  private anyOf(set: IndexSet): number {
    return set.items[this.random.below(set.length)];
  }

  private pickFirst(): number {
    const { all, random } = this;
    if (all.infeasible.length > 0 && random.coin()) return this.anyOf(all.infeasible);
    if (all.notFull.length === 0 || random.fraction() < ANY_BIN_SHARE) return this.anyOf(all.used);
    const a = this.anyOf(all.notFull);
    const b = this.anyOf(all.notFull);
    return all.room(a) > all.room(b) ? a : b;
  }

  /** Often the bin of an item that would just fill the first in place of one or two of its own. */
  private pickSecond(bin: number): number {
    const { all, random, byWeight } = this;
    const { weights } = all;
    const kind = random.below(KINDS);
    if (kind === 0 && all.unused.length > 0) return this.anyOf(all.unused);
    if (kind < NOT_FULL_KINDS && all.notFull.length > 0) return this.anyOf(all.notFull);
    if (kind < USED_KINDS) return this.anyOf(all.used);
    const { items, length } = all.contents[bin];
    const first = random.below(length);
    const second = random.below(length + 1);
    let wanted = all.room(bin);
    if (second < length)
      wanted += weights[items[first]] + (second !== first && random.coin() ? weights[items[second]] : 0);
    let fitting = 0;
    for (let end = byWeight.length; fitting < end; ) {
      const middle = (fitting + end) >> 1;
      if (weights[byWeight[middle]] <= wanted) fitting = middle + 1;
      else end = middle;
    }
    if (fitting === 0) return this.anyOf(all.used);
    return all.binOf[byWeight[fitting - (random.scaleFree(Math.min(fitting, MOST_FITTING)) | 0)]];
  }

  /** Equal bins that end up with each other's items are as they were. So are those that swap items of equal weight. */
  private changesNothing(i: number, j: number): boolean {
    const { all, ours, theirs } = this;
    if (i + j === 0) return true;
    if (!this.plain) return false;
    if (ours.counts[i] === 1 && theirs.counts[j] === 1 && ours.weights[i] === theirs.weights[j]) return true;
    const a = ours.bin;
    const b = theirs.bin;
    const kept = all.contents[a].length - ours.counts[i];
    return (
      kept < 2 &&
      kept === all.contents[b].length - theirs.counts[j] &&
      all.capacities[a] === all.capacities[b] &&
      all.packing.costs[a] === all.packing.costs[b] &&
      Math.abs(all.room(a) + ours.weights[i] - all.room(b) - theirs.weights[j]) < 1e-9
    );
  }
}
