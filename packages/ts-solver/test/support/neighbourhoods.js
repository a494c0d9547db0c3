import { IndexSet } from "../../dist/util/stack.js";
import { times } from "./parts.js";

/** What a neighbourhood sets free in each of many calls, in ascending order. */
export const choicesOf = (neighbourhood, size, values) =>
  times(200, () => {
    const free = new IndexSet(values.length);
    neighbourhood.choose(size, Float64Array.from(values), free);
    return [...free.items.slice(0, free.length).sort()];
  });
