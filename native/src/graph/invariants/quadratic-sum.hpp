#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/**
 * The objective of the quadratic assignment problem, over a permutation. An edit is taken as a series of swaps, each of
 * which costs one pass over the positions. The sum is computed afresh when an edit changes more than about a quarter of
 * them, and for floats also every few swaps a position, so that rounding does not pile up.
 */
class QuadraticSumInvariant final : public Invariant {
 public:
  QuadraticSumInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        node_(node),
        quadratic_(operators_.program.quadratics[recordOf(operators_.program.nodes, node)]),
        list_(operators_.collectionOf(operandOf(operators_.program.nodes, node, 0))),
        order_(quadratic_.size),
        ageCell_(operators_.trail.allocate(1)) {}

  double reset() override {
    const int size = quadratic_.size;
    for (int i = 0; i < size; i++) order_[i] = list_.at(i);
    double total = 0;
    for (int i = 0; i < size; i++) {
      double row = quadratic_.linear[i * size + order_[i]];
      for (const auto& [weights, costs] : quadratic_.layers) {
        for (int j = 0; j < i; j++) row += weights[i * size + j] * costs[order_[i] * size + order_[j]];
      }
      total += row;
    }
    operators_.work += size * size;
    operators_.trail.set(ageCell_, 0);
    return total;
  }

  double update() override {
    ValueTrail& trail = operators_.trail;
    const int size = quadratic_.size;
    int positions = 0;
    for (const Span span : list_.changed) positions += span.to - span.from;
    const double age = trail.values[ageCell_] + positions;
    if (4 * positions > size + 8 || age > 4 * size) return reset();
    if (!quadratic_.exact) trail.set(ageCell_, age);
    std::copy_n(list_.items.begin(), size, order_.begin());
    double total = trail.values[node_];
    for (const Span span : list_.changed) {
      for (int r = span.from; r < span.to; r++) {
        const int value = list_.at(r);
        if (order_[r] == value) continue;
        // The value has been swapped on from each place that has already been settled.
        int s = list_.positions[value];
        while (order_[s] != value) s = list_.positions[order_[s]];
        total += swapPositions(r, s);
      }
    }
    return total;
  }

 private:
  /** Swaps two positions of `order_`, and gives what that adds (Burkard and Rendl 1984). */
  double swapPositions(int r, int s) {
    const int size = quadratic_.size;
    const Doubles linear = quadratic_.linear;
    const int u = order_[r];
    const int v = order_[s];
    double delta = linear[r * size + v] - linear[r * size + u] + linear[s * size + u] - linear[s * size + v];
    for (const auto& [weights, costs] : quadratic_.layers) {
      for (int j = 0; j < size; j++) {
        if (j == r || j == s) continue;
        delta += (weights[r * size + j] - weights[s * size + j]) *
                 (costs[v * size + order_[j]] - costs[u * size + order_[j]]);
      }
      delta += weights[r * size + s] * (costs[v * size + u] - costs[u * size + v]);
    }
    order_[r] = v;
    order_[s] = u;
    operators_.work += size * sizeOf(quadratic_.layers);
    return delta;
  }

  Operators& operators_;
  int node_;
  const program::Quadratic& quadratic_;
  const Collection& list_;
  /** The permutation on its way from the committed one to the edited one, a swap at a time. */
  std::vector<int> order_;
  /** Holds how many swaps have been added since a float sum was last computed afresh. */
  int ageCell_;
};

}  // namespace scree
