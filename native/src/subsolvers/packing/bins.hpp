#pragma once

#include <numeric>

#include "program.hpp"
#include "util/stack.hpp"

namespace scree {

/** A specialist's own copy of a packing. */
class Bins {
 public:
  const program::Packing& packing;
  int count = sizeOf(packing.costs);
  int itemCount = sizeOf(packing.dimensions[0].weights);
  std::vector<std::vector<int>> contents;
  /** By item: its bin, or −1. */
  std::vector<int> homes;
  /** The bins with items; those of them that are not just full; those that break a rule; those without items. */
  IndexSet used{count};
  IndexSet uneven{count};
  IndexSet faulty{count};
  IndexSet unused{count};
  /** By item: what it adds to the score of a bin for each unit of its share that is free. */
  std::vector<double> grudges = std::vector<double>(itemCount);
  /** Of the bins in use. */
  double cost = 0;
  /** Of a typical bin. */
  double scale = 0;

  explicit Bins(const program::Packing& given)
      : packing(given),
        contents(count),
        homes(itemCount, -1),
        width_(sizeOf(given.dimensions)),
        loads_(count * width_),
        clashes_(count),
        grudges_(count),
        scores_(count) {
    for (int bin = 0; bin < count; bin++) {
      unused.add(bin);
      scale += packing.costs[bin] / count;
    }
    if (scale == 0) scale = 1;
  }

  double room(int bin) const { return packing.dimensions[0].capacities[bin] + 5e-10 - loads_[bin * width_]; }
  double weight(int item) const { return packing.dimensions[0].weights[item]; }
  double score(int bin) const { return scores_[bin]; }

  /**
   * What a bin would score with some items out and others in. A concave cost of its loads rewards filling one
   * bin at the expense of another (Falkenauer 1996), where their count alone would show nothing.
   */
  double scoreWith(int bin, Ints out, Ints in) const {
    if (contents[bin].size() + in.size() == out.size()) return 0;
    double filling = 0;
    double excess = clashes_[bin];
    double grudge = grudges_[bin];
    for (const int item : out) grudge -= grudges[item];
    for (const int item : in) grudge += grudges[item];
    for (int index = 0; index < width_; index++) {
      const auto& [capacities, weights] = packing.dimensions[index];
      double load = loads_[bin * width_ + index];
      for (const int item : out) load -= weights[item];
      for (const int item : in) load += weights[item];
      const double share = capacities[bin] > 0 ? load / capacities[bin] : load;
      if (load > capacities[bin] + 5e-10) excess += 0.01 + std::min(1e3, capacities[bin] > 0 ? share - 1 : 1);
      const double free = std::max(0.0, 1 - share);
      filling += 1 - free * free + free * std::min(grudge, 2.0);
    }
    if (!packing.conflicts.empty()) excess += clashChange(bin, out, in);
    return packing.costs[bin] + (packing.costs[bin] > 0 ? packing.costs[bin] : scale) * filling / width_ +
           FORBIDDING * scale * excess;
  }

  /** Whether a score has no excess in it. */
  bool isSound(int bin, double score) const { return score < 4 * packing.costs[bin] + 4 * scale; }

  /** Call `settle` for both bins afterwards. */
  void move(int item, int bin) {
    if (homes[item] >= 0) std::erase(contents[homes[item]], item);
    homes[item] = bin;
    contents[bin].push_back(item);
  }

  void settle(int bin) {
    const std::vector<int>& items = contents[bin];
    bool full = false;
    for (int index = 0; index < width_; index++) {
      double load = 0;
      for (const int item : items) load += packing.dimensions[index].weights[item];
      loads_[bin * width_ + index] = load;
      full = full || (width_ == 1 && std::abs(room(bin)) < 1e-9);
    }
    clashes_[bin] = 0;
    grudges_[bin] = 0;
    for (const int item : items) {
      grudges_[bin] += grudges[item];
      for (const int rival : rivalsOf(item)) clashes_[bin] += homes[rival] == bin && rival < item ? 1 : 0;
    }
    scores_[bin] = scoreWith(bin, {}, {});
    cost += packing.costs[bin] * ((items.empty() ? 0 : 1) - (used.has(bin) ? 1 : 0));
    const auto file = [&](IndexSet& set, bool member) { member ? set.add(bin) : set.remove(bin); };
    file(used, !items.empty());
    file(unused, items.empty());
    file(uneven, !items.empty() && !full);
    file(faulty, !isSound(bin, scores_[bin]));
  }

 private:
  static constexpr double FORBIDDING = 1e4;

  Ints rivalsOf(int item) const {
    return packing.conflicts.subspan(packing.conflictStart[item],
                                     packing.conflictStart[item + 1] - packing.conflictStart[item]);
  }

  int clashChange(int bin, Ints out, Ints in) const {
    const auto among = [](Ints items, int item) { return std::find(items.begin(), items.end(), item) != items.end(); };
    int change = 0;
    for (const int item : out) {
      for (const int rival : rivalsOf(item))
        change -= homes[rival] == bin && (rival < item || !among(out, rival)) ? 1 : 0;
    }
    for (const int item : in) {
      for (const int rival : rivalsOf(item))
        change += (homes[rival] == bin ? !among(out, rival) : rival < item && among(in, rival)) ? 1 : 0;
    }
    return change;
  }

  int width_;
  /** By bin, for each dimension. */
  std::vector<double> loads_;
  std::vector<int> clashes_;
  std::vector<double> grudges_;
  std::vector<double> scores_;
};

}  // namespace scree
