#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * The result is at least the least of its options, each of which counts only if its literal holds. Rows say that it is
 * at most each option, so together they make a minimum, an element, or with negated views a maximum.
 *
 * The result is raised to the lowest option that is left. When only one is left, that one must count, and be at most
 * the result.
 */
class Minimum final : public Propagator {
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

}  // namespace scree
