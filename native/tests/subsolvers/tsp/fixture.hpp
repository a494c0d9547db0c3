#pragma once

#include <numbers>
#include <numeric>

#include "graph/values/legs.hpp"
#include "util/random.hpp"

namespace scree::tsp_test {

using Tour = std::vector<int>;

inline Tour inOrder(int size) {
  Tour tour(size);
  std::iota(tour.begin(), tour.end(), 0);
  return tour;
}

inline Tour shuffled(int size, Random& random) {
  Tour tour = inOrder(size);
  for (int i = 1; i < size; i++) std::swap(tour[i], tour[random.below(i + 1)]);
  return tour;
}

inline Tour reversing(Tour tour, int from, int to) {
  std::reverse(tour.begin() + from, tour.begin() + to);
  return tour;
}

/** Cities on a circle, whose shortest tour visits them in order. */
struct Circle {
  std::vector<double> distances;
  program::Table table;

  explicit Circle(int size) {
    for (int at = 0; at < size * size; at++)
      distances.push_back(std::sin(std::numbers::pi * std::abs(at / size - at % size) / size));
    table = {distances, program::Metric::Stored, program::Rounding::None, 1, size, size};
  }

  double lengthOf(const Tour& tour) const {
    double length = 0;
    for (int i = 0; i < table.rows; i++) length += distances[tour[i] * table.rows + tour[(i + 1) % table.rows]];
    return length;
  }
};

}  // namespace scree::tsp_test
