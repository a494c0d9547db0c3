import type { Graph } from "../graph/graph.js";
import { exchanged, reversed, swapped, Turn } from "../graph/list-edits.js";
import type { Collection } from "../graph/values/collection.js";
import { type Families, isOpen } from "../state/families.js";
import type { Random } from "../util/random.js";
import type { Move } from "./move.js";

/** One moved segment in this many is reversed too. */
const MOVES_PER_REVERSAL = 4;

export const enum ListEdit {
  Swap,
  Reverse,
  MoveSegment,
  Insert,
  Remove,
  Replace,
}

/** A distance from 1 to `most`: as often a short one as any. */
const distance = (random: Random, most: number): number =>
  random.coin() ? random.scaleFree(most) : 1 + random.below(most);

/** Makes a random edit of one kind to a collection. False if it allows none. */
export function editAtRandom(
  graph: Graph,
  random: Random,
  families: Families,
  list: Collection,
  edit: ListEdit,
): boolean {
  const { count, size } = list;
  if (edit === ListEdit.Remove) return count > 0 && families.remove(list, random.below(count));
  if (edit >= ListEdit.Insert) {
    const replacing = edit === ListEdit.Replace;
    if (count === size || (replacing && count === 0)) return false;
    const position = random.below(replacing ? count : count + 1);
    return families.put(list, position, list.absentFrom(random.below(size)), replacing);
  }
  if (count < 2 || !list.declaration.ordered || !isOpen(list)) return false;
  const length = 1 + distance(random, count - 1);
  const from = random.below(count - length + 1);
  const to = from + length;
  if (edit === ListEdit.Swap) swapped(list, from, to - 1);
  else if (edit === ListEdit.Reverse) reversed(list, from, to);
  else {
    const moved = random.coin() ? 1 : random.scaleFree(length - 1);
    const turned = random.below(MOVES_PER_REVERSAL) === 0;
    if (random.coin()) exchanged(list, from, from + moved, to, turned ? Turn.First : Turn.Neither);
    else exchanged(list, from, to - moved, to, turned ? Turn.Second : Turn.Neither);
  }
  graph.edit(list);
  return true;
}

/** One kind of edit, at random places of a random list. */
export class ListMove implements Move {
  constructor(
    private readonly graph: Graph,
    private readonly random: Random,
    private readonly families: Families,
    private readonly lists: readonly Collection[],
    private readonly edit: ListEdit,
  ) {}

  propose(): boolean {
    const { graph, random, families, lists } = this;
    return editAtRandom(graph, random, families, lists[random.below(lists.length)], this.edit);
  }
}
