// The packing subsolver's own copy of a packing, with a score for each bin.
//
// The number of bins alone shows no progress until one is empty. So a bin in use also scores a concave function of its
// load, which rewards filling one bin at the expense of another (after Falkenauer 1996). Overloads and conflicts add so
// much that a score alone tells whether a bin is feasible. A bin's loads, score and sets are current once it has been
// refreshed.

import type { Packing } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { IndexSet, Stack } from "../../util/stack.js";

/** In costs of a typical bin: the price of a conflict, or of an overload by a whole capacity. */
const EXCESS_PRICE = 10000;
/**
 * In capacities: what any overload counts as on top of its size, so that none pays; and the most that its size counts.
 */
const LEAST_EXCESS = 0.01;
const MOST_EXCESS = 1000;
/**
 * The most that the penalties of a bin's items count, which keeps a feasible bin's score below `FEASIBLE_SCORE` costs.
 */
const MOST_PENALTY = 2;
const FEASIBLE_SCORE = 4;
/** A load may be above its capacity by this rounding error. */
const TOLERANCE = 5e-10;

/** No items. */
export const NOTHING = new Stack();

function isAmong({ items, length }: Stack, item: number): boolean {
  for (let i = 0; i < length; i++) if (items[i] === item) return true;
  return false;
}

function totalOf({ items, length }: Stack, amounts: Float64Array): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += amounts[items[i]];
  return total;
}

function setMember(set: IndexSet, bin: number, member: boolean): void {
  if (member) set.add(bin);
  else set.remove(bin);
}

export class Bins {
  readonly count: number;
  readonly itemCount: number;
  /** Of the first dimension. */
  readonly weights: Float64Array;
  readonly capacities: Float64Array;
  readonly contents: readonly Stack[];
  readonly scores: Float64Array;
  /** By item: its bin, or −1. */
  readonly binOf: Int32Array;
  /** The bins with items; those of them that are not exactly full; those that break a rule; those without items. */
  readonly used: IndexSet;
  readonly notFull: IndexSet;
  readonly infeasible: IndexSet;
  readonly unused: IndexSet;
  /** By item: what it adds to its bin's score, times the share of that bin that is free. */
  readonly itemPenalties: Float64Array;
  /** The cost of the bins in use. */
  cost = DOUBLE_ZERO;
  /** The cost of a typical bin. */
  readonly scale: number;
  private readonly width: number;
  /** By bin, for each dimension. */
  private readonly loads: Float64Array;
  private readonly conflictCounts: Int32Array;
  private readonly binPenalties: Float64Array;

  constructor(readonly packing: Packing) {
    const count = packing.costs.length;
    this.count = count;
    this.weights = packing.dimensions[0].weights;
    this.capacities = packing.dimensions[0].capacities;
    this.itemCount = this.weights.length;
    this.contents = Array.from({ length: count }, () => new Stack());
    this.scores = new Float64Array(count);
    this.binOf = new Int32Array(this.itemCount).fill(-1);
    this.used = new IndexSet(count);
    this.notFull = new IndexSet(count);
    this.infeasible = new IndexSet(count);
    this.unused = new IndexSet(count);
    this.itemPenalties = new Float64Array(this.itemCount);
    this.scale = packing.costs.reduce((sum, cost) => sum + cost / count, 0) || 1;
    this.width = packing.dimensions.length;
    this.loads = new Float64Array(count * this.width);
    this.conflictCounts = new Int32Array(count);
    this.binPenalties = new Float64Array(count);
    for (let bin = 0; bin < count; bin++) this.unused.add(bin);
  }

  room(bin: number): number {
    return this.capacities[bin] + TOLERANCE - this.loads[bin * this.width];
  }

  /** What a bin would score with some items taken out and others put in. */
  scoreWith(bin: number, taken: Stack, added: Stack): number {
    const { packing, width, scale } = this;
    if (this.contents[bin].length + added.length === taken.length) return 0;
    const penalty = Math.min(
      MOST_PENALTY,
      this.binPenalties[bin] - totalOf(taken, this.itemPenalties) + totalOf(added, this.itemPenalties),
    );
    let filling = 0;
    let excess = this.conflictCounts[bin];
    for (let index = 0; index < width; index++) {
      const { capacities, weights } = packing.dimensions[index];
      const capacity = capacities[bin];
      const load = this.loads[bin * width + index] - totalOf(taken, weights) + totalOf(added, weights);
      const share = capacity > 0 ? load / capacity : load;
      if (load > capacity + TOLERANCE) excess += LEAST_EXCESS + Math.min(MOST_EXCESS, capacity > 0 ? share - 1 : 1);
      const free = share < 1 ? 1 - share : 0;
      filling += 1 - free * free + free * penalty;
    }
    if (packing.conflicts.length > 0) excess += this.conflictChange(bin, taken, added);
    const cost = packing.costs[bin];
    return cost + ((cost > 0 ? cost : scale) * filling) / width + EXCESS_PRICE * scale * excess;
  }

  /** Whether a score has no excess in it. */
  isFeasible(bin: number, score: number): boolean {
    return score < FEASIBLE_SCORE * this.packing.costs[bin] + FEASIBLE_SCORE * this.scale;
  }

  /** Call `refresh` for both bins afterwards. */
  move(item: number, bin: number): void {
    if (this.binOf[item] >= 0) {
      const old = this.contents[this.binOf[item]];
      const { items } = old;
      let at = 0;
      while (items[at] !== item) at++;
      for (old.length--; at < old.length; at++) items[at] = items[at + 1];
    }
    this.binOf[item] = bin;
    this.contents[bin].push(item);
  }

  refresh(bin: number): void {
    const { packing, width, binOf } = this;
    const { conflictStart, conflicts } = packing;
    const content = this.contents[bin];
    const empty = content.length === 0;
    for (let index = 0; index < width; index++)
      this.loads[bin * width + index] = totalOf(content, packing.dimensions[index].weights);
    const full = width === 1 && Math.abs(this.room(bin)) < 1e-9;
    this.binPenalties[bin] = totalOf(content, this.itemPenalties);
    this.conflictCounts[bin] = 0;
    for (let i = 0; conflicts.length > 0 && i < content.length; i++) {
      const item = content.items[i];
      for (let at = conflictStart[item]; at < conflictStart[item + 1]; at++)
        if (binOf[conflicts[at]] === bin && conflicts[at] < item) this.conflictCounts[bin]++;
    }
    this.scores[bin] = this.scoreWith(bin, NOTHING, NOTHING);
    this.cost += packing.costs[bin] * ((empty ? 0 : 1) - (this.used.has(bin) ? 1 : 0));
    setMember(this.used, bin, !empty);
    setMember(this.unused, bin, empty);
    setMember(this.notFull, bin, !empty && !full);
    setMember(this.infeasible, bin, !this.isFeasible(bin, this.scores[bin]));
  }

  private conflictChange(bin: number, taken: Stack, added: Stack): number {
    const { binOf } = this;
    const { conflictStart, conflicts } = this.packing;
    let change = 0;
    for (let i = 0; i < taken.length; i++) {
      const item = taken.items[i];
      for (let at = conflictStart[item]; at < conflictStart[item + 1]; at++) {
        const other = conflicts[at];
        if (binOf[other] === bin && (other < item || !isAmong(taken, other))) change--;
      }
    }
    for (let i = 0; i < added.length; i++) {
      const item = added.items[i];
      for (let at = conflictStart[item]; at < conflictStart[item + 1]; at++) {
        const other = conflicts[at];
        if (binOf[other] === bin ? !isAmong(taken, other) : other < item && isAmong(added, other)) change++;
      }
    }
    return change;
  }
}
