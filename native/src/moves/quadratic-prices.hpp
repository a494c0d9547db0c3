#pragma once

#include <array>
#include <numeric>

#include "graph/values/collection.hpp"

// Two ways to price the swaps of a quadratic sum. Each follows a list at its own pace.
namespace scree {

/** Prices a swap in one pass over two rows. Following a swap costs about the same. */
class DirectPrices {
 public:
  explicit DirectPrices(const program::Quadratic& quadratic)
      : quadratic_(quadratic), size_(quadratic.size), order_(size_) {
    std::iota(order_.begin(), order_.end(), 0);
    for (const auto& layer : quadratic.layers) placed_.emplace_back(layer.costs.begin(), layer.costs.end());
  }

  /** Gives the work that it took. */
  int follow(const Collection& list) {
    int work = 0;
    for (int r = 0; r < size_; r++) {
      if (order_[r] == list.items[r]) continue;
      const int s = static_cast<int>(std::find(order_.begin() + r, order_.end(), list.items[r]) - order_.begin());
      std::swap(order_[r], order_[s]);
      for (auto& costs : placed_) {
        std::swap_ranges(&costs[r * size_], &costs[r * size_] + size_, &costs[s * size_]);
        for (int i = 0; i < size_; i++) std::swap(costs[i * size_ + r], costs[i * size_ + s]);
        work += 2 * size_;
      }
    }
    return work;
  }

  SCREE_WIDE double delta(int r, int s) const {
    const int size = size_;
    const Doubles linear = quadratic_.linear;
    const int u = order_[r];
    const int v = order_[s];
    double total = linear[r * size + v] - linear[r * size + u] + linear[s * size + u] - linear[s * size + v];
    for (int layer = 0; layer < sizeOf(placed_); layer++) {
      const double* weightsR = &quadratic_.layers[layer].weights[r * size];
      const double* weightsS = &quadratic_.layers[layer].weights[s * size];
      const double* costsR = &placed_[layer][r * size];
      const double* costsS = &placed_[layer][s * size];
      const auto term = [&](int j) { return (weightsR[j] - weightsS[j]) * (costsS[j] - costsR[j]); };
      // Separate totals, which the compiler may keep in one wide register.
      std::array<double, LANES> lanes{};
      int j = 0;
      for (; j + LANES <= size; j += LANES) {
        for (int lane = 0; lane < LANES; lane++) lanes[lane] += term(j + lane);
      }
      for (; j < size; j++) total += term(j);
      total +=
          (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]) + (weightsR[s] * (costsS[r] - costsR[s]) - term(r) - term(s));
    }
    return total;
  }

 private:
  static constexpr int LANES = 4;

  const program::Quadratic& quadratic_;
  int size_;
  std::vector<int> order_;
  /** Each layer's costs by position. */
  std::vector<std::vector<double>> placed_;
};

/**
 * Prices a swap in constant time from a table of what every value would cost at every position
 * (Frieze et al. 1989). Following a swap updates the whole table.
 */
class TablePrices {
 public:
  /** Whether the last call of `follow` left some of its work for the next. */
  bool behind = false;

  TablePrices(const program::Quadratic& quadratic, const Collection& list)
      : quadratic_(quadratic),
        size_(quadratic.size),
        table_(quadratic.linear.begin(), quadratic.linear.end()),
        order_(list.items.begin(), list.items.begin() + size_),
        column_(size_) {}

  /** Gives the work that it took. */
  int follow(const Collection& list) {
    int work = 0;
    behind = true;
    for (; included_ < size_; included_++) {
      if (work > MOST_WORK) return work;
      work += shift(included_, -1, order_[included_], -1);
    }
    for (int r = 0; r < size_; r++) {
      const int v = list.items[r];
      if (order_[r] == v) continue;
      if (work > MOST_WORK) return work;
      const int s = static_cast<int>(std::find(order_.begin() + r, order_.end(), v) - order_.begin());
      work += shift(r, s, v, order_[r]);
      std::swap(order_[r], order_[s]);
    }
    behind = false;
    return work;
  }

  double delta(int r, int s) const {
    const int u = order_[r];
    const int v = order_[s];
    double total = table_[r * size_ + v] - table_[r * size_ + u] + table_[s * size_ + u] - table_[s * size_ + v];
    for (const auto& [weights, costs] : quadratic_.layers) {
      total += weights[r * size_ + s] *
               (costs[u * size_ + v] + costs[v * size_ + u] - costs[u * size_ + u] - costs[v * size_ + v]);
    }
    return total;
  }

 private:
  /** The work after which `follow` pauses, so that a large table does not keep the search from looking at the clock. */
  static constexpr int MOST_WORK = 100'000;

  /** Adds the effect of `v` replacing `u` at `r` while the two swap at `s`. With −1 for both, `v` just arrives. */
  SCREE_WIDE int shift(int r, int s, int v, int u) {
    const int size = size_;
    double* __restrict column = column_.data();
    int rows = 0;
    for (const auto& [weights, costs] : quadratic_.layers) {
      for (int value = 0; value < size; value++) {
        column[value] = costs[value * size + v] - (u < 0 ? 0 : costs[value * size + u]);
      }
      for (int i = 0; i < size; i++) {
        const double weight = weights[i * size + r] - (s < 0 ? 0 : weights[i * size + s]);
        if (weight == 0) continue;
        double* __restrict row = &table_[i * size];
        for (int value = 0; value < size; value++) row[value] += weight * column[value];
        rows++;
      }
    }
    return (rows + 12) * size / 4;
  }

  const program::Quadratic& quadratic_;
  int size_;
  /** By position and value. */
  std::vector<double> table_;
  /** The permutation that the table is for, and how many of its positions the table takes in so far. */
  std::vector<int> order_;
  int included_ = 0;
  std::vector<double> column_;
};

}  // namespace scree
