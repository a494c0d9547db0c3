// A closed tour as a two-level doubly linked list (Fredman, Johnson, McGeoch and Ostheimer 1995). The cities lie in
// about √n segments, each with a bit that reverses it, so reversing any path takes about √n steps and a query takes
// constant time.
//
// Cities are numbered consecutively within a segment, and segments are ranked along the tour. A flip reverses whichever
// side of the tour is cheaper, so callers cannot rely on its direction afterwards.

#pragma once

#include <array>

#include "program.hpp"

namespace scree {

class TwoLevelList {
 public:
  explicit TwoLevelList(int size) : cities_(size) {}

  void load(Ints tour) {
    const int size = sizeOf(tour);
    const int width = std::max(2, toInt(std::sqrt(size)));
    segments_.clear();
    order_.clear();
    for (int i = 0; i < size; i++) {
      if (i % width == 0) {
        order_.push_back(i / width);
        segments_.push_back({{tour[i], tour[std::min(size, i + width) - 1]}, 0, i / width});
      }
      cities_[tour[i]] = {{tour[(i + size - 1) % size], tour[(i + 1) % size]}, i / width, i};
    }
  }

  /** The city after this one if `side` is 1, and the one before if it is 0. */
  int step(int city, int side) const { return cities_[city].links[side ^ segments_[cities_[city].segment].reversed]; }
  int next(int city) const { return step(city, 1); }
  bool adjacent(int a, int b) const { return cities_[a].links[0] == b || cities_[a].links[1] == b; }

  /** Rises along the tour, from some city on. */
  std::int64_t place(int city) const {
    return (std::int64_t{segments_[cities_[city].segment].rank} << 32U) + key(city);
  }

  /** Whether b is on the way from a to c, going to that side. */
  bool between(int a, int b, int c, int side) const {
    const std::int64_t from = place(side == 1 ? a : c);
    const std::int64_t at = place(b);
    const std::int64_t to = place(side == 1 ? c : a);
    return from <= to ? from <= at && at <= to : from <= at || at <= to;
  }

  /** Replaces the legs ab and cd, which point the same way, by ac and bd. */
  void flip(int a, int b, int c, int d) {
    if (b == c || a == d) return;
    if (next(a) == b) reverse(a, b, c, d);
    else reverse(d, c, b, a);
  }

 private:
  /**
   * Numbers drift as cities change segments. From this size on a segment is renumbered, so that sums fit in 32 bits.
   */
  static constexpr int RENUMBER_AT = 1 << 29;

  struct City {
    std::array<int, 2> links;
    int segment;
    /** Consecutive within a segment. */
    int number;
  };
  struct Segment {
    std::array<int, 2> ends;
    int reversed;
    int rank;

    int& end(int side) { return ends[side ^ reversed]; }
  };

  Segment& segmentOf(int city) { return segments_[cities_[city].segment]; }
  int key(int city) const {
    return segments_[cities_[city].segment].reversed != 0 ? -cities_[city].number : cities_[city].number;
  }
  bool inOneSegment(int from, int to) const {
    return cities_[from].segment == cities_[to].segment && key(from) <= key(to);
  }

  void join(int from, int to) {
    cities_[from].links[1 ^ segmentOf(from).reversed] = to;
    cities_[to].links[segmentOf(to).reversed] = from;
  }

  void reverse(int before, int from, int to, int after) {
    for (int pass = 0; pass < 2; pass++) {
      if (inOneSegment(from, to)) return reverseCities(before, from, to, after);
      if (inOneSegment(after, before)) return reverseCities(to, after, before, from);
      split(pass == 0 ? before : to, pass == 0 ? from : after);
    }
    const int count = sizeOf(order_);
    if (2 * ((segmentOf(to).rank - segmentOf(from).rank + count) % count) < count)
      reverseSegments(before, from, to, after);
    else reverseSegments(to, after, before, from);
  }

  void reverseCities(int before, int from, int to, int after) {
    Segment& segment = segmentOf(from);
    const int sum = cities_[from].number + cities_[to].number;
    for (int city = from; city != after;) {
      City& each = cities_[city];
      city = each.links[1 ^ segment.reversed];
      std::swap(each.links[0], each.links[1]);
      each.number = sum - each.number;
    }
    if (segment.end(0) == from) segment.end(0) = to;
    if (segment.end(1) == to) segment.end(1) = from;
    join(before, to);
    join(from, after);
  }

  void reverseSegments(int before, int from, int to, int after) {
    const int count = sizeOf(order_);
    int i = segmentOf(from).rank;
    int j = segmentOf(to).rank;
    for (int left = (j - i + count) % count + 1; left > 0; left -= 2) {
      std::swap(order_[i], order_[j]);
      segments_[order_[i]].rank = i;
      segments_[order_[j]].rank = j;
      segments_[order_[i]].reversed ^= 1;
      if (i != j) segments_[order_[j]].reversed ^= 1;
      i = i + 1 == count ? 0 : i + 1;
      j = j == 0 ? count - 1 : j - 1;
    }
    join(before, to);
    join(from, after);
  }

  /** Ends a segment between two cities, by giving its smaller part to the segment on that side. */
  void split(int left, int right) {
    Segment& segment = segmentOf(left);
    if (segment.end(1) == left) return;
    const int side = key(left) - key(segment.end(0)) < key(segment.end(1)) - key(right) ? 0 : 1;
    const int kept = side == 0 ? right : left;
    int last = step(segment.end(side), side);
    const int target = cities_[last].segment;
    Segment& other = segments_[target];
    const int rise = side == other.reversed ? 1 : -1;
    for (int city = segment.end(side); city != kept;) {
      City& each = cities_[city];
      each.number = cities_[last].number + rise;
      last = city;
      city = each.links[1 ^ side ^ segment.reversed];
      if (other.reversed != segment.reversed) std::swap(each.links[0], each.links[1]);
      each.segment = target;
    }
    other.end(1 ^ side) = last;
    segment.end(side) = kept;
    if (std::abs(cities_[last].number) < RENUMBER_AT) return;
    for (int city = other.ends[0], number = 0;; city = cities_[city].links[1]) {
      cities_[city].number = number++;
      if (city == other.ends[1]) return;
    }
  }

  std::vector<City> cities_;
  std::vector<Segment> segments_;
  /** The segments by rank. */
  std::vector<int> order_;
};

}  // namespace scree
