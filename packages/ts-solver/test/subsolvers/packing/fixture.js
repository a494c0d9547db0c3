import { Bins } from "../../../dist/subsolvers/packing/bins.js";

/** Empty bins for items of these weights. `conflicts` are pairs of items. */
export function binsOf(weights, capacities, { costs = capacities.map(() => 1), conflicts = [] } = {}) {
  const rivals = weights.map((_, item) =>
    conflicts.filter((pair) => pair.includes(item)).map(([a, b]) => a + b - item),
  );
  return new Bins({
    dimensions: [{ weights: Float64Array.from(weights), capacities: Float64Array.from(capacities) }],
    costs: Float64Array.from(costs),
    ordered: false,
    conflictStart: Int32Array.from({ length: weights.length + 1 }, (_, item) => rivals.slice(0, item).flat().length),
    conflicts: Int32Array.from(rivals.flat()),
    complete: true,
  });
}
