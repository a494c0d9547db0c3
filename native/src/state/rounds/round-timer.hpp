#pragma once

#include "state/budget.hpp"

namespace scree {

/**
 * Says how far along a round is. A round is planned in work, which makes it repeatable; those
 * that would outlast the budget are fitted into what is left of it, so that they end cold.
 */
class RoundTimer {
 public:
  explicit RoundTimer(const Budget& budget) : budget_(budget) {}

  /** Call when a run starts. A round that the last run cut short goes on at the pace that it had. */
  void resume() {
    if (!fitted_) return;
    fitted_ = false;
    from_ = workAtRound_;
    to_ = from_ + std::max(1.0, work() - from_) / std::max(lastProgress_, LEAST_PROGRESS);
  }

  void planRound(double length) { start(false, work(), work() + length); }

  /** Starts a round that takes this share of what is left. */
  void fitRound(double share) { start(true, budget_.used(), budget_.used() + share * (1 - budget_.used())); }

  /** 1 or more once the round is over. */
  double progress() {
    const double position = fitted_ ? budget_.used() : work();
    lastProgress_ = position >= to_ ? 1 : (position - from_) / (to_ - from_);
    return lastProgress_;
  }

 private:
  /** A round that was cut short at once is taken to have come this far, so that its pace stays finite. */
  static constexpr double LEAST_PROGRESS = 0.01;

  double work() const { return static_cast<double>(budget_.work); }

  void start(bool fitted, double from, double to) {
    fitted_ = fitted;
    from_ = from;
    to_ = to;
    workAtRound_ = work();
  }

  const Budget& budget_;
  /** The round: where it starts and ends, in work or, if `fitted_`, in shares of the budget. */
  bool fitted_ = false;
  double from_ = 0;
  double to_ = 1;
  double workAtRound_ = 0;
  double lastProgress_ = 0;
};

}  // namespace scree
