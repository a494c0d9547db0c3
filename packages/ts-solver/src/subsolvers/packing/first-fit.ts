// First fit decreasing (Johnson 1973): the items go, largest first, into the first bin that they fit. It places one
// item a call, so that a time limit can end it. Each node of a binary tree holds the most room of the bins below it, in
// the first dimension. Without further dimensions or conflicts, an item thus finds its bin in logarithmic time.

import { Stack } from "../../util/stack.js";
import { type Bins, NOTHING } from "./bins.js";

/** The indexes of some keys in their stable ascending order. */
export const ascending = (keys: Float64Array): Int32Array =>
  Int32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b] || a - b);

export class FirstFit {
  /** The largest last, and how many are still to place. */
  private readonly items: Int32Array;
  private left: number;
  /** The bins, cheapest for their size first. */
  private readonly order: Int32Array;
  private readonly leaves: number;
  private readonly rooms: Float64Array;
  /** The item being placed. */
  private readonly added = new Stack();
  private work = 0;

  constructor(private readonly bins: Bins) {
    const { dimensions, costs, ordered } = bins.packing;
    const sizes = new Float64Array(bins.itemCount);
    for (const { weights } of dimensions) {
      const total = weights.reduce((sum, weight) => sum + weight, 1e-300);
      for (let item = 0; item < sizes.length; item++) sizes[item] += weights[item] / total;
    }
    this.items = ascending(sizes);
    this.left = bins.itemCount;
    this.order = ascending(costs.map((cost, bin) => (ordered ? 0 : cost / Math.max(1e-300, bins.capacities[bin]))));
    this.leaves = 1 << (32 - Math.clz32(bins.count - 1));
    this.rooms = new Float64Array(2 * this.leaves).fill(-Infinity);
    for (let leaf = 0; leaf < bins.count; leaf++) this.measure(leaf);
  }

  get done(): boolean {
    return this.left === 0;
  }

  /** Places the next item, and gives the work of that. One that fits nowhere goes where there is most room. */
  placeNext(): number {
    const { bins, rooms, leaves } = this;
    const item = this.items[--this.left];
    this.added.clear();
    this.added.push(item);
    this.work = 100;
    let node = this.find(1, item);
    if (node < 0)
      for (node = 1; node < leaves; ) node = rooms[2 * node] >= rooms[2 * node + 1] ? 2 * node : 2 * node + 1;
    bins.move(item, this.order[node - leaves]);
    bins.refresh(this.order[node - leaves]);
    this.measure(node - leaves);
    return this.work;
  }

  private find(node: number, item: number): number {
    const { bins } = this;
    this.work += 5;
    if (this.rooms[node] < bins.weights[item]) return -1;
    if (node >= this.leaves) {
      const bin = this.order[node - this.leaves];
      return bins.isFeasible(bin, bins.scoreWith(bin, NOTHING, this.added)) ? node : -1;
    }
    const left = this.find(2 * node, item);
    return left >= 0 ? left : this.find(2 * node + 1, item);
  }

  private measure(leaf: number): void {
    const { rooms, leaves } = this;
    rooms[leaves + leaf] = this.bins.room(this.order[leaf]);
    for (let node = (leaves + leaf) >> 1; node > 0; node >>= 1)
      rooms[node] = Math.max(rooms[2 * node], rooms[2 * node + 1]);
  }
}
