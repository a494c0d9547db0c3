#pragma once

#include "graph/values/value-trail.hpp"

namespace scree {

/** How many cells a stored sum takes. */
inline constexpr int SUM_CELLS = 3;

/**
 * A running sum that keeps what rounding drops (Knuth's two-sum), so that adding and removing terms
 * does not drift. Undefined terms are counted apart.
 */
class Sum {
 public:
  explicit Sum(double constant = 0) : high_(constant) {}
  Sum(const ValueTrail& state, int cell)
      : high_(state.values[cell]), low_(state.values[cell + 1]), missing_(toInt(state.values[cell + 2])) {}

  void add(double term) {
    if (std::isfinite(term)) include(term);
    else missing_++;
  }

  void remove(double term) {
    if (std::isfinite(term)) include(-term);
    else missing_--;
  }

  double total() const { return missing_ > 0 ? UNDEFINED : finite(high_ + low_); }

  /** Whether to add the terms up afresh: after an overflow, or where a trace of old terms could pass for a value. */
  bool doubtful() const {
    const double size = std::abs(high_ + low_);
    return size != 0 && !(size > 1e-14 && size < INF);
  }

  void store(ValueTrail& state, int cell) const {
    const double high = high_ + low_;
    const double shift = high - high_;
    state.set(cell, high);
    state.set(cell + 1, high_ - (high - shift) + (low_ - shift));
    state.set(cell + 2, missing_);
  }

 private:
  void include(double term) {
    const double sum = high_ + term;
    const double shift = sum - high_;
    low_ += high_ - (sum - shift) + (term - shift);
    high_ = sum;
  }

  double high_;
  double low_ = 0;
  int missing_ = 0;
};

}  // namespace scree
