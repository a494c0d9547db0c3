#pragma once

#include "state/decisions.hpp"
#include "state/neighbourhood.hpp"
#include "state/repair.hpp"
#include "state/shared-state.hpp"
#include "state/subsolver.hpp"
#include "util/bandit.hpp"

namespace scree {

/**
 * Adaptive large neighbourhood search (Shaw 1998; Ropke and Pisinger 2006). A neighbourhood sets some decisions of the
 * best assignment free, and a repair fills them again. A bandit picks among the pairs, and each pair finds its size.
 */
class Lns final : public Subsolver {
 public:
  Lns(const Decisions& decisions, std::vector<std::unique_ptr<Neighbourhood>> neighbourhoods,
      std::vector<std::unique_ptr<Repair>> repairs, SharedState& shared, Random& random)
      : decisions_(decisions),
        neighbourhoods_(std::move(neighbourhoods)),
        repairs_(std::move(repairs)),
        shared_(shared),
        random_(random),
        shares_(neighbourhoods_.size() * repairs_.size(),
                std::min(GREATEST_FIRST_SHARE, FIRST_SIZE / std::max<double>(1, decisions.count()))),
        bandit_(sizeOf(shares_)),
        free_(decisions.count()),
        values_(decisions.count()) {}

  bool ready() const override {
    return decisions_.count() > 0 &&
           std::any_of(repairs_.begin(), repairs_.end(), [](const auto& repair) { return repair->ready(); });
  }

  std::int64_t step(std::int64_t work) override {
    if (repair_ == nullptr) beginRepair();
    const std::int64_t done = repair_->ready() ? repair_->step(work) : 0;
    const Outcome outcome = repair_->ready() ? repair_->outcome : Outcome::GaveUp;
    if (outcome == Outcome::Pending) return done;
    learn(outcome);
    repair_ = nullptr;
    return done;
  }

 private:
  /** How many decisions are set free at first, and at least. */
  static constexpr int FIRST_SIZE = 20;
  static constexpr int LEAST_SIZE = 2;
  /** Sizes settle where about two repairs in three are exhausted. */
  static constexpr double GROWTH = 1.05;
  static constexpr double SHRINKAGE = 0.9;
  /** As shares of all decisions. */
  static constexpr double LEAST_SHARE = 1e-4;
  static constexpr double GREATEST_FIRST_SHARE = 0.5;
  static constexpr double GREATEST_SHARE = 0.95;

  void beginRepair() {
    const int count = decisions_.count();
    if (shared_.best() != base_) {
      base_ = shared_.best();
      decisions_.read(base_->assignment, values_);
    }
    pair_ = bandit_.pick(random_);
    const int size = std::min(count, LEAST_SIZE + toInt(shares_[pair_] * count));
    free_.clear();
    neighbourhoods_[pair_ % neighbourhoods_.size()]->choose(size, values_, free_);
    // A neighbourhood that runs dry is topped up at random.
    for (int tries = 0; free_.size() < size && tries < 2 * size; tries++) free_.add(random_.below(count));
    repair_ = repairs_[pair_ / neighbourhoods_.size()].get();
    repair_->begin(free_, values_);
  }

  void learn(Outcome outcome) {
    if (outcome == Outcome::Abandoned) return;
    bandit_.credit(pair_, outcome == Outcome::Improved ? 1 : 0);
    if (outcome == Outcome::Improved) return;
    shares_[pair_] =
        std::clamp(shares_[pair_] * (outcome == Outcome::Exhausted ? GROWTH : SHRINKAGE), LEAST_SHARE, GREATEST_SHARE);
  }

  const Decisions& decisions_;
  std::vector<std::unique_ptr<Neighbourhood>> neighbourhoods_;
  std::vector<std::unique_ptr<Repair>> repairs_;
  SharedState& shared_;
  Random& random_;
  /** By pair: the share of the decisions to set free. */
  std::vector<double> shares_;
  Bandit bandit_;
  IndexSet free_;
  /** The decisions' values, and the assignment that they are from. */
  std::vector<double> values_;
  SharedIncumbent base_;
  int pair_ = 0;
  /** The repair that is under way. */
  Repair* repair_ = nullptr;
};

}  // namespace scree
