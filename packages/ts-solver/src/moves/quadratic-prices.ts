import type { Quadratic } from "@scree/core-model/backend";
import type { Collection } from "../graph/values/collection.js";

// Two ways to price the swaps of a quadratic sum. Each follows a list at its own pace.

/** Prices a swap in one pass over two rows. Following a swap costs about the same. */
export class DirectPrices {
  private readonly order: Int32Array;
  /** Each layer's costs by position. */
  private readonly placed: Float64Array[];

  constructor(private readonly quadratic: Quadratic) {
    this.order = Int32Array.from({ length: quadratic.size }, (_, value) => value);
    this.placed = quadratic.layers.map(({ costs }) => costs.slice());
  }

  /** Gives the work that it took. */
  follow({ items, size }: Collection): number {
    const { order, placed } = this;
    let work = 0;
    for (let r = 0; r < size; r++) {
      if (order[r] === items[r]) continue;
      let s = r;
      while (order[s] !== items[r]) s++;
      order[s] = order[r];
      order[r] = items[r];
      for (let layer = 0; layer < placed.length; layer++) {
        for (let j = 0; j < size; j++) exchange(placed[layer], r * size + j, s * size + j);
        for (let i = 0; i < size; i++) exchange(placed[layer], i * size + r, i * size + s);
        work += 2 * size;
      }
    }
    return work;
  }

  delta(r: number, s: number): number {
    const { size, linear, layers } = this.quadratic;
    const u = this.order[r];
    const v = this.order[s];
    const rowR = r * size;
    const rowS = s * size;
    let total = linear[rowR + v] - linear[rowR + u] + linear[rowS + u] - linear[rowS + v];
    for (let layer = 0; layer < layers.length; layer++) {
      const { weights } = layers[layer];
      const costs = this.placed[layer];
      for (let j = 0; j < size; j++)
        total += (weights[rowR + j] - weights[rowS + j]) * (costs[rowS + j] - costs[rowR + j]);
      // The pass has taken the two positions for bystanders.
      total += weights[rowS + r] * (costs[rowS + r] - costs[rowR + r]);
      total += weights[rowR + s] * (costs[rowS + r] - costs[rowS + s]);
    }
    return total;
  }
}

function exchange(numbers: Float64Array, a: number, b: number): void {
  const kept = numbers[a];
  numbers[a] = numbers[b];
  numbers[b] = kept;
}

/** The work after which `follow` pauses, so that a large table does not keep the search from looking at the clock. */
const MOST_WORK = 100_000;

/**
 * Prices a swap in constant time from a table of what every value would cost at every position
 * (Frieze et al. 1989). Following a swap updates the whole table.
 */
export class TablePrices {
  /** Whether the last call of `follow` left some of its work for the next. */
  behind = false;
  /** By position and value. */
  private readonly table: Float64Array;
  /** The permutation that the table is for, and how many of its positions the table takes in so far. */
  private readonly order: Int32Array;
  private included = 0;
  private readonly column: Float64Array;

  constructor(
    private readonly quadratic: Quadratic,
    list: Collection,
  ) {
    this.table = quadratic.linear.slice();
    this.order = list.items.slice(0, quadratic.size);
    this.column = new Float64Array(quadratic.size);
  }

  /** Gives the work that it took. */
  follow({ items, size }: Collection): number {
    const { order } = this;
    let work = 0;
    this.behind = true;
    for (; this.included < size; this.included++) {
      if (work > MOST_WORK) return work;
      work += this.shift(this.included, -1, order[this.included], -1);
    }
    for (let r = 0; r < size; r++) {
      const v = items[r];
      if (order[r] === v) continue;
      if (work > MOST_WORK) return work;
      const s = order.indexOf(v, r);
      work += this.shift(r, s, v, order[r]);
      order[s] = order[r];
      order[r] = v;
    }
    this.behind = false;
    return work;
  }

  delta(r: number, s: number): number {
    const { table, order } = this;
    const { size, layers } = this.quadratic;
    const u = order[r];
    const v = order[s];
    let total = table[r * size + v] - table[r * size + u] + table[s * size + u] - table[s * size + v];
    for (let layer = 0; layer < layers.length; layer++) {
      const { weights, costs } = layers[layer];
      total +=
        weights[r * size + s] * (costs[u * size + v] + costs[v * size + u] - costs[u * size + u] - costs[v * size + v]);
    }
    return total;
  }

  /** Adds the effect of `v` replacing `u` at `r` while the two swap at `s`. With −1 for both, `v` just arrives. */
  private shift(r: number, s: number, v: number, u: number): number {
    const { table, column } = this;
    const { size, layers } = this.quadratic;
    let rows = 0;
    for (let layer = 0; layer < layers.length; layer++) {
      const { weights, costs } = layers[layer];
      for (let value = 0; value < size; value++)
        column[value] = costs[value * size + v] - (u < 0 ? 0 : costs[value * size + u]);
      for (let i = 0; i < size; i++) {
        const weight = weights[i * size + r] - (s < 0 ? 0 : weights[i * size + s]);
        if (weight === 0) continue;
        for (let value = 0, at = i * size; value < size; value++, at++) table[at] += weight * column[value];
        rows++;
      }
    }
    return ((rows + 12) * size) >> 2;
  }
}
