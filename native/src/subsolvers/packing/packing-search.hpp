#pragma once

#include <optional>
#include <utility>

#include "graph/list-edits.hpp"
#include "state/rounds/specialist.hpp"
#include "subsolvers/packing/bin-exchange.hpp"
#include "subsolvers/packing/first-fit.hpp"

namespace scree {

/** Empties bins by trades that make full ones fuller, and turns out the items that linger in roomy ones. */
class PackingSearch final : public Specialist {
 public:
  PackingSearch(SearchParts& parts, GeneralMoves& moves) : PackingSearch(parts, moves, parts.program.packings[0]) {}

  PackingSearch(SearchParts& parts, GeneralMoves& moves, const program::Packing& packing)
      : Specialist(parts, moves),
        record_(parts.record),
        work_(graph_.operators.work),
        packing_(packing),
        bins_(packing),
        firstFit_(std::in_place, bins_),
        trade_(bins_, random_, work_),
        unsent_(bins_.count),
        trusted_(packing.complete && program_.directions.poolSize == 1 &&
                 program_.variables.node.size() == packing.variables.size() &&
                 program_.collections.size() == packing.collections.size()) {
    firstWork = 1e4 * bins_.itemCount;
  }

  static bool suits(const Program& program) { return !program.packings.empty(); }

  void plan(double /*work*/, bool /*lasts*/) override {}

  double steer(double /*progress*/) override { return TEMPERATURE * bins_.scale; }

  void iterate() override {
    if (firstFit_) return construct();
    if (seen_ != evaluator_.version) read();
    if (owed_ > 100.0 * bins_.itemCount) {
      penalties_.price = std::max(penalties_.price, 100 * bins_.scale);
      return makeGeneralMoves(std::exchange(owed_, 0));
    }
    const std::int64_t before = work_;
    budget_.iterations++;
    if (++steps_ % STEPS_PER_NUDGE == 0) nudge();
    if (trade_.find(annealer_.drawAllowance())) {
      trade_.make();
      for (const int bin : trade_.bins) unsent_.add(bin);
      if (!trusted_) consult();
      else if (bins_.faulty.empty() ? bins_.cost < best_ : bins_.faulty.size() < fewestFaults_) report(false);
    }
    if (!trusted_) owed_ += static_cast<double>(work_ - before) * (penalties_.broken.empty() ? 0.05 : 1);
  }

 private:
  static constexpr double TEMPERATURE = 1e-5;
  static constexpr int STEPS_PER_NUDGE = 800;
  static constexpr int NUDGES_PER_AMNESTY = 50;
  static constexpr double GRUDGE = 3;

  /** The result counts only if it beats the start. */
  void construct() {
    work_ += firstFit_->placeNext();
    if (!firstFit_->done()) return;
    firstFit_.reset();
    for (int bin = 0; bin < bins_.count; bin++) unsent_.add(bin);
    budget_.iterations++;
    if (!report(true)) seen_ = -1;
  }

  /** Items that stay in roomy bins get heavier on the score, until a trade puts others there. */
  void nudge() {
    if (random_.below(NUDGES_PER_AMNESTY) == 0) {
      std::fill(bins_.grudges.begin(), bins_.grudges.end(), 0);
      for (int bin = 0; bin < bins_.count; bin++) bins_.settle(bin);
    }
    const int bin = trade_.bins[0];
    if (!bins_.uneven.has(bin)) return;
    const std::vector<int>& items = bins_.contents[bin];
    const double capacity = packing_.dimensions[0].capacities[bin];
    // A bin without a limit is all free.
    const double free = bins_.room(bin) < capacity ? std::max(0.0, bins_.room(bin) / capacity) : 1;
    bins_.grudges[items[random_.below(sizeOf(items))]] += GRUDGE * free;
    bins_.settle(bin);
  }

  void read() {
    const auto put = [&](int item, int bin) {
      const int old = bins_.homes[item];
      if (old == bin) return;
      bins_.move(item, bin);
      bins_.settle(old);
      bins_.settle(bin);
    };
    for (int item = 0; item < sizeOf(packing_.variables); item++)
      put(item, toInt(graph_.valueOf(packing_.variables[item]) - packing_.firstBin));
    for (int bin = 0; bin < sizeOf(packing_.collections); bin++) {
      const Collection& set = graph_.collections[packing_.collections[bin]];
      for (int i = 0; i < set.count; i++) put(set.items[i], bin);
    }
    work_ += 10 * bins_.itemCount;
    synchronised();
  }

  void synchronised() {
    unsent_.clear();
    seen_ = evaluator_.version;
    best_ = bins_.faulty.empty() ? bins_.cost : INF;
    fewestFaults_ = bins_.faulty.size();
  }

  /** False, with nothing done, if a set cannot hold so many. */
  bool write() {
    if (packing_.ordered && bins_.cost < best_) compact();
    for (const int bin : unsent_) {
      if (!packing_.collections.empty() &&
          sizeOf(bins_.contents[bin]) > program_.collections[packing_.collections[bin]].maxCount)
        return false;
    }
    for (const int bin : unsent_) {
      if (!packing_.collections.empty())
        rewriteList(graph_, graph_.collections[packing_.collections[bin]], bins_.contents[bin]);
      for (const int item : bins_.contents[bin]) {
        if (!packing_.variables.empty()) graph_.setVariable(packing_.variables[item], packing_.firstBin + bin);
      }
    }
    evaluator_.evaluate();
    return true;
  }

  /** Where the highest bin in use counts, its items go to the lowest empty one that holds them. */
  void compact() {
    for (int low = 0, high = bins_.count - 1; low < high;) {
      const std::vector<int> items = bins_.contents[high];
      if (items.empty()) high--;
      else if (bins_.used.has(low) || !bins_.isSound(low, bins_.scoreWith(low, {}, items))) low++;
      else {
        for (const int item : items) bins_.move(item, low);
        for (const int bin : {low, high}) {
          bins_.settle(bin);
          unsent_.add(bin);
        }
        compacted_ = true;
      }
    }
  }

  bool report(bool onlyIfBetter) {
    const bool written = write();
    const bool taken = written && evaluator_.conclude(!onlyIfBetter || record_.isBeatenBy(penalties_.nextViolation));
    if (taken) synchronised();
    if (!written || (taken && bins_.faulty.empty() && !penalties_.broken.empty())) trusted_ = false;
    if (!written) seen_ = -1;
    return taken;
  }

  void consult() {
    compacted_ = false;
    if (write() && evaluator_.conclude(penalties_.delta <= 0)) return synchronised();
    if (compacted_) return read();
    trade_.make();
    unsent_.clear();
  }

  const RecordKeeper& record_;
  std::int64_t& work_;
  const program::Packing& packing_;
  Bins bins_;
  std::optional<FirstFit> firstFit_;
  BinExchange trade_;
  /** The bins that may differ from the graph's. */
  IndexSet unsent_;
  /** Whether the bins know the whole model, so that the graph need only hear of new bests. */
  bool trusted_;
  bool compacted_ = false;
  std::int64_t steps_ = 0;
  std::int64_t seen_ = -1;
  /** Of what the graph holds. */
  double best_ = INF;
  int fewestFaults_ = 0;
  /** The work that general moves have yet to get. */
  double owed_ = 0;
};

}  // namespace scree
