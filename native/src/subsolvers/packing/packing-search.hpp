// The packing subsolver. It starts from first fit decreasing, and empties bins by exchanges that make full bins fuller.
// Items that stay in roomy bins get penalties, as in guided local search (Voudouris and Tsang 1999), until an exchange
// puts other items there.
//
// If the bins know the whole model, only a new best packing is written to the graph. Otherwise the graph evaluates each
// exchange, and one that adds to its errors is undone. A bin differs from the graph's only while it is marked as dirty.

#pragma once

#include <optional>
#include <utility>

#include "graph/list-edits.hpp"
#include "state/rounds/specialist.hpp"
#include "subsolvers/packing/bin-exchange.hpp"
#include "subsolvers/packing/first-fit.hpp"

namespace scree {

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
        exchange_(bins_, random_, work_),
        dirty_(bins_.count),
        exact_(packing.complete && program_.directions.poolSize == 1 &&
               program_.variables.node.size() == packing.variables.size() &&
               program_.collections.size() == packing.collections.size()) {
    firstWork = FIRST_WORK * bins_.itemCount;
  }

  static bool suits(const Program& program) { return !program.packings.empty(); }

  void plan(double /*work*/, bool /*lasts*/) override {}

  double steer(double /*progress*/) override { return TEMPERATURE * bins_.scale; }

  void iterate() override {
    if (firstFit_) return construct();
    if (seen_ != evaluator_.version) read();
    if (generalDebt_ > GENERAL_BATCH * bins_.itemCount) {
      penalties_.price = std::max(penalties_.price, GRAPH_PRICE * bins_.scale);
      return makeGeneralMoves(std::exchange(generalDebt_, 0));
    }
    const std::int64_t before = work_;
    budget_.iterations++;
    if (++steps_ % STEPS_PER_PENALTY == 0) penalise();
    if (exchange_.find(annealer_.drawAllowance())) {
      exchange_.make();
      for (const int bin : exchange_.bins) dirty_.add(bin);
      if (!exact_) judge();
      else if (bins_.infeasible.empty() ? bins_.cost < best_ : bins_.infeasible.size() < fewestInfeasible_)
        report(false);
    }
    if (!exact_) generalDebt_ += static_cast<double>(work_ - before) * (penalties_.broken.empty() ? GENERAL_SHARE : 1);
  }

 private:
  /** By item: the work of the first descent. */
  static constexpr double FIRST_WORK = 10000;
  /**
   * In costs of a typical bin. It is near 0, since the penalties lead out of local optima and heat would undo full
   * bins.
   */
  static constexpr double TEMPERATURE = 1e-5;
  /**
   * The steps between penalties, and a penalty for a bin that is all free. More pressure leaves a local optimum sooner,
   * but searches it less well.
   */
  static constexpr int STEPS_PER_PENALTY = 800;
  static constexpr double PENALTY = 3;
  /** All penalties are dropped after about so many, before most items have one and they cancel out. */
  static constexpr int PENALTIES_PER_RESET = 50;
  /**
   * Unless the bins know the whole model, general moves get this share of the work; or as much while a constraint is
   * broken.
   */
  static constexpr double GENERAL_SHARE = 0.05;
  /** By item: the work of a batch of general moves, after which the bins must be read again. */
  static constexpr double GENERAL_BATCH = 100;
  /**
   * In costs of a typical bin: the least price of the graph's errors, so that general moves do not buy bins with them.
   */
  static constexpr double GRAPH_PRICE = 100;

  /** Places one item of the first packing, which is kept only if it beats the start. */
  void construct() {
    work_ += firstFit_->placeNext();
    if (!firstFit_->done()) return;
    firstFit_.reset();
    for (int bin = 0; bin < bins_.count; bin++) dirty_.add(bin);
    budget_.iterations++;
    if (!report(true)) seen_ = -1;
  }

  /** Penalises a random item of the bin that was last tried, by the share of that bin that is free. */
  void penalise() {
    if (random_.below(PENALTIES_PER_RESET) == 0) {
      std::fill(bins_.itemPenalties.begin(), bins_.itemPenalties.end(), 0);
      for (int bin = 0; bin < bins_.count; bin++) bins_.refresh(bin);
    }
    const int bin = exchange_.bins[0];
    if (!bins_.notFull.has(bin)) return;
    const std::vector<int>& items = bins_.contents[bin];
    const double capacity = packing_.dimensions[0].capacities[bin];
    // A bin without a limit is all free.
    const double free = bins_.room(bin) < capacity ? std::max(0.0, bins_.room(bin) / capacity) : 1;
    bins_.itemPenalties[items[random_.below(sizeOf(items))]] += PENALTY * free;
    bins_.refresh(bin);
  }

  void read() {
    const auto put = [&](int item, int bin) {
      const int old = bins_.binOf[item];
      if (old == bin) return;
      bins_.move(item, bin);
      bins_.refresh(old);
      bins_.refresh(bin);
    };
    for (int item = 0; item < sizeOf(packing_.variables); item++)
      put(item, toInt(graph_.valueOf(packing_.variables[item]) - packing_.firstBin));
    for (int bin = 0; bin < sizeOf(packing_.collections); bin++) {
      const Collection& set = graph_.collections[packing_.collections[bin]];
      for (int i = 0; i < set.count; i++) put(set.items[i], bin);
    }
    work_ += 10 * bins_.itemCount;
    markInSync();
  }

  void markInSync() {
    dirty_.clear();
    seen_ = evaluator_.version;
    best_ = bins_.infeasible.empty() ? bins_.cost : INF;
    fewestInfeasible_ = bins_.infeasible.size();
  }

  /**
   * Writes the dirty bins as the graph's pending move. False, with nothing written, if a set cannot hold so many items.
   */
  bool write() {
    if (packing_.ordered && bins_.cost < best_) compact();
    for (const int bin : dirty_) {
      if (!packing_.collections.empty() &&
          sizeOf(bins_.contents[bin]) > program_.collections[packing_.collections[bin]].maxCount)
        return false;
    }
    for (const int bin : dirty_) {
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
      else if (bins_.used.has(low) || !bins_.isFeasible(low, bins_.scoreWith(low, {}, items))) low++;
      else {
        for (const int item : items) bins_.move(item, low);
        for (const int bin : {low, high}) {
          bins_.refresh(bin);
          dirty_.add(bin);
        }
        compacted_ = true;
      }
    }
  }

  bool report(bool onlyIfBetter) {
    const bool written = write();
    const bool taken = written && evaluator_.conclude(!onlyIfBetter || record_.isBeatenBy(penalties_.nextViolation));
    if (taken) markInSync();
    if (!written || (taken && bins_.infeasible.empty() && !penalties_.broken.empty())) exact_ = false;
    if (!written) seen_ = -1;
    return taken;
  }

  void judge() {
    compacted_ = false;
    if (write() && evaluator_.conclude(penalties_.delta <= 0)) return markInSync();
    if (compacted_) return read();
    exchange_.make();
    dirty_.clear();
  }

  const RecordKeeper& record_;
  std::int64_t& work_;
  const program::Packing& packing_;
  Bins bins_;
  std::optional<FirstFit> firstFit_;
  BinExchange exchange_;
  /** The bins that may differ from the graph's. */
  IndexSet dirty_;
  /** Whether the bins know the whole model, so that only new bests go to the graph. */
  bool exact_;
  bool compacted_ = false;
  std::int64_t steps_ = 0;
  std::int64_t seen_ = -1;
  /** The cost of the packing in the graph, and how many of its bins are infeasible. */
  double best_ = INF;
  int fewestInfeasible_ = 0;
  /** The work that is owed to general moves. */
  double generalDebt_ = 0;
};

}  // namespace scree
