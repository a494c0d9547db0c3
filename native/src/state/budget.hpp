#pragma once

#include "program.hpp"
#include "util/clock.hpp"

namespace scree {

/** What one run may spend. Either may be infinite. */
struct RunLimits {
  double milliseconds = INF;
  double iterations = INF;
  /** The one objective to work on, or −1 for all. */
  int focus = -1;
};

/**
 * What a run may spend, and what it has. Beside time and iterations there is work: about how many nanoseconds the
 * moves have taken, counted the same way on every run. Plans are made in work, which makes them repeatable.
 */
class Budget {
 public:
  std::int64_t& work;
  /** Moves and branches tried in all runs, and the count at which this one stops. */
  double iterations = 0;
  double iterationLimit = INF;
  /** The time of the last look at the clock. */
  double now = 0;

  /** `hosted` says that moves may call users' code. */
  Budget(std::int64_t& meter, bool hosted) : work(meter), hosted_(hosted) {}

  void begin(RunLimits limits, double time) {
    limits_ = limits;
    now = beganAt_ = time;
    beganWithIterations_ = iterations;
    beganWithWork_ = static_cast<double>(work);
    iterationLimit = iterations + limits.iterations;
  }

  /** The one objective that this run is for, or −1 for all. */
  int focus() const { return limits_.focus; }
  bool hasIterations() const { return iterations < iterationLimit; }
  bool spent() const { return !hasIterations() || now - beganAt_ >= limits_.milliseconds; }
  /** For long moves: users' code can take any time, so they must look at the clock. */
  bool isLate() const { return hosted_ && clockMilliseconds() - beganAt_ > limits_.milliseconds; }

  /** The share that is spent. With a limit on iterations, the clock steers nothing. */
  double used() const {
    return limits_.iterations < INF ? (iterations - beganWithIterations_) / limits_.iterations
                                    : (now - beganAt_) / limits_.milliseconds;
  }

  /** About how much work is still allowed. Infinite while that is unknown. */
  double workLeft() const {
    const double share = used();
    const double done = static_cast<double>(work) - beganWithWork_;
    // A run much shorter than those before it is a slice of one long search, not a deadline.
    return share > 0 && done > 0 && done / share > beganWithWork_ / 2 ? done * (1 - share) / share : INF;
  }

  /** The work of an average move so far. */
  double moveWork() const { return static_cast<double>(work) / (iterations + 1); }

  /** How many candidates a move that prices itself may try, if it would try `most`. */
  int candidatesAllowed(int most) const { return toInt(std::min<double>(most, iterationLimit - iterations + 1)); }

  /** Counts such candidates, at this much work each. The move itself has counted as the first. */
  void countCandidates(int count, int each) {
    iterations += count - 1;
    work += count * each;
  }

 private:
  bool hosted_;
  RunLimits limits_;
  double beganAt_ = 0;
  double beganWithIterations_ = 0;
  double beganWithWork_ = 0;
};

}  // namespace scree
