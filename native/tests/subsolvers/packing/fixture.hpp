#pragma once

#include "subsolvers/packing/bins.hpp"

namespace scree::packing_test {

/** Items of these weights, and bins that each hold 10 and cost 1. With `conflict`, items 0 and 1 must be apart. */
class Items {
 public:
  program::Packing packing;

  Items(std::vector<double> weights, int bins, bool conflict = false)
      : weights_(std::move(weights)), capacities_(bins, 10), costs_(bins, 1) {
    if (conflict) conflicts_ = {1, 0};
    for (int item = 0; item <= sizeOf(weights_); item++) starts_.push_back(std::min(item, sizeOf(conflicts_)));
    packing = {{}, {}, 0, {{capacities_, weights_}}, costs_, false, starts_, conflicts_, true};
  }

 private:
  std::vector<double> weights_;
  std::vector<double> capacities_;
  std::vector<double> costs_;
  std::vector<int> starts_;
  std::vector<int> conflicts_;
};

}  // namespace scree::packing_test
