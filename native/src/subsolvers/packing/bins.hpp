// The packing subsolver's own copy of a packing, with a score for each bin.
//
// The number of bins alone shows no progress until one is empty. So a bin in use also scores a concave function of its
// load, which rewards filling one bin at the expense of another (after Falkenauer 1996). Overloads and conflicts add so
// much that a score alone tells whether a bin is feasible. A bin's loads, score and sets are current once it has been
// refreshed.

#pragma once

#include <numeric>

#include "program.hpp"
#include "util/stack.hpp"

namespace scree {

class Bins {
 public:
  const program::Packing& packing;
  int count = sizeOf(packing.costs);
  int itemCount = sizeOf(packing.dimensions[0].weights);
  std::vector<std::vector<int>> contents;
  /** By item: its bin, or −1. */
  std::vector<int> binOf;
  /** The bins with items; those of them that are not exactly full; those that break a rule; those without items. */
  IndexSet used{count};
  IndexSet notFull{count};
  IndexSet infeasible{count};
  IndexSet unused{count};
  /** By item: what it adds to its bin's score, times the share of that bin that is free. */
  std::vector<double> itemPenalties = std::vector<double>(itemCount);
  /** The cost of the bins in use. */
  double cost = 0;
  /** The cost of a typical bin. */
  double scale = 0;

  explicit Bins(const program::Packing& given)
      : packing(given),
        contents(count),
        binOf(itemCount, -1),
        width_(sizeOf(given.dimensions)),
        loads_(count * width_),
        conflictCounts_(count),
        binPenalties_(count),
        scores_(count) {
    for (int bin = 0; bin < count; bin++) {
      unused.add(bin);
      scale += packing.costs[bin] / count;
    }
    if (scale == 0) scale = 1;
  }

  double room(int bin) const { return packing.dimensions[0].capacities[bin] + TOLERANCE - loads_[bin * width_]; }
  double weight(int item) const { return packing.dimensions[0].weights[item]; }
  double score(int bin) const { return scores_[bin]; }

  /** What a bin would score with some items taken out and others put in. */
  double scoreWith(int bin, Ints out, Ints in) const {
    if (contents[bin].size() + in.size() == out.size()) return 0;
    double filling = 0;
    double excess = conflictCounts_[bin];
    double penalty = binPenalties_[bin];
    for (const int item : out) penalty -= itemPenalties[item];
    for (const int item : in) penalty += itemPenalties[item];
    for (int index = 0; index < width_; index++) {
      const auto& [capacities, weights] = packing.dimensions[index];
      double load = loads_[bin * width_ + index];
      for (const int item : out) load -= weights[item];
      for (const int item : in) load += weights[item];
      const double share = capacities[bin] > 0 ? load / capacities[bin] : load;
      if (load > capacities[bin] + TOLERANCE)
        excess += LEAST_EXCESS + std::min(MOST_EXCESS, capacities[bin] > 0 ? share - 1 : 1);
      const double free = std::max(0.0, 1 - share);
      filling += 1 - free * free + free * std::min(penalty, MOST_PENALTY);
    }
    if (!packing.conflicts.empty()) excess += conflictChange(bin, out, in);
    return packing.costs[bin] + (packing.costs[bin] > 0 ? packing.costs[bin] : scale) * filling / width_ +
           EXCESS_PRICE * scale * excess;
  }

  /** Whether a score has no excess in it. */
  bool isFeasible(int bin, double score) const {
    return score < FEASIBLE_SCORE * packing.costs[bin] + FEASIBLE_SCORE * scale;
  }

  /** Call `refresh` for both bins afterwards. */
  void move(int item, int bin) {
    if (binOf[item] >= 0) std::erase(contents[binOf[item]], item);
    binOf[item] = bin;
    contents[bin].push_back(item);
  }

  void refresh(int bin) {
    const std::vector<int>& items = contents[bin];
    bool full = false;
    for (int index = 0; index < width_; index++) {
      double load = 0;
      for (const int item : items) load += packing.dimensions[index].weights[item];
      loads_[bin * width_ + index] = load;
      full = full || (width_ == 1 && std::abs(room(bin)) < 1e-9);
    }
    conflictCounts_[bin] = 0;
    binPenalties_[bin] = 0;
    for (const int item : items) {
      binPenalties_[bin] += itemPenalties[item];
      for (const int other : conflictsOf(item)) conflictCounts_[bin] += binOf[other] == bin && other < item ? 1 : 0;
    }
    scores_[bin] = scoreWith(bin, {}, {});
    cost += packing.costs[bin] * ((items.empty() ? 0 : 1) - (used.has(bin) ? 1 : 0));
    const auto setMember = [&](IndexSet& set, bool member) { member ? set.add(bin) : set.remove(bin); };
    setMember(used, !items.empty());
    setMember(unused, items.empty());
    setMember(notFull, !items.empty() && !full);
    setMember(infeasible, !isFeasible(bin, scores_[bin]));
  }

 private:
  /** In costs of a typical bin: the price of a conflict, or of an overload by a whole capacity. */
  static constexpr double EXCESS_PRICE = 10000;
  /**
   * In capacities: what any overload counts as on top of its size, so that none pays; and the most that its size
   * counts.
   */
  static constexpr double LEAST_EXCESS = 0.01;
  static constexpr double MOST_EXCESS = 1000;
  /**
   * The most that the penalties of a bin's items count, which keeps a feasible bin's score below `FEASIBLE_SCORE`
   * costs.
   */
  static constexpr double MOST_PENALTY = 2;
  static constexpr double FEASIBLE_SCORE = 4;
  /** A load may be above its capacity by this rounding error. */
  static constexpr double TOLERANCE = 5e-10;

  Ints conflictsOf(int item) const {
    return packing.conflicts.subspan(packing.conflictStart[item],
                                     packing.conflictStart[item + 1] - packing.conflictStart[item]);
  }

  int conflictChange(int bin, Ints out, Ints in) const {
    const auto among = [](Ints items, int item) { return std::find(items.begin(), items.end(), item) != items.end(); };
    int change = 0;
    for (const int item : out) {
      for (const int other : conflictsOf(item))
        change -= binOf[other] == bin && (other < item || !among(out, other)) ? 1 : 0;
    }
    for (const int item : in) {
      for (const int other : conflictsOf(item))
        change += (binOf[other] == bin ? !among(out, other) : other < item && among(in, other)) ? 1 : 0;
    }
    return change;
  }

  int width_;
  /** By bin, for each dimension. */
  std::vector<double> loads_;
  std::vector<int> conflictCounts_;
  std::vector<double> binPenalties_;
  std::vector<double> scores_;
};

}  // namespace scree
