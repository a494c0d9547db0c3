#pragma once

#include "moves/move.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Exchanges a segment of one collection for a segment, perhaps empty, of another of its family (Taillard et al. 1997).
 * Between lists, half of the moves exchange the tails, which is 2-opt*.
 */
class CrossExchange final : public Move {
 public:
  CrossExchange(Graph& graph, Random& random, std::vector<Collection*> lists)
      : Move(graph), random_(random), lists_(std::move(lists)) {}

  bool propose() override {
    Collection& a = *lists_[random_.below(sizeOf(lists_))];
    const Ints members = program_.families[a.declaration.family].collections;
    Collection& b = graph_.collections[members[random_.below(sizeOf(members))]];
    if (&a == &b || a.count == 0 || b.declaration.pinned) return false;
    const bool tails = a.declaration.ordered && random_.coin();
    const int lengthA = tails ? 1 + random_.below(a.count) : random_.scaleFree(a.count);
    const int lengthB = tails ? random_.below(b.count + 1) : random_.scaleFree(b.count + 1) - 1;
    if (!mayGrow(a, lengthB - lengthA) || !mayGrow(b, lengthA - lengthB)) return false;
    const int fromA = tails ? a.count - lengthA : random_.below(a.count - lengthA + 1);
    const int fromB = tails ? b.count - lengthB : random_.below(b.count - lengthB + 1);
    graph_.edit(grafted(a, fromA, lengthA, Ints(b.items).subspan(fromB, lengthB)));
    graph_.edit(grafted(b, fromB, lengthB, Ints(a.items).subspan(fromA, lengthA)));
    return true;
  }

 private:
  static bool mayGrow(const Collection& list, int by) {
    return list.count + by >= list.declaration.minCount && list.count + by <= list.declaration.maxCount;
  }

  static Collection& grafted(Collection& list, int from, int length, Ints values) {
    list.begin().keep(0, from);
    for (const int value : values) list.put(value);
    return list.keep(from + length, list.count);
  }

  Random& random_;
  std::vector<Collection*> lists_;
};

}  // namespace scree
