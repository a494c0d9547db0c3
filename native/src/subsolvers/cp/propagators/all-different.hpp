#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * Forward checking for views that must all differ: it moves bounds off the values that other views are fixed to. Two
 * views that are fixed to one value are a conflict.
 */
class AllDifferent final : public Propagator {
 public:
  AllDifferent(const Formula& formula, int rule, Trail& trail) : Propagator(formula, rule, trail) { slow = true; }

  bool propagate() override {
    taken_.clear();
    for (int index = 0; index < sizeOf(pairs_); index++) {
      if (trail_.isFixed(pairs_[index].side)) taken_.emplace_back(trail_.min(pairs_[index]), index);
    }
    std::sort(taken_.begin(), taken_.end());
    trail_.work += 30 * std::ssize(pairs_);
    for (int index = 0; index < sizeOf(pairs_); index++) {
      if (!avoid(index, 1) || !avoid(index, -1)) return false;
    }
    return true;
  }

 private:
  bool avoid(int index, int sign) {
    const Literal view = sign > 0 ? pairs_[index] : opposite(pairs_[index]);
    for (;;) {
      const double value = sign * trail_.min(view);
      const auto holder = std::lower_bound(taken_.begin(), taken_.end(), std::pair(value, 0));
      if (holder == taken_.end() || holder->first != value || holder->second == index) return true;
      becauseMin(view);
      becauseBounds(pairs_[holder->second]);
      if (!trail_.imply(atLeast(view, trail_.min(view) + 1))) return false;
    }
  }

  std::vector<std::pair<double, int>> taken_;
};

}  // namespace scree
