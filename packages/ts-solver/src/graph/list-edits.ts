import type { Graph } from "./graph.js";
import type { Collection } from "./values/collection.js";

// Edits that several kinds of move share. Each describes the edit and gives the list back.

export function swapped(list: Collection, a: number, b: number): Collection {
  const i = Math.min(a, b);
  const j = Math.max(a, b);
  return list
    .begin()
    .keep(0, i)
    .keep(j, j + 1)
    .keep(i + 1, j)
    .keep(i, i + 1)
    .keep(j + 1, list.count);
}

export function reversed(list: Collection, from: number, to: number): Collection {
  return list.begin().keep(0, from).keep(from, to, true).keep(to, list.count);
}

/** Which of two exchanged segments to turn around. */
export const enum Turn {
  Neither,
  First,
  Second,
}

/** Exchanges the neighbouring segments from `p` to `q` and from `q` to `r`. */
export function exchanged(list: Collection, p: number, q: number, r: number, turn: Turn): Collection {
  return list
    .begin()
    .keep(0, p)
    .keep(q, r, turn === Turn.Second)
    .keep(p, q, turn === Turn.First)
    .keep(r, list.count);
}

/** Moves one element so that it ends up at `to`. */
export function relocated(list: Collection, from: number, to: number): Collection {
  return from < to
    ? exchanged(list, from, from + 1, to + 1, Turn.Neither)
    : exchanged(list, to, from, from + 1, Turn.Neither);
}

/** Drops an element, or none, at a position and puts a value there, unless it is −1. */
export function spliced(list: Collection, position: number, dropped: number, value: number): Collection {
  if (!list.declaration.ordered && (dropped === 0 || value < 0)) {
    // A set grows at its end and fills a gap from there, so that nothing else shifts.
    const last = list.count - 1;
    if (dropped === 0) return list.begin().keep(0, list.count).put(value);
    list.begin().keep(0, position);
    return position === last ? list : list.keep(last, list.count).keep(position + 1, last);
  }
  list.begin().keep(0, position);
  if (value >= 0) list.put(value);
  return list.keep(position + dropped, list.count);
}

/** Describes to the graph the edit that gives a list the first `count` of these elements. */
export function rewriteList(graph: Graph, list: Collection, elements: Int32Array, count: number): void {
  const common = Math.min(count, list.count);
  let head = 0;
  while (head < common && list.items[head] === elements[head]) head++;
  if (head === count && count === list.count) return;
  let tail = 0;
  while (head + tail < common && list.items[list.count - 1 - tail] === elements[count - 1 - tail]) tail++;
  list.begin().keep(0, head);
  for (let i = head; i < count - tail; i++) list.put(elements[i]);
  graph.edit(list.keep(list.count - tail, list.count));
}
