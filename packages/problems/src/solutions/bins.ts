import { countedFrom, integersIn, listIn, onceEach, type Restore, Unusable } from "../answer.js";
import { type BinpackingExpressions, binpackingModel } from "../models/binpacking.js";

/** A packing with more bins than the problem's model gets a model of its own, up to `maxBins`. */
export function restoreBins({ bins, weights }: BinpackingExpressions, capacity: number, maxBins: number): Restore {
  return (answer) => {
    const itemOf = onceEach("item", countedFrom(0, weights.length));
    const packed = listIn(answer.bins, '"bins"')
      .map((bin) => integersIn(bin, "a bin").map(itemOf))
      .filter((bin) => bin.length > 0);
    if (packed.length > maxBins) throw new Unusable(`${packed.length} bins are over the limit for so many items`);
    const sets =
      packed.length > bins.length ? binpackingModel(weights, capacity, packed.length).expressions.bins : bins;
    return sets.map((set, index) => [set, packed[index] ?? []]);
  };
}
