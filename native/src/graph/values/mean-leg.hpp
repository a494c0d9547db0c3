#pragma once

#include <algorithm>
#include <vector>

#include "graph/values/legs.hpp"

namespace scree {

/**
 * The mean leg to the neighbours from rank `first` up to rank `end`. A forbidden one counts as the last allowed one
 * before it, or temperatures and tolerances would dwarf every real leg.
 */
inline double meanLeg(const Legs& legs, Ints neighbours, int width, int first, int end) {
  // Users forbid a leg with a number of at least this size, and this many times that of a short leg.
  constexpr double LEAST_FORBIDDING = 99'999;
  constexpr double FORBIDDING_FACTOR = 1e4;
  const int size = sizeOf(neighbours) / width;
  const auto legAt = [&](int value, int rank) { return std::abs(legs(value, neighbours[value * width + rank])); };
  std::vector<double> shortest(size);
  for (int value = 0; value < size; value++) {
    for (int rank = 0; rank < end && shortest[value] == 0; rank++) shortest[value] = legAt(value, rank);
  }
  std::erase(shortest, 0.0);
  if (shortest.empty()) return 0;
  const auto median = shortest.begin() + sizeOf(shortest) / 2;
  std::nth_element(shortest.begin(), median, shortest.end());
  const double forbidding = std::max(LEAST_FORBIDDING, FORBIDDING_FACTOR * *median);
  double total = 0;
  for (int value = 0; value < size; value++) {
    double allowed = 0;
    for (int rank = 0; rank < end; rank++) {
      const double leg = legAt(value, rank);
      if (leg < forbidding) allowed = leg;
      if (rank >= first) total += allowed;
    }
  }
  return total / size / (end - first);
}

}  // namespace scree
