#pragma once

#include <array>
#include <numeric>
#include <utility>

#include "graph/values/legs.hpp"

namespace scree {

/**
 * Partition crossover (Whitley, Hains and Howe 2009): the legs in which two tours differ fall into parts,
 * and each part is taken from the other tour if that is shorter there and still leaves one tour.
 */
class PartitionCrossover {
 public:
  PartitionCrossover(Ints own, Ints other, const Legs& legs)
      : own_(own), size_(sizeOf(own)), links_{linksOf(own), linksOf(other)}, forks_(size_, -1) {
    for (const int city : own) {
      if (isShared(city, links_[0][city][0]) && isShared(city, links_[0][city][1])) continue;
      forks_[city] = sizeOf(cities_);
      cities_.push_back(city);
    }
    const int count = sizeOf(cities_);
    parts_.resize(count);
    std::iota(parts_.begin(), parts_.end(), 0);
    gains_.resize(count);
    taken_.resize(count);
    for (int fork = 0; fork < count; fork++) link(fork, legs);
  }

  /** Chooses the parts, and gives what they save. */
  double choose() {
    std::vector<bool> lone(parts_.size());
    double saved = tryParts(lone);
    // A double bridge is two parts that each cut the tour in two. Such parts interleave along it.
    std::vector<int> lasts(parts_.size());
    for (int fork = 0; fork < sizeOf(parts_); fork++) lasts[partOf(fork)] = fork;
    std::vector<int> open;
    for (int fork = 0; fork < sizeOf(parts_); fork++) {
      const int part = partOf(fork);
      if (lone[part]) continue;
      if (part == fork) open.push_back(part);
      for (; open.back() != part; open.pop_back()) {
        lasts[part] = std::max(lasts[part], lasts[open.back()]);
        unite(part, open.back());
      }
      if (lasts[part] == fork) open.pop_back();
    }
    return saved + tryParts(lone);
  }

  std::vector<int> tour() {
    std::vector<int> result;
    for (int city = own_[0], last = -1; sizeOf(result) < size_;) {
      result.push_back(city);
      const Pair& pair = links_[forks_[city] < 0 ? 0 : taken_[partOf(forks_[city])]][city];
      last = std::exchange(city, pair[1] == last ? pair[0] : pair[1]);
    }
    return result;
  }

  std::int64_t work = 0;

 private:
  using Pair = std::array<int, 2>;

  std::vector<Pair> linksOf(Ints tour) const {
    std::vector<Pair> links(size_);
    for (int i = 0; i < size_; i++)
      links[tour[i]] = {tour[i == 0 ? size_ - 1 : i - 1], tour[i + 1 == size_ ? 0 : i + 1]};
    return links;
  }

  bool isShared(int a, int b) const {
    return std::all_of(links_.begin(), links_.end(),
                       [&](const auto& links) { return links[a][0] == b || links[a][1] == b; });
  }

  /** A part goes by its first fork. */
  int partOf(int fork) {
    while (parts_[fork] != fork) fork = parts_[fork] = parts_[parts_[fork]];
    return fork;
  }

  void unite(int a, int b) {
    const int first = std::min(partOf(a), partOf(b));
    const int second = std::max(partOf(a), partOf(b));
    if (first == second) return;
    parts_[second] = first;
    gains_[first] += gains_[second];
  }

  /** A shared path to another fork is noted as the complement of that fork. */
  void link(int fork, const Legs& legs) {
    const int city = cities_[fork];
    const int count = sizeOf(cities_);
    for (int parent = 0; parent < 2; parent++) {
      Pair& jumps = jumps_[parent].emplace_back();
      for (int side = 0; side < 2; side++) {
        const int to = links_[parent][city][side];
        if (isShared(city, to)) {
          jumps[side] = ~((fork + (links_[0][city][1] == to ? 1 : count - 1)) % count);
          continue;
        }
        jumps[side] = forks_[to];
        unite(fork, forks_[to]);
        gains_[partOf(fork)] += legs(city, to) * (parent == 0 ? 0.5 : -0.5);
      }
    }
  }

  /** Marks the parts that can change sides alone. */
  double tryParts(std::vector<bool>& lone) {
    double saved = 0;
    for (int part = 0; part < sizeOf(parts_) && work < MOST_WORK * size_; part++) {
      if (parts_[part] != part || lone[part]) continue;
      taken_[part] = 1;
      lone[part] = isOneTour();
      if (lone[part] && gains_[part] > 0) saved += gains_[part];
      else taken_[part] = 0;
    }
    return saved;
  }

  bool isOneTour() {
    int steps = 0;
    int fork = 0;
    for (int back = jumps_[taken_[0]][0][0]; steps == 0 || fork != 0; steps++) {
      const Pair& jumps = jumps_[taken_[partOf(fork)]][fork];
      const int jump = jumps[0] == back ? jumps[1] : jumps[0];
      back = jump < 0 ? ~fork : fork;
      fork = jump < 0 ? ~jump : jump;
    }
    work += 4 * steps;
    return steps == sizeOf(cities_);
  }

  /** By city. */
  static constexpr std::int64_t MOST_WORK = 500;

  Ints own_;
  int size_;
  /** For each parent, by city: its two neighbours. */
  std::array<std::vector<Pair>, 2> links_;
  /** A fork is a city whose neighbours differ. By city: its number among those, or −1; and by fork: its city. */
  std::vector<int> forks_;
  std::vector<int> cities_;
  /** For each parent, by fork: the next forks in both directions. */
  std::array<std::vector<Pair>, 2> jumps_;
  std::vector<int> parts_;
  std::vector<double> gains_;
  std::vector<int> taken_;
};

}  // namespace scree
