// Picks two bins and finds the best exchange between them, in which each gives nothing, one item, two items or all.
// Ties are broken at random, and exchanges that leave an equivalent packing are skipped. Two feasible bins are only
// offered exchanges that fit in the first dimension. The change that `find` accepts is exactly what `make` adds to the
// scores.

#pragma once

#include <array>

#include "subsolvers/packing/bins.hpp"
#include "util/assert.hpp"
#include "util/random.hpp"

namespace scree {

class BinExchange {
 public:
  /** What the two bins would give each other. */
  std::array<int, 2> bins{};
  std::array<std::vector<int>, 2> given;

  BinExchange(Bins& all, Random& random, std::int64_t& work)
      : all_(all), random_(random), work_(work), byWeight_(all.itemCount) {
    std::iota(byWeight_.begin(), byWeight_.end(), 0);
    std::stable_sort(byWeight_.begin(), byWeight_.end(), [&](int a, int b) { return all.weight(a) < all.weight(b); });
  }

  /** True if the best exchange adds at most `most`. */
  bool find(double most) {
    bins[0] = pickFirst();
    bins[1] = pickSecond();
    work_ += 60;
    if (bins[0] == bins[1]) return false;
    for (int side = 0; side < 2; side++) listOffers(side);
    const auto [a, b] = bins;
    const double before = all_.score(a) + all_.score(b);
    const bool feasible = !all_.infeasible.has(a) && !all_.infeasible.has(b);
    const double low = feasible ? -all_.room(b) : -INF;
    const double high = feasible ? all_.room(a) : INF;
    int ties = 0;
    for (const Offer& ours : offers_[0]) {
      for (const Offer& theirs : offers_[1]) {
        const double gain = theirs.weight - ours.weight;
        if (gain < low || gain > high || changesNothing(ours, theirs)) continue;
        const double change = all_.scoreWith(a, itemsOf(ours, 0), itemsOf(theirs, 1)) +
                              all_.scoreWith(b, itemsOf(theirs, 1), itemsOf(ours, 0)) - before;
        work_ += 30;
        if (change < most - 1e-12 * all_.scale) ties = 0;
        if (change > most + 1e-12 * all_.scale || random_.below(++ties) != 0) continue;
        most = change;
        given[0].assign(itemsOf(ours, 0).begin(), itemsOf(ours, 0).end());
        given[1].assign(itemsOf(theirs, 1).begin(), itemsOf(theirs, 1).end());
      }
    }
    work_ += std::ssize(offers_[0]) * std::ssize(offers_[1]);
    if constexpr (CHECKED) predicted_ = most;
    return ties > 0;
  }

  /** Makes the exchange that was found. A second call undoes it. */
  void make() {
    const double before = CHECKED ? all_.score(bins[0]) + all_.score(bins[1]) : 0;
    for (int side = 0; side < 2; side++) {
      for (const int item : given[side]) all_.move(item, bins[1 - side]);
    }
    for (const int bin : bins) all_.refresh(bin);
    std::swap(given[0], given[1]);
    work_ += 100;
    if constexpr (CHECKED) {
      const double after = all_.score(bins[0]) + all_.score(bins[1]);
      assertClose(predicted_, after - before, "a bin exchange's change", before + after);
      predicted_ = -predicted_;
    }
  }

 private:
  /** Of a bin with more items, this many in a row are offered. The exchanges to price grow with its fourth power. */
  static constexpr int MOST_OFFERED = 5;
  /**
   * The first bin is mostly a roomy one, where gains are likeliest. This share are any bin, which keeps full ones
   * changing.
   */
  static constexpr double ANY_BIN_SHARE = 0.1;
  /**
   * The second bin is of one of so many equally likely kinds: 0 is an empty bin, then come those that are not full,
   * then any in use. The rest aim at an item that fits well, which gains most often but adds least variety.
   */
  static constexpr int KINDS = 32;
  static constexpr int NOT_FULL_KINDS = 6;
  static constexpr int USED_KINDS = 16;
  /** That item is one of so many of the heaviest that fit, and mostly one of the first few. */
  static constexpr int MOST_FITTING = 32;

  /** Up to two items, or with a greater count, all of a bin's. */
  struct Offer {
    std::array<int, 2> items;
    int count;
    double weight;
  };

  int anyOf(const IndexSet& set) { return set[random_.below(set.size())]; }

  int pickFirst() {
    if (!all_.infeasible.empty() && random_.coin()) return anyOf(all_.infeasible);
    if (all_.notFull.empty() || random_.fraction() < ANY_BIN_SHARE) return anyOf(all_.used);
    const int a = anyOf(all_.notFull);
    const int b = anyOf(all_.notFull);
    return all_.room(a) > all_.room(b) ? a : b;
  }

  /** Often the bin of an item that would just fill the first in place of one or two of its own. */
  int pickSecond() {
    const int kind = random_.below(KINDS);
    if (kind == 0 && !all_.unused.empty()) return anyOf(all_.unused);
    if (kind < NOT_FULL_KINDS && !all_.notFull.empty()) return anyOf(all_.notFull);
    if (kind < USED_KINDS) return anyOf(all_.used);
    const std::vector<int>& items = all_.contents[bins[0]];
    const int first = random_.below(sizeOf(items));
    const int second = random_.below(sizeOf(items) + 1);
    double wanted = all_.room(bins[0]);
    if (second < sizeOf(items))
      wanted += all_.weight(items[first]) + (second != first && random_.coin() ? all_.weight(items[second]) : 0);
    const auto fitting = std::partition_point(byWeight_.begin(), byWeight_.end(),
                                              [&](int item) { return all_.weight(item) <= wanted; }) -
                         byWeight_.begin();
    return fitting == 0
               ? anyOf(all_.used)
               : all_.binOf[byWeight_[fitting -
                                      random_.scaleFree(std::min<int>(static_cast<int>(fitting), MOST_FITTING))]];
  }

  void listOffers(int side) {
    const std::vector<int>& items = all_.contents[bins[side]];
    const int count = sizeOf(items);
    const int start = count > MOST_OFFERED ? random_.below(count) : 0;
    std::vector<Offer>& offers = offers_[side];
    offers.assign(1, {{}, 0, 0});
    for (int i = 0; i < std::min(count, MOST_OFFERED); i++) {
      const int item = items[(start + i) % count];
      offers.push_back({{item, item}, 1, all_.weight(item)});
      for (int j = 0; j < i; j++)
        offers.push_back(
            {{item, items[(start + j) % count]}, 2, all_.weight(item) + all_.weight(items[(start + j) % count])});
    }
    double total = 0;
    for (const int item : items) total += all_.weight(item);
    if (count > 2) offers.push_back({{}, count, total});
  }

  Ints itemsOf(const Offer& offer, int side) const {
    return offer.count > 2 ? Ints(all_.contents[bins[side]]) : Ints(offer.items).first(offer.count);
  }

  /** Equal bins that end up with each other's items are as they were. So are those that swap items of equal weight. */
  bool changesNothing(const Offer& ours, const Offer& theirs) const {
    const program::Packing& packing = all_.packing;
    const auto [a, b] = bins;
    const int keptA = sizeOf(all_.contents[a]) - ours.count;
    const int keptB = sizeOf(all_.contents[b]) - theirs.count;
    if (ours.count + theirs.count == 0) return true;
    const Doubles capacities = packing.dimensions[0].capacities;
    if (packing.dimensions.size() > 1 || !packing.conflicts.empty() || !packing.complete) return false;
    const bool alike = capacities[a] == capacities[b] && packing.costs[a] == packing.costs[b];
    const bool mirrored =
        keptA == keptB && keptA < 2 && std::abs(all_.room(a) + ours.weight - all_.room(b) - theirs.weight) < 1e-9;
    return (alike && mirrored) || (ours.count == 1 && theirs.count == 1 && ours.weight == theirs.weight);
  }

  Bins& all_;
  Random& random_;
  std::int64_t& work_;
  std::vector<int> byWeight_;
  std::array<std::vector<Offer>, 2> offers_;
  /** In debug builds: what `make` should add to the scores. */
  double predicted_ = 0;
};

}  // namespace scree
