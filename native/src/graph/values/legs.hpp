#pragma once

#include "graph/values/tables.hpp"

namespace scree {

/** The costs of going from one value to another, copied from a table into the layout that is quickest to read. */
class Legs {
 public:
  /** Without places, each value is its own. */
  Legs(const program::Table& table, Ints places, int size) : table_(table), places_(places.begin(), places.end()) {
    for (int value = sizeOf(places_); value < size; value++) places_.push_back(value);
    if (table.metric != program::Metric::Euclidean) return;
    planar_ = std::all_of(places_.begin(), places_.end(), [&](int place) { return table.data[3 * place + 2] == 0; });
    for (const int place : places_) points_.push_back({table.data[3 * place], table.data[3 * place + 1]});
    if (table.rounding == program::Rounding::Nearest) shift_ = 0.5;
    if (table.rounding == program::Rounding::Up) shift_ = 1 - 1e-9;
  }

  [[gnu::always_inline]] double operator()(int from, int to) const {
    if (planar_) return between(points_[from], points_[to]);
    return stored_ ? table_.data[places_[from] * table_.columns + places_[to]] : measured(from, to);
  }

  /** The legs from one value to each of some others. */
  void fill(int from, Ints others, double* __restrict legs) const {
    if (planar_) {
      const Point point = points_[from];
      for (const int to : others) *legs++ = between(point, points_[to]);
    } else {
      for (const int to : others) *legs++ = (*this)(from, to);
    }
  }

 private:
  struct Point {
    double x;
    double y;
  };

  [[gnu::always_inline]] double between(Point a, Point b) const {
    const double distance = std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
    return rounded_ ? static_cast<double>(static_cast<std::int64_t>(distance * table_.scale + shift_)) * step_
                    : distance;
  }

  [[gnu::noinline]] double measured(int from, int to) const { return entryOf(table_, places_[from], places_[to]); }

  program::Table table_;
  std::vector<int> places_;
  std::vector<Point> points_;
  bool planar_ = false;
  bool stored_ = table_.metric == program::Metric::Stored;
  bool rounded_ = table_.rounding != program::Rounding::None;
  double shift_ = 0;
  double step_ = 1 / table_.scale;
};

}  // namespace scree
