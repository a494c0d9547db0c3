#pragma once

#include "util/memory.hpp"

namespace scree {

/** What assignments are compared by. */
struct Score {
  /** The constraints' errors added up, each in its own unit; 0 for a solution. */
  double violation = INF;
  std::vector<double> objectives;
};

struct Incumbent : Score {
  Assignment assignment;
};

/** Never changed once made, so that threads can share it. */
using SharedIncumbent = std::shared_ptr<const Incumbent>;

/** Whether two floats are equal within the model's tolerance, as 0.1 + 0.2 and 0.3 are. */
inline bool isRoundingApart(double a, double b) {
  return std::abs(a - b) <= 1e-9 + 1e-13 * std::min(std::abs(a), std::abs(b)) &&
         (a != std::floor(a) || b != std::floor(b));
}

/** A rounding error in one objective does not outweigh those after it. */
inline bool isBetter(const Score& candidate, const Score* best) {
  if (best == nullptr) return true;
  if (candidate.violation != best->violation) return candidate.violation < best->violation;
  for (int index = 0; index < sizeOf(candidate.objectives); index++) {
    const double value = candidate.objectives[index];
    const double other = best->objectives[index];
    if (value != other && !(index + 1 < sizeOf(candidate.objectives) && isRoundingApart(value, other)))
      return value < other;
  }
  return false;
}

/** Whether nothing can beat it: a solution with every objective at its bound. */
inline bool isUnbeatable(const Score& score, const Program& program) {
  if (score.violation != 0) return false;
  for (int index = 0; index < sizeOf(score.objectives); index++) {
    if (!(score.objectives[index] <= program.objectives[index].bound)) return false;
  }
  return true;
}

}  // namespace scree
