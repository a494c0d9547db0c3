#pragma once

#include "graph/graph.hpp"
#include "util/assert.hpp"

// For debug builds: the costs that moves price by themselves, added up from scratch before and after the move. These
// share nothing with the moves' own sums, and count no work.

namespace scree {

/** The list has the pending edit. `termAt` gives the part of the cost that belongs to a position of some elements. */
template <typename Term>
void checkEdit(const Collection& list, Term termAt, double predicted, const char* what) {
  const Ints before = Ints(list.items).first(list.count);
  std::vector<int> after(list.length());
  for (int position = 0; position < list.length(); position++) after[position] = list.at(position);
  double change = 0;
  double scale = 0;
  for (const auto& [elements, sign] : {std::pair(before, -1), std::pair(Ints(after), 1)}) {
    for (int position = 0; position < sizeOf(elements); position++) {
      const double term = termAt(elements, position);
      change += sign * term;
      scale += std::abs(term);
    }
  }
  assertClose(predicted, change, what, scale);
}

inline void checkTourPrice(const Graph& graph, const program::TourGuide& guide, double predicted) {
  const auto legAt = [&](Ints tour, int i) {
    if (i + 1 == sizeOf(tour) && !guide.closed) return 0.0;
    return guide.weight * entryOf(graph.program.tables[guide.table], tour[i], tour[(i + 1) % sizeOf(tour)]);
  };
  checkEdit(graph.collections[guide.collection], legAt, predicted, "the change of a tour's length");
}

inline void checkQuadraticPrice(const Collection& list, const program::Quadratic& quadratic, double predicted) {
  const int size = quadratic.size;
  const auto rowAt = [&](Ints order, int i) {
    double row = quadratic.linear[i * size + order[i]];
    for (const auto& [weights, costs] : quadratic.layers) {
      for (int j = 0; j < i; j++) row += weights[i * size + j] * costs[order[i] * size + order[j]];
    }
    return row;
  };
  checkEdit(list, rowAt, predicted, "the change of a quadratic sum");
}

/** What the windows cost at the graph's values, with `price` for each unit of a constraint's error. */
inline double costOfWindows(const Graph& graph, const program::WindowGuide& guide, double price) {
  std::vector<int> kinds;
  for (const int variable : graph.program.groups[guide.group].variables)
    kinds.push_back(rankIn(guide.values, graph.valueOf(variable)) - 1);
  double cost = 0;
  for (const program::WindowRule& rule : guide.rules) {
    for (int start = 0; start + rule.width <= sizeOf(kinds); start++) {
      double load = 0;
      for (const int kind : Ints(kinds).subspan(start, rule.width)) load += rule.amounts[kind];
      cost += (rule.weight == INF ? price : rule.weight) * std::max(0.0, load - rule.limit);
    }
  }
  return cost;
}

/** `before` is what `costOfWindows` gave before the move set its variables. */
inline void checkWindowPrice(const Graph& graph, const program::WindowGuide& guide, double price, double before,
                             double predicted) {
  const double after = costOfWindows(graph, guide, price);
  // A window that is exactly at its limit may be over it by a rounding error, which its weight magnifies.
  double weights = 0;
  for (const program::WindowRule& rule : guide.rules) weights += rule.weight == INF ? price : rule.weight;
  assertClose(predicted, after - before, "the change of the windows' cost", before + after + weights);
}

}  // namespace scree
