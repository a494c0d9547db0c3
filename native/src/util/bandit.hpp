#pragma once

#include "program.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * A multi-armed bandit for rewards that drift. It picks each arm with a probability that follows the square of its
 * recent mean reward, and old rewards fade, so an arm that was dropped is tried again in time.
 */
class Bandit {
 public:
  explicit Bandit(int size) : arms_(size) {}

  int pick(Random& random) const {
    double total = 0;
    for (const Arm& arm : arms_) total += meritOf(arm);
    int index = 0;
    for (double point = random.fraction() * total; index < sizeOf(arms_) - 1; index++) {
      point -= meritOf(arms_[index]);
      if (point < 0) break;
    }
    return index;
  }

  /** `reward` lies between 0 and 1. */
  void credit(int index, double reward) {
    for (Arm& arm : arms_) arm = {arm.wins * MEMORY, arm.trials * MEMORY};
    arms_[index].wins += reward;
    arms_[index].trials++;
  }

 private:
  /** What is kept of the past at each reward. Nearer to 1 the estimates are steadier, and slower to follow a change. */
  static constexpr double MEMORY = 0.97;
  /** An untried arm counts as having won half of a short history, so it is neither favoured nor starved. */
  static constexpr double PRIOR_WINS = 0.25;
  static constexpr double PRIOR_TRIALS = 0.5;

  struct Arm {
    double wins = 0;
    double trials = 0;
  };

  static double meritOf(const Arm& arm) {
    const double rate = (arm.wins + PRIOR_WINS) / (arm.trials + PRIOR_TRIALS);
    return rate * rate;
  }

  std::vector<Arm> arms_;
};

}  // namespace scree
