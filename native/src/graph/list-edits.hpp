#pragma once

#include "graph/graph.hpp"

// Edits that several kinds of move share. Each describes the edit and gives the list back.
namespace scree {

inline Collection& swapped(Collection& list, int a, int b) {
  const int i = std::min(a, b);
  const int j = std::max(a, b);
  return list.begin().keep(0, i).keep(j, j + 1).keep(i + 1, j).keep(i, i + 1).keep(j + 1, list.count);
}

inline Collection& reversed(Collection& list, int from, int to) {
  return list.begin().keep(0, from).keep(from, to, true).keep(to, list.count);
}

/** Which of two exchanged segments to turn around. */
enum class Turn { Neither, First, Second };

/** Exchanges the neighbouring segments from `p` to `q` and from `q` to `r`. */
inline Collection& exchanged(Collection& list, int p, int q, int r, Turn turn) {
  return list.begin().keep(0, p).keep(q, r, turn == Turn::Second).keep(p, q, turn == Turn::First).keep(r, list.count);
}

/** Moves one element so that it ends up at `to`. */
inline Collection& relocated(Collection& list, int from, int to) {
  return from < to ? exchanged(list, from, from + 1, to + 1, Turn::Neither)
                   : exchanged(list, to, from, from + 1, Turn::Neither);
}

/** Drops an element, or none, at a position and puts a value there, unless it is −1. */
inline Collection& spliced(Collection& list, int position, int dropped, int value) {
  if (!list.declaration.ordered && (dropped == 0 || value < 0)) {
    // A set grows at its end and fills a gap from there, so that nothing else shifts.
    const int last = list.count - 1;
    if (dropped == 0) return list.begin().keep(0, list.count).put(value);
    list.begin().keep(0, position);
    return position == last ? list : list.keep(last, list.count).keep(position + 1, last);
  }
  list.begin().keep(0, position);
  if (value >= 0) list.put(value);
  return list.keep(position + dropped, list.count);
}

/** Describes to the graph the edit that gives a list these elements. */
inline void rewriteList(Graph& graph, Collection& list, Ints elements) {
  const int count = sizeOf(elements);
  const int common = std::min(count, list.count);
  int head = 0;
  while (head < common && list.items[head] == elements[head]) head++;
  if (head == count && count == list.count) return;
  int tail = 0;
  while (head + tail < common && list.items[list.count - 1 - tail] == elements[count - 1 - tail]) tail++;
  list.begin().keep(0, head);
  for (int i = head; i < count - tail; i++) list.put(elements[i]);
  graph.edit(list.keep(list.count - tail, list.count));
}

}  // namespace scree
