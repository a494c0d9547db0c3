#pragma once

#include "graph/graph.hpp"
#include "graph/list-edits.hpp"
#include "util/random.hpp"

namespace scree {

/** Whether the pending move may still edit a collection. */
inline bool isOpen(const Collection& list) { return !list.edited && !list.declaration.pinned; }

/**
 * Adds values to collections and takes them out, so that counts stay within their bounds and families stay intact. A
 * family is a `partition` or a `disjoint` that the compiler has taken out of the constraints: a value leaves one member
 * as it enters another. A method that gives false has changed nothing.
 */
class Families {
 public:
  Families(Graph& graph, Random& random) : graph_(graph), random_(random) {
    for (const auto& family : graph.program.families)
      owners_.emplace_back(graph.collections[family.collections[0]].size);
  }

  void load() {
    for (auto& owners : owners_) std::fill(owners.begin(), owners.end(), -1);
    for (int index = 0; index < sizeOf(graph_.collections); index++) {
      const Collection& list = graph_.collections[index];
      for (int i = 0; list.declaration.family >= 0 && i < list.count; i++)
        owners_[list.declaration.family][list.items[i]] = index;
    }
  }

  /** Puts a value that a collection lacks at a position. What it replaces goes to where the value came from. */
  bool put(Collection& list, int position, int value, bool replacing) {
    const int family = list.declaration.family;
    if (!isOpen(list) || (!replacing && list.count == list.declaration.maxCount)) return false;
    const int owner = family < 0 ? -1 : owners_[family][value];
    if (owner >= 0) {
      Collection& source = graph_.collections[owner];
      if (!isOpen(source) || (!replacing && source.count == source.declaration.minCount)) return false;
      graph_.edit(spliced(source, source.positions[value], 1, replacing ? list.items[position] : -1));
    } else if (family >= 0 && isClaimed(family, value)) {
      return false;
    }
    graph_.edit(spliced(list, position, replacing ? 1 : 0, value));
    return true;
  }

  /** In a covering family, the element goes to a random place in another collection. */
  bool remove(Collection& list, int position) {
    const int family = list.declaration.family;
    if (!isOpen(list) || list.count == list.declaration.minCount) return false;
    if (family < 0 || !graph_.program.families[family].covering) {
      graph_.edit(spliced(list, position, 1, -1));
      return true;
    }
    const Ints members = graph_.program.families[family].collections;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Collection& other = graph_.collections[members[random_.below(sizeOf(members))]];
      if (&other != &list && put(other, random_.below(other.count + 1), list.items[position], false)) return true;
    }
    return false;
  }

  /** Call just before the graph commits a move. */
  void commit() {
    for (const int index : graph_.editedCollections) {
      const Collection& list = graph_.collections[index];
      if (list.declaration.family < 0) continue;
      std::vector<int>& owners = owners_[list.declaration.family];
      for (const Span span : list.dropped) {
        for (int i = span.from; i < span.to; i++) {
          if (owners[list.items[i]] == index) owners[list.items[i]] = -1;
        }
      }
      for (const int value : list.fresh()) owners[value] = index;
    }
  }

 private:
  /** How many random members are asked to take an element, before its removal is given up. */
  static constexpr int MOST_TRIES = 3;

  /** Whether the pending move has given away a value that had no owner. */
  bool isClaimed(int family, int value) const {
    return std::any_of(graph_.editedCollections.begin(), graph_.editedCollections.end(), [&](int index) {
      const Collection& list = graph_.collections[index];
      return list.declaration.family == family && list.indexOf(value) >= 0;
    });
  }

  Graph& graph_;
  Random& random_;
  /** By family, and by value: the collection that holds it, or −1. */
  std::vector<std::vector<int>> owners_;
};

}  // namespace scree
