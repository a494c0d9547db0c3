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
  Sum(const ValueTrail& trail, int cell)
      : high_(trail.values[cell]), low_(trail.values[cell + 1]), missing_(toInt(trail.values[cell + 2])) {}

  void add(double term) {
    if (std::isfinite(term)) include(term);
    else missing_++;
  }

  void remove(double term) {
    if (std::isfinite(term)) include(-term);
    else missing_--;
  }

  double total() const { return missing_ > 0 ? UNDEFINED : finite(high_ + low_); }

  /** Whether to add the terms up afresh: after an overflow, or when the total may be a residue of rounding. */
  bool unreliable() const {
    const double size = std::abs(high_ + low_);
    return size != 0 && !(size > ROUNDING_RESIDUE && size < INF);
  }

  void store(ValueTrail& trail, int cell) const {
    const double high = high_ + low_;
    const double shift = high - high_;
    trail.set(cell, high);
    trail.set(cell + 1, high_ - (high - shift) + (low_ - shift));
    trail.set(cell + 2, missing_);
  }

 private:
  /** A total below this that is not 0 may be only what rounding has left of terms that were removed. */
  static constexpr double ROUNDING_RESIDUE = 1e-14;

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
