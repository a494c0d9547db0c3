import type { Solution } from "@scree/core-model";
import { firstFitCount } from "../first-fit.js";
import { attempt } from "../input/errors.js";
import { MAX_AMOUNT } from "../input/limits.js";
import { NumberReader } from "../input/numbers.js";
import type { Source } from "../input/source.js";
import { plural } from "../input/words.js";
import { type BinpackingExpressions, binpackingModel } from "../models/binpacking.js";
import { binsPicture } from "../pictures/bins.js";
import type { Format } from "../problem.js";
import { firstRows } from "../scheduling/describe.js";
import { restoreBins } from "../solutions/bins.js";

const MAX_ITEMS = 100_000;
/** Each bin is a set with room for every item, so a short file can ask for far more than memory holds. */
const MAX_CELLS = 50_000_000;

function readItems(source: Source): { capacity: number; weights: number[] } {
  const numbers = new NumberReader(source);
  const length = numbers.nextIn("the number of items", 1, MAX_ITEMS);
  const capacity = numbers.next("the capacity");
  if (capacity <= 0 || capacity > MAX_AMOUNT)
    throw numbers.error(`the capacity must be above 0 and at most ${MAX_AMOUNT}, but is ${capacity}`);
  numbers.expectCount(length, "a weight", `a list of ${plural(length, "weight")}`);
  const weights = Array.from({ length }, (_, item) => {
    const weight = numbers.next("a weight");
    if (weight >= 0 && weight <= capacity) return weight;
    throw numbers.error(`item ${item + 1} must weigh from 0 to the capacity of ${capacity}, but weighs ${weight}`);
  });
  return { capacity, weights };
}

/** Bin packing: the number of items, the capacity of a bin, then the weights. */
export const binpacking: Format<BinpackingExpressions, { bins: number[][] }> = {
  detect(source) {
    if (source.extension === "bpp") return true;
    // With one item, the three numbers could as well be a quadratic assignment.
    return new NumberReader(source).countOnLine() === 1 && (attempt(() => readItems(source))?.weights.length ?? 0) > 1;
  },

  read(source) {
    const { capacity, weights } = readItems(source);
    const binCount = firstFitCount(Float64Array.from(weights), capacity);
    if (weights.length * binCount > MAX_CELLS)
      throw source.error(`${weights.length} items times ${binCount} bins is over the limit of ${MAX_CELLS}`);
    const { model, expressions } = binpackingModel(weights, capacity, binCount);
    const binsOf = (solution: Solution): number[][] => solution.value(expressions.bins).filter((bin) => bin.length > 0);
    return {
      name: source.stem,
      description: `bin packing, ${plural(weights.length, "item")}, capacity ${capacity}`,
      model,
      expressions,
      draw: binsPicture(expressions, capacity),
      restore: restoreBins(expressions, capacity, MAX_CELLS / weights.length),
      answer: (solution) => ({ bins: binsOf(solution) }),
      summary: (solution) => [
        { label: "Bins", value: solution.objectives[0] },
        ...firstRows(binsOf(solution), (bin, index) => [
          { label: `Bin ${index + 1}`, value: bin.map((item) => item + 1) },
        ]),
      ],
    };
  },
};
