#pragma once

#include "graph/values/value-trail.hpp"
#include "util/elementary.hpp"

namespace scree {

/** How many of some ascending numbers are at most a value. */
inline int rankIn(Doubles numbers, double value) {
  return static_cast<int>(
      std::partition_point(numbers.begin(), numbers.end(), [&](double each) { return each <= value; }) -
      numbers.begin());
}

inline double piecewise(const program::Table& points, double x) {
  const Doubles xs = points.data.first(points.columns);
  const Doubles ys = points.data.last(points.columns);
  const int left = rankIn(xs, x) - 1;
  if (left < 0 || x > xs.back()) return UNDEFINED;
  if (x == xs[left]) return ys[left];
  return finite(ys[left] + (x - xs[left]) * ((ys[left + 1] - ys[left]) / (xs[left + 1] - xs[left])));
}

/** An entry of a matrix, stored or not. */
inline double entryOf(const program::Table& table, int row, int column) {
  using program::Metric;
  using program::Rounding;
  constexpr double EARTH_DIAMETER = 12'742'017.6;
  const Doubles data = table.data;
  if (table.metric == Metric::Stored) return data[row * table.columns + column];
  const double x = std::abs(data[3 * row] - data[3 * column]);
  const double y = std::abs(data[3 * row + 1] - data[3 * column + 1]);
  const double z = std::abs(data[3 * row + 2] - data[3 * column + 2]);
  double distance = std::sqrt(x * x + y * y + z * z);
  if (table.metric == Metric::Manhattan) distance = x + y + z;
  else if (table.metric == Metric::Maximum) distance = std::max({x, y, z});
  else if (table.metric == Metric::Haversine) distance = EARTH_DIAMETER * elementary::asin(std::min(1.0, distance / 2));
  if (table.rounding == Rounding::None) return distance;
  if (table.rounding == Rounding::Up) return std::ceil(distance * table.scale) / table.scale;
  return std::floor(distance * table.scale + (table.rounding == Rounding::Nearest ? 0.5 : 0)) / table.scale;
}

}  // namespace scree
