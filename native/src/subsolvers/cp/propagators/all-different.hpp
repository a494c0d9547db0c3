#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/** Moves bounds off the values that other views are fixed to. */
class Distinct final : public Propagator {
 public:
  Distinct(const Formula& formula, int rule, Trail& trail) : Propagator(formula, rule, trail) { slow = true; }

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

/** Where as many views as values lie in a range, the others keep out of it (Puget 1998; Downing, Feydy and Stuckey
 * 2012). */
class Hall final : public Propagator {
 public:
  Hall(const Formula& formula, int rule, Trail& trail) : Propagator(formula, rule, trail) { slow = optional = true; }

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

/** No path of fixed successors may close before it holds every value (Francis and Stuckey 2014). */
class Circuit final : public Propagator {
 public:
  Circuit(const Formula& formula, int rule, Trail& trail)
      : Propagator(formula, rule, trail), size_(toInt(std::sqrt(sizeOf(pairs_)))), states_(size_) {}

  bool propagate() override {
    std::fill(states_.begin(), states_.end(), State::Open);
    for (int value = 0; value < size_; value++) {
      if (nextOf(value) >= 0) states_[nextOf(value)] = State::Entered;
    }
    trail_.work += 15 * size_;
    // What is left once the paths have been walked lies on cycles.
    for (const State from : {State::Open, State::Entered}) {
      for (int first = 0; first < size_; first++) {
        if (states_[first] == from && nextOf(first) >= 0 && !keepOpen(first)) return false;
      }
    }
    return true;
  }

 private:
  enum class State : std::uint8_t { Open, Entered, Walked };

  Literal arc(int from, int to) const { return pairs_[size_ + from * size_ + to]; }
  int nextOf(int value) const {
    const int next = toInt(trail_.min(pairs_[value]));
    return trail_.holds(arc(value, next)) ? next : -1;
  }

  bool keepOpen(int first) {
    int last = first;
    int length = 1;
    for (states_[first] = State::Walked; nextOf(last) >= 0 && states_[nextOf(last)] != State::Walked; length++) {
      last = nextOf(last);
      states_[last] = State::Walked;
    }
    if (length == size_ || trail_.fails(arc(last, first))) return true;
    for (int value = first; value != last; value = nextOf(value)) trail_.because(arc(value, nextOf(value)));
    return trail_.imply(~arc(last, first));
  }

  int size_;
  std::vector<State> states_;
};

}  // namespace scree
