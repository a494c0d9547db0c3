#pragma once

#include "program.hpp"

namespace scree {

/** core-model/src/solve/results/proof.ts explains these. */
struct Proof {
  bool settled = false;
  bool stopped = false;
  double bound = -INF;
  double branches = 0;
  double failures = 0;
  double restarts = 0;
  double solutions = 0;

  void join(const Proof& other) {
    settled = settled || other.settled;
    stopped = stopped || other.stopped;
    bound = std::max(bound, other.bound);
    branches += other.branches;
    failures += other.failures;
    restarts += other.restarts;
    solutions = std::max(solutions, other.solutions);
  }
};

}  // namespace scree
