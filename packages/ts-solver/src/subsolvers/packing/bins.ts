import type { Packing } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { IndexSet, Stack } from "../../util/stack.js";

const FORBIDDING = 1e4;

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

function file(set: IndexSet, bin: number, member: boolean): void {
  if (member) set.add(bin);
  else set.remove(bin);
}

/** A specialist's own copy of a packing. */
export class Bins {
  readonly count: number;
  readonly itemCount: number;
  /** Of the first dimension. */
  readonly weights: Float64Array;
  readonly capacities: Float64Array;
  readonly contents: readonly Stack[];
  readonly scores: Float64Array;
  /** By item: its bin, or −1. */
  readonly homes: Int32Array;
  /** The bins with items; those of them that are not just full; those that break a rule; those without items. */
  readonly used: IndexSet;
  readonly uneven: IndexSet;
  readonly faulty: IndexSet;
  readonly unused: IndexSet;
  /** By item: what it adds to the score of a bin for each unit of its share that is free. */
  readonly grudges: Float64Array;
  /** Of the bins in use. */
  cost = DOUBLE_ZERO;
  /** Of a typical bin. */
  readonly scale: number;
  private readonly width: number;
  /** By bin, for each dimension. */
  private readonly loads: Float64Array;
  private readonly clashes: Int32Array;
  private readonly binGrudges: Float64Array;

  constructor(readonly packing: Packing) {
    const count = packing.costs.length;
    this.count = count;
    this.weights = packing.dimensions[0].weights;
    this.capacities = packing.dimensions[0].capacities;
    this.itemCount = this.weights.length;
    this.contents = Array.from({ length: count }, () => new Stack());
    this.scores = new Float64Array(count);
    this.homes = new Int32Array(this.itemCount).fill(-1);
    this.used = new IndexSet(count);
    this.uneven = new IndexSet(count);
    this.faulty = new IndexSet(count);
    this.unused = new IndexSet(count);
    this.grudges = new Float64Array(this.itemCount);
    this.scale = packing.costs.reduce((sum, cost) => sum + cost / count, 0) || 1;
    this.width = packing.dimensions.length;
    this.loads = new Float64Array(count * this.width);
    this.clashes = new Int32Array(count);
    this.binGrudges = new Float64Array(count);
    for (let bin = 0; bin < count; bin++) this.unused.add(bin);
  }

  room(bin: number): number {
    return this.capacities[bin] + 5e-10 - this.loads[bin * this.width];
  }

  /**
   * What a bin would score with some items taken and others added. A concave cost of its loads rewards filling one
   * bin at the expense of another (Falkenauer 1996), where their count alone would show nothing.
   */
  scoreWith(bin: number, taken: Stack, added: Stack): number {
    const { packing, width, scale } = this;
    if (this.contents[bin].length + added.length === taken.length) return 0;
    const grudge = Math.min(2, this.binGrudges[bin] - totalOf(taken, this.grudges) + totalOf(added, this.grudges));
    let filling = 0;
    let excess = this.clashes[bin];
    for (let index = 0; index < width; index++) {
      const { capacities, weights } = packing.dimensions[index];
      const capacity = capacities[bin];
      const load = this.loads[bin * width + index] - totalOf(taken, weights) + totalOf(added, weights);
      const share = capacity > 0 ? load / capacity : load;
      if (load > capacity + 5e-10) excess += 0.01 + Math.min(1e3, capacity > 0 ? share - 1 : 1);
      const free = share < 1 ? 1 - share : 0;
      filling += 1 - free * free + free * grudge;
    }
    if (packing.conflicts.length > 0) excess += this.clashChange(bin, taken, added);
    const cost = packing.costs[bin];
    return cost + ((cost > 0 ? cost : scale) * filling) / width + FORBIDDING * scale * excess;
  }

  /** Whether a score has no excess in it. */
  isSound(bin: number, score: number): boolean {
    return score < 4 * this.packing.costs[bin] + 4 * this.scale;
  }

  /** Call `settle` for both bins afterwards. */
  move(item: number, bin: number): void {
    if (this.homes[item] >= 0) {
      const old = this.contents[this.homes[item]];
      const { items } = old;
      let at = 0;
      while (items[at] !== item) at++;
      for (old.length--; at < old.length; at++) items[at] = items[at + 1];
    }
    this.homes[item] = bin;
    this.contents[bin].push(item);
  }

  settle(bin: number): void {
    const { packing, width, homes } = this;
    const { conflictStart, conflicts } = packing;
    const content = this.contents[bin];
    const empty = content.length === 0;
    for (let index = 0; index < width; index++)
      this.loads[bin * width + index] = totalOf(content, packing.dimensions[index].weights);
    const full = width === 1 && Math.abs(this.room(bin)) < 1e-9;
    this.binGrudges[bin] = totalOf(content, this.grudges);
    this.clashes[bin] = 0;
    for (let i = 0; conflicts.length > 0 && i < content.length; i++) {
      const item = content.items[i];
      for (let at = conflictStart[item]; at < conflictStart[item + 1]; at++)
        if (homes[conflicts[at]] === bin && conflicts[at] < item) this.clashes[bin]++;
    }
    this.scores[bin] = this.scoreWith(bin, NOTHING, NOTHING);
    this.cost += packing.costs[bin] * ((empty ? 0 : 1) - (this.used.has(bin) ? 1 : 0));
    file(this.used, bin, !empty);
    file(this.unused, bin, empty);
    file(this.uneven, bin, !empty && !full);
    file(this.faulty, bin, !this.isSound(bin, this.scores[bin]));
  }

  private clashChange(bin: number, taken: Stack, added: Stack): number {
    const { homes } = this;
    const { conflictStart, conflicts } = this.packing;
    let change = 0;
    for (let i = 0; i < taken.length; i++) {
      const item = taken.items[i];
      for (let at = conflictStart[item]; at < conflictStart[item + 1]; at++) {
        const rival = conflicts[at];
        if (homes[rival] === bin && (rival < item || !isAmong(taken, rival))) change--;
      }
    }
    for (let i = 0; i < added.length; i++) {
      const item = added.items[i];
      for (let at = conflictStart[item]; at < conflictStart[item + 1]; at++) {
        const rival = conflicts[at];
        if (homes[rival] === bin ? !isAmong(taken, rival) : rival < item && isAmong(added, rival)) change++;
      }
    }
    return change;
  }
}
