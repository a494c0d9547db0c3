// Partition crossover (Whitley, Hains and Howe 2009). Without the legs that two tours share, their other legs fall into
// connected components. The child starts as the first tour, and takes a component from the second if that is shorter
// there and still leaves one tour. So the child is always a tour, and never longer than the first.

#pragma once

#include <array>
#include <numeric>
#include <utility>

#include "graph/values/legs.hpp"

namespace scree {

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
    components_.resize(count);
    std::iota(components_.begin(), components_.end(), 0);
    gains_.resize(count);
    taken_.resize(count);
    for (int fork = 0; fork < count; fork++) link(fork, legs);
  }

  /** Chooses the components, and gives what they save. */
  double choose() {
    std::vector<bool> feasible(components_.size());
    double saved = tryComponents(feasible);
    // A double bridge is two components that each alone would cut the tour in two. Such components interleave along the
    // tour, and are united to be tried together.
    std::vector<int> lasts(components_.size());
    for (int fork = 0; fork < sizeOf(components_); fork++) lasts[componentOf(fork)] = fork;
    std::vector<int> open;
    for (int fork = 0; fork < sizeOf(components_); fork++) {
      const int component = componentOf(fork);
      if (feasible[component]) continue;
      if (component == fork) open.push_back(component);
      for (; open.back() != component; open.pop_back()) {
        lasts[component] = std::max(lasts[component], lasts[open.back()]);
        unite(component, open.back());
      }
      if (lasts[component] == fork) open.pop_back();
    }
    return saved + tryComponents(feasible);
  }

  std::vector<int> tour() {
    std::vector<int> result;
    for (int city = own_[0], last = -1; sizeOf(result) < size_;) {
      result.push_back(city);
      const Pair& pair = links_[forks_[city] < 0 ? 0 : taken_[componentOf(forks_[city])]][city];
      last = std::exchange(city, pair[1] == last ? pair[0] : pair[1]);
    }
    return result;
  }

  std::int64_t work = 0;

 private:
  /** By city: the most work for testing components. Each test passes all forks, so many would take quadratic time. */
  static constexpr std::int64_t MOST_WORK = 500;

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

  /** Union–find, in which the first fork of a component stands for it. */
  int componentOf(int fork) {
    while (components_[fork] != fork) fork = components_[fork] = components_[components_[fork]];
    return fork;
  }

  void unite(int a, int b) {
    const int first = std::min(componentOf(a), componentOf(b));
    const int second = std::max(componentOf(a), componentOf(b));
    if (first == second) return;
    components_[second] = first;
    gains_[first] += gains_[second];
  }

  /** Finds a fork's jumps and its component. A jump along a shared path is stored as the complement of its fork. */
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
        gains_[componentOf(fork)] += legs(city, to) * (parent == 0 ? 0.5 : -0.5);
      }
    }
  }

  /** Marks the components that leave one tour when taken from the second parent, and takes those that gain. */
  double tryComponents(std::vector<bool>& feasible) {
    double saved = 0;
    for (int component = 0; component < sizeOf(components_) && work < MOST_WORK * size_; component++) {
      if (components_[component] != component || feasible[component]) continue;
      taken_[component] = 1;
      feasible[component] = isOneTour();
      if (feasible[component] && gains_[component] > 0) saved += gains_[component];
      else taken_[component] = 0;
    }
    return saved;
  }

  bool isOneTour() {
    int steps = 0;
    int fork = 0;
    for (int back = jumps_[taken_[0]][0][0]; steps == 0 || fork != 0; steps++) {
      const Pair& jumps = jumps_[taken_[componentOf(fork)]][fork];
      const int jump = jumps[0] == back ? jumps[1] : jumps[0];
      back = jump < 0 ? ~fork : fork;
      fork = jump < 0 ? ~jump : jump;
    }
    work += 4 * steps;
    return steps == sizeOf(cities_);
  }

  Ints own_;
  int size_;
  /** For each parent, by city: its two neighbours. */
  std::array<std::vector<Pair>, 2> links_;
  /** A fork is a city whose neighbours differ between the parents. By city: its fork, or −1; and by fork: its city. */
  std::vector<int> forks_;
  std::vector<int> cities_;
  /** For each parent, by fork: the next forks in both directions. */
  std::array<std::vector<Pair>, 2> jumps_;
  std::vector<int> components_;
  std::vector<double> gains_;
  std::vector<int> taken_;
};

}  // namespace scree
