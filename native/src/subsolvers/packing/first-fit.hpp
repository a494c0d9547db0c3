// First fit decreasing (Johnson 1973): the items go, largest first, into the first bin that they fit. It places one
// item a call, so that a time limit can end it. Each node of a binary tree holds the most room of the bins below it, in
// the first dimension. Without further dimensions or conflicts, an item thus finds its bin in logarithmic time.

#pragma once

#include <bit>

#include "subsolvers/packing/bins.hpp"

namespace scree {

class FirstFit {
 public:
  explicit FirstFit(Bins& bins)
      : bins_(bins),
        items_(bins.itemCount),
        order_(bins.count),
        leaves_(static_cast<int>(std::bit_ceil(order_.size()))),
        rooms_(2 * leaves_, -INF) {
    const program::Packing& packing = bins.packing;
    std::vector<double> sizes(items_.size());
    for (const auto& [capacities, weights] : packing.dimensions) {
      const double total = std::accumulate(weights.begin(), weights.end(), 1e-300);
      for (int item = 0; item < sizeOf(sizes); item++) sizes[item] += weights[item] / total;
    }
    std::iota(items_.begin(), items_.end(), 0);
    std::stable_sort(items_.begin(), items_.end(), [&](int a, int b) { return sizes[a] < sizes[b]; });
    std::iota(order_.begin(), order_.end(), 0);
    const auto unitCost = [&](int bin) {
      return packing.costs[bin] / std::max(1e-300, packing.dimensions[0].capacities[bin]);
    };
    if (!packing.ordered)
      std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) { return unitCost(a) < unitCost(b); });
    for (int leaf = 0; leaf < bins.count; leaf++) measure(leaf);
  }

  bool done() const { return items_.empty(); }

  /** Places the next item, and gives the work of that. One that fits nowhere goes where there is most room. */
  int placeNext() {
    const int item = items_.back();
    items_.pop_back();
    work_ = 100;
    int node = find(1, item);
    if (node < 0) {
      for (node = 1; node < leaves_;) node = rooms_[2 * node] >= rooms_[2 * node + 1] ? 2 * node : 2 * node + 1;
    }
    bins_.move(item, order_[node - leaves_]);
    bins_.refresh(order_[node - leaves_]);
    measure(node - leaves_);
    return work_;
  }

 private:
  int find(int node, int item) {
    work_ += 5;
    if (rooms_[node] < bins_.weight(item)) return -1;
    if (node >= leaves_) {
      const int bin = order_[node - leaves_];
      return bins_.isFeasible(bin, bins_.scoreWith(bin, {}, Ints(&item, 1))) ? node : -1;
    }
    const int left = find(2 * node, item);
    return left >= 0 ? left : find(2 * node + 1, item);
  }

  void measure(int leaf) {
    rooms_[leaves_ + leaf] = bins_.room(order_[leaf]);
    for (int node = (leaves_ + leaf) / 2; node > 0; node /= 2)
      rooms_[node] = std::max(rooms_[2 * node], rooms_[2 * node + 1]);
  }

  Bins& bins_;
  /** Those still to place, the largest last. */
  std::vector<int> items_;
  /** The bins, cheapest for their size first. */
  std::vector<int> order_;
  int leaves_;
  std::vector<double> rooms_;
  int work_ = 0;
};

}  // namespace scree
