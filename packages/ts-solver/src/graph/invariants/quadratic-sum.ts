import type { Quadratic } from "@scree/core-model/backend";
import type { Collection } from "../values/collection.js";
import type { Operators } from "../values/operators.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/**
 * The objective of the quadratic assignment problem, over a permutation. An edit is taken as a series of swaps, each of
 * which costs one pass over the positions. The sum is computed afresh when an edit changes more than about a quarter of
 * them, and for floats also every few swaps a position, so that rounding does not pile up.
 */
export class QuadraticSumInvariant implements Invariant {
  readonly changed = undefined;
  private readonly operators: Operators;
  private readonly quadratic: Quadratic;
  private readonly list: Collection;
  /** The permutation on its way from the committed one to the edited one, a swap at a time. */
  private readonly order: Int32Array;
  /** Holds how many swaps have been added since a float sum was last computed afresh. */
  private readonly ageCell: number;

  constructor(
    { operators }: InvariantContext,
    private readonly node: number,
  ) {
    const { nodes, quadratics } = operators.program;
    this.operators = operators;
    this.quadratic = quadratics[nodes.parameter[node]];
    this.list = operators.collectionOf(nodes.operands[nodes.operandStart[node]]);
    this.order = new Int32Array(this.quadratic.size);
    this.ageCell = operators.trail.allocate(1);
  }

  reset(): number {
    const { order, operators } = this;
    const { size, linear, layers } = this.quadratic;
    for (let i = 0; i < size; i++) order[i] = this.list.at(i);
    let total = 0;
    for (let i = 0; i < size; i++) {
      let row = linear[i * size + order[i]];
      for (const { weights, costs } of layers) {
        for (let j = 0; j < i; j++) row += weights[i * size + j] * costs[order[i] * size + order[j]];
      }
      total += row;
    }
    operators.work += size * size;
    operators.trail.set(this.ageCell, 0);
    return total;
  }

  notify(): void {}

  update(): number {
    const { list, order, operators } = this;
    const { trail } = operators;
    const { size, exact } = this.quadratic;
    const { changed, items } = list;
    let positions = 0;
    for (let span = 0; span < changed.count; span++) positions += changed.to(span) - changed.from(span);
    const age = trail.values[this.ageCell] + positions;
    if (4 * positions > size + 8 || age > 4 * size) return this.reset();
    if (!exact) trail.set(this.ageCell, age);
    for (let i = 0; i < size; i++) order[i] = items[i];
    let total = trail.values[this.node];
    for (let span = 0; span < changed.count; span++) {
      for (let r = changed.from(span); r < changed.to(span); r++) {
        const value = list.at(r);
        if (order[r] === value) continue;
        // The value has been swapped on from each place that has already been settled.
        let s = list.positions[value];
        while (order[s] !== value) s = list.positions[order[s]];
        total += this.swap(r, s);
      }
    }
    return total;
  }

  /** Swaps two positions of `order`, and gives what that adds (Burkard and Rendl 1984). */
  private swap(r: number, s: number): number {
    const { order } = this;
    const { size, linear, layers } = this.quadratic;
    const u = order[r];
    const v = order[s];
    let delta = linear[r * size + v] - linear[r * size + u] + linear[s * size + u] - linear[s * size + v];
    for (let layer = 0; layer < layers.length; layer++) {
      const { weights, costs } = layers[layer];
      const rowR = r * size;
      const rowS = s * size;
      const rowU = u * size;
      const rowV = v * size;
      for (let j = 0; j < size; j++) {
        if (j !== r && j !== s)
          delta += (weights[rowR + j] - weights[rowS + j]) * (costs[rowV + order[j]] - costs[rowU + order[j]]);
      }
      delta += weights[rowR + s] * (costs[rowV + u] - costs[rowU + v]);
    }
    order[r] = v;
    order[s] = u;
    this.operators.work += size * layers.length;
    return delta;
  }
}
