#pragma once

#include "state/walk.hpp"

namespace scree {

/** What one run may spend. Either may be infinite. */
struct Budget {
  double milliseconds = INF;
  double iterations = INF;
  /** The one objective to work on, or −1 for all. */
  int focus = -1;
};

/**
 * Says how far along a round is. A round is planned in work, which makes it repeatable; those
 * that would outlast the budget are fitted into what is left of it, so that they end cold.
 */
class RoundTimer {
 public:
  explicit RoundTimer(Walk& walk) : walk_(walk) {}

  void begin(Budget budget, double now) {
    if (fitted_) {
      // The round was cut short; it goes on at the pace that it had.
      fitted_ = false;
      from_ = workAtRound_;
      to_ = from_ + std::max(1.0, work() - from_) / std::max(lastProgress_, 0.01);
    }
    budget_ = budget;
    beganAt_ = now;
    beganWithIterations_ = walk_.iterations;
    beganWithWork_ = work();
    walk_.deadline = now + budget.milliseconds;
    walk_.iterationLimit = walk_.iterations + budget.iterations;
  }

  bool isSpent(double now) const {
    return walk_.iterations >= walk_.iterationLimit || now - beganAt_ >= budget_.milliseconds;
  }

  /** About how much work the budget still allows. Infinite while that is unknown. */
  double workLeft(double now) const {
    const double share = used(now);
    const double done = work() - beganWithWork_;
    // A run much shorter than those before it is a slice of one long search, not a deadline.
    return share > 0 && done > 0 && done / share > beganWithWork_ / 2 ? done * (1 - share) / share : INF;
  }

  /** The work of an average move so far. */
  double moveWork() const { return work() / (walk_.iterations + 1); }

  void planRound(double length) { start(false, work(), work() + length); }

  /** Starts a round that takes this share of what is left. */
  void fitRound(double share, double now) { start(true, used(now), used(now) + share * (1 - used(now))); }

  /** 1 or more once the round is over. */
  double progress(double now) {
    const double position = fitted_ ? used(now) : work();
    lastProgress_ = position >= to_ ? 1 : (position - from_) / (to_ - from_);
    return lastProgress_;
  }

 private:
  double work() const { return static_cast<double>(walk_.graph.operators.work); }

  void start(bool fitted, double from, double to) {
    fitted_ = fitted;
    from_ = from;
    to_ = to;
    workAtRound_ = work();
  }

  /** With a limit on iterations, the clock steers nothing. */
  double used(double now) const {
    return budget_.iterations < INF ? (walk_.iterations - beganWithIterations_) / budget_.iterations
                                    : (now - beganAt_) / budget_.milliseconds;
  }

  Walk& walk_;
  Budget budget_;
  double beganAt_ = 0;
  double beganWithIterations_ = 0;
  double beganWithWork_ = 0;
  /** The round: where it starts and ends, in work or, if `fitted_`, in shares of the budget. */
  bool fitted_ = false;
  double from_ = 0;
  double to_ = 1;
  double workAtRound_ = 0;
  double lastProgress_ = 0;
};

}  // namespace scree
