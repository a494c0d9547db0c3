#pragma once

#include "program.hpp"
#include "util/random.hpp"

namespace scree {

/** Picks among a few choices by how often each has lately paid off. */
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
  static constexpr double MEMORY = 0.97;

  struct Arm {
    double wins = 0;
    double trials = 0;
  };

  static double meritOf(const Arm& arm) {
    const double rate = (arm.wins + 0.25) / (arm.trials + 0.5);
    return rate * rate;
  }

  std::vector<Arm> arms_;
};

}  // namespace scree
