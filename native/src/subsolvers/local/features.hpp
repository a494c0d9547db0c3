#pragma once

#include "graph/graph.hpp"
#include "state/record-keeper.hpp"
#include "util/hash.hpp"

namespace scree {

/** Features are hashed into this many places. */
inline constexpr int FEATURE_PLACES = 1 << 18;

inline int valueFeature(int variable, double value) {
  return static_cast<int>(mix(2 * variable + 1, value) % FEATURE_PLACES);
}

/** For a list, that two values are neighbours, with −1 for an end. For a set, that it holds `a`. */
inline int elementFeature(const Collection& list, int a, int b) {
  const std::uint32_t seed = 2 * list.node + 2;
  const std::uint32_t hash = list.declaration.ordered ? mix(mix(seed, std::min(a, b)), std::max(a, b)) : mix(seed, a);
  return static_cast<int>(hash % FEATURE_PLACES);
}

/**
 * The features that a pending move takes from an assignment and gives to it, for tabu search and guided local search. A
 * feature is a variable's value, two neighbours in a list, or a member of a set.
 */
class Features {
 public:
  std::vector<int> lost;
  std::vector<int> gained;

  Features(Graph& graph, RecordKeeper& record) : graph_(graph), record_(record) {}

  void read() {
    lost.clear();
    gained.clear();
    for (const int variable : graph_.touchedVariables) {
      lost.push_back(valueFeature(variable, record_.committed[variable]));
      gained.push_back(valueFeature(variable, graph_.valueOf(variable)));
    }
    for (const int index : graph_.editedCollections) readEdit(graph_.collections[index]);
    for (int i = sizeOf(lost) - 1; i >= 0 && sizeOf(lost) <= MOST_CANCELLED; i--) {
      const auto twin = std::find(gained.begin(), gained.end(), lost[i]);
      if (twin == gained.end()) continue;
      lost.erase(lost.begin() + i);
      gained.erase(twin);
    }
    graph_.operators.work += 10 * (sizeOf(lost) + sizeOf(gained));
  }

 private:
  /**
   * A feature that is both lost and gained is struck off both lists. That takes quadratic time, so only up to this
   * many.
   */
  static constexpr int MOST_CANCELLED = 16;

  void readEdit(const Collection& list) {
    const auto old = [&](int position) { return position >= 0 && position < list.count ? list.items[position] : -1; };
    const auto lose = [&](int position) { lost.push_back(elementFeature(list, old(position), old(position + 1))); };
    const auto gain = [&](int a, int b) { gained.push_back(elementFeature(list, a, b)); };
    for (const Span span : list.dropped) {
      for (int i = span.from; i < span.to; i++) lose(i);
    }
    if (!list.declaration.ordered) {
      for (const int value : list.fresh()) gain(value, -1);
      return;
    }
    lose(-1);
    int last = -1;
    for (const Piece& piece : list.pieces) {
      const int end = piece.start + piece.length;
      gain(last, list.inPiece(piece, 0));
      last = list.inPiece(piece, piece.length - 1);
      if (piece.start < list.size) lose(end - 1);
      for (int i = piece.start + 1; piece.start >= list.size && i < end; i++) gain(list.items[i - 1], list.items[i]);
    }
    gain(last, -1);
  }

  Graph& graph_;
  RecordKeeper& record_;
};

}  // namespace scree
