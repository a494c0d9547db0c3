import type { Graph } from "../graph/graph.js";
import type { Collection } from "../graph/values/collection.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/**
 * Exchanges a segment of one collection for a segment, perhaps empty, of another of its family (Taillard et al. 1997).
 * Between lists, half of the moves exchange the tails, which is 2-opt*.
 */
export class CrossExchange implements Move {
  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly lists: readonly Collection[],
  ) {}

  propose(): boolean {
    const { graph, random } = this;
    const { program } = graph;
    const a = this.lists[random.below(this.lists.length)];
    const { collections } = program.families[a.declaration.family];
    const b = graph.collections[collections[random.below(collections.length)]];
    if (a === b || a.count === 0 || b.declaration.pinned) return false;
    const tails = a.declaration.ordered && random.coin();
    const lengthA = tails ? 1 + random.below(a.count) : random.scaleFree(a.count);
    const lengthB = tails ? random.below(b.count + 1) : random.scaleFree(b.count + 1) - 1;
    if (!mayGrow(a, lengthB - lengthA) || !mayGrow(b, lengthA - lengthB)) return false;
    const fromA = tails ? a.count - lengthA : random.below(a.count - lengthA + 1);
    const fromB = tails ? b.count - lengthB : random.below(b.count - lengthB + 1);
    graph.edit(grafted(a, fromA, lengthA, b, fromB, lengthB));
    graph.edit(grafted(b, fromB, lengthB, a, fromA, lengthA));
    return true;
  }
}

const mayGrow = ({ count, declaration }: Collection, by: number): boolean =>
  count + by >= declaration.minCount && count + by <= declaration.maxCount;

function grafted(
  list: Collection,
  from: number,
  length: number,
  donor: Collection,
  start: number,
  count: number,
): Collection {
  list.begin().keep(0, from);
  for (let i = 0; i < count; i++) list.put(donor.items[start + i]);
  return list.keep(from + length, list.count);
}
