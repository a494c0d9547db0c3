#pragma once

#include "subsolvers/local/metaheuristic.hpp"

namespace scree {

/** Simulated annealing with a fixed geometric schedule (Kirkpatrick, Gelatt and Vecchi 1983). */
class SimulatedAnnealing final : public Metaheuristic {
 public:
  using Metaheuristic::Metaheuristic;

  void step() override {
    if (budget_.iterations >= nextCooling_) {
      nextCooling_ = budget_.iterations + length_;
      share_ = share_ < FROZEN ? 1 : share_ * cooling_;
    }
    annealer_.temperature = share_ * parameter(0, objectives_.unit());
    moves_.step();
  }

 private:
  /** At this share of the first temperature it starts over. */
  static constexpr double FROZEN = 1e-4;

  double cooling_ = parameter(1, 0.95);
  double length_ = parameter(2, 100 + 20 * decisions_);
  double share_ = 1;
  double nextCooling_ = length_;
};

}  // namespace scree
