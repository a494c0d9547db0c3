#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * Bounds consistency for views that must all differ (Puget 1998), explained as by Downing, Feydy and Stuckey (2012). A
 * Hall interval is a range that holds as many views as it has values, so all other views must keep out of it. A range
 * that holds more is a conflict. It takes quadratic time, and does maxima as the minima of the negated views.
 */
class HallIntervals final : public Propagator {
 public:
  HallIntervals(const Formula& formula, int rule, Trail& trail) : Propagator(formula, rule, trail) {
    slow = optional = true;
  }

  bool propagate() override {
    for (int pass = 0; pass < 2; pass++) {
      for (Literal& view : pairs_) view = opposite(view);
      if (!raiseMinima()) return false;
    }
    return true;
  }

 private:
  struct Range {
    double min;
    double max;
    Literal view;
  };

  bool raiseMinima() {
    ranges_.clear();
    for (const Literal view : pairs_) ranges_.push_back({trail_.min(view), trail_.max(view), view});
    std::sort(ranges_.begin(), ranges_.end(), [](const Range& a, const Range& b) { return a.min > b.min; });
    trail_.work += 2 * std::ssize(ranges_) * (10 + std::ssize(ranges_));
    for (const Range& top : ranges_) {
      int inside = 0;
      for (int index = 0; index < sizeOf(ranges_); index++) {
        if (ranges_[index].max > top.max) continue;
        const double low = ranges_[index].min;
        if (++inside > top.max - low && !exclude(index, low, top.max, inside > top.max - low + 1)) return false;
      }
    }
    return true;
  }

  /** The ranges up to `last` that end by `high` fill all from `low` on, or overfill it. */
  bool exclude(int last, double low, double high, bool overfull) {
    const auto explain = [&] {
      for (const Range& range : std::span(ranges_).first(last + 1)) {
        if (range.max > high) continue;
        trail_.because(atLeast(range.view, low));
        trail_.because(atMost(range.view, high));
      }
    };
    if (overfull) {
      explain();
      return trail_.imply(CONTRADICTION);
    }
    for (const Range& other : ranges_) {
      if (other.min < low) break;
      if (other.max <= high || trail_.min(other.view) > high) continue;
      explain();
      trail_.because(atLeast(other.view, low));
      if (!trail_.imply(atLeast(other.view, high + 1))) return false;
    }
    return true;
  }

  std::vector<Range> ranges_;
};

}  // namespace scree
