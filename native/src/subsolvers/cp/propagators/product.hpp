#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * Bounds propagation for the product of two views that are never negative. The factors bound the product, and the
 * product divided by one factor bounds the other.
 */
class Product final : public Propagator {
 public:
  using Propagator::Propagator;

  bool propagate() override {
    const Literal result = pairs_[2];
    trail_.work += 40;
    for (const bool upper : {false, true}) {
      for (const Literal factor : {pairs_[0], pairs_[1]}) upper ? becauseMax(factor) : becauseMin(factor);
      const double bound =
          upper ? trail_.max(pairs_[0]) * trail_.max(pairs_[1]) : trail_.min(pairs_[0]) * trail_.min(pairs_[1]);
      if (!trail_.imply(upper ? atMost(result, bound) : atLeast(result, bound))) return false;
    }
    return divide(pairs_[0], pairs_[1]) && divide(pairs_[1], pairs_[0]);
  }

 private:
  static double quotient(double a, double b) { return (a - std::fmod(a, b)) / b; }

  bool divide(Literal factor, Literal other) {
    const Literal result = pairs_[2];
    if (trail_.min(other) > 0) {
      becauseMin(other);
      becauseMax(result);
      if (!trail_.imply(atMost(factor, quotient(trail_.max(result), trail_.min(other))))) return false;
    }
    if (trail_.max(other) == 0 || trail_.min(result) == 0) return true;
    becauseMax(other);
    becauseMin(result);
    return trail_.imply(atLeast(factor, quotient(trail_.min(result) - 1, trail_.max(other)) + 1));
  }
};

}  // namespace scree
