#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/** The side of a minimum, a maximum or an element that rows cannot say: the result reaches one of its options. */
class Least final : public Propagator {
 public:
  using Propagator::Propagator;

  bool propagate() override {
    const Literal result = pairs_[0];
    const double most = trail_.max(result);
    double least = most + 1;
    int viable = 0;
    int last = 0;
    for (int at = 1; at < sizeOf(pairs_); at += 2) {
      if (trail_.fails(pairs_[at]) || trail_.min(pairs_[at + 1]) > most) continue;
      least = std::min(least, trail_.min(pairs_[at + 1]));
      viable++;
      last = at;
    }
    trail_.work += 10 + sizeOf(pairs_);
    if (least > trail_.min(result)) {
      explain(least, -1);
      if (!trail_.imply(atLeast(result, least))) return false;
    }
    if (viable != 1) return true;
    for (const Literal needed : {pairs_[last], atMost(pairs_[last + 1], most)}) {
      if (trail_.holds(needed)) continue;
      becauseMax(result);
      explain(most + 1, last);
      if (!trail_.imply(needed)) return false;
    }
    return true;
  }

 private:
  /** Why no option but `spared` is below a value. */
  void explain(double value, int spared) {
    for (int at = 1; at < sizeOf(pairs_); at += 2) {
      if (at != spared)
        trail_.because(trail_.min(pairs_[at + 1]) >= value ? atLeast(pairs_[at + 1], value) : ~pairs_[at]);
    }
  }
};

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
