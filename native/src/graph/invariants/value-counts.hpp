#pragma once

#include <bit>

#include "graph/values/value-trail.hpp"

namespace scree {

/**
 * How often each integer occurs, in cells of the trail: one for each value, or a hash table if that would be too many.
 */
class ValueCounts {
 public:
  /** At most `capacity` integers from `least` to `most` are counted at a time. */
  ValueCounts(ValueTrail& trail, double least, double most, int capacity)
      : trail_(trail),
        least_(least),
        dense_(most - least < 8.0 * capacity + 64),
        length_(dense_ ? toInt(most - least + 1) : 2 << std::bit_width(static_cast<unsigned>(capacity + 1))),
        first_(trail.allocate(dense_ ? length_ : 2 * length_)) {}

  void clear() { std::fill_n(trail_.values.begin() + first_, length_, 0); }

  double countOf(double value) const { return trail_.values[first_ + placeOf(value)]; }

  /** Gives the new count. */
  double add(double value, int by) {
    const int place = placeOf(value);
    const double count = trail_.values[first_ + place] + by;
    trail_.set(first_ + place, count);
    if (dense_) return count;
    if (count == by) trail_.set(first_ + length_ + place, value);
    else if (count == 0) closeGap(place);
    return count;
  }

 private:
  int placeOf(double value) const {
    if (dense_) return toInt(value - least_);
    const auto& values = trail_.values;
    int place = homeOf(value);
    while (values[first_ + place] != 0 && values[first_ + length_ + place] != value)
      place = (place + 1) & (length_ - 1);
    return place;
  }

  int homeOf(double value) const {
    const auto whole = static_cast<std::uint64_t>(static_cast<std::int64_t>(value));
    const std::uint32_t mixed = static_cast<std::uint32_t>(whole ^ (whole >> 32U)) * 0x9e3779b1U;
    return static_cast<int>((mixed ^ (mixed >> 15U)) & (length_ - 1));
  }

  /** Deletion from a table with linear probing (Knuth, algorithm 6.4R). */
  void closeGap(int gap) {
    const auto& values = trail_.values;
    const int mask = length_ - 1;
    for (int place = (gap + 1) & mask; values[first_ + place] != 0; place = (place + 1) & mask) {
      if (((place - homeOf(values[first_ + length_ + place])) & mask) < ((place - gap) & mask)) continue;
      trail_.set(first_ + gap, values[first_ + place]);
      trail_.set(first_ + length_ + gap, values[first_ + length_ + place]);
      trail_.set(first_ + place, 0);
      gap = place;
    }
  }

  ValueTrail& trail_;
  double least_;
  bool dense_;
  int length_;
  /** The counts, and for a hash table, the values after them. */
  int first_;
};

}  // namespace scree
