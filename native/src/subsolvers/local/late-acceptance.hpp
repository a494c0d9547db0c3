#pragma once

#include "subsolvers/local/metaheuristic.hpp"

namespace scree {

/** Takes a move that leaves the cost no higher than it is, or was some moves ago (Burke and Bykov 2017). */
class LateAcceptance final : public Metaheuristic {
 public:
  LateAcceptance(SearchParts& parts, MoveGenerator& moves)
      : Metaheuristic(parts, moves), history_(toInt(parameter(0, 1000))) {
    annealer_.thresholding = true;
  }

  void step() override {
    annealer_.temperature = std::max(0.0, history_[place_] + offset_);
    const double cost = moves_.step() && std::isfinite(evaluator_.cost) ? evaluator_.cost : 0;
    // A cost swollen by the price of errors would allow anything for a long time after.
    offset_ -= std::clamp(cost, -GREATEST_COST * objectives_.unit(), GREATEST_COST * objectives_.unit());
    history_[place_] = -offset_;
    place_ = (place_ + 1) % sizeOf(history_);
    idle_ = cost == 0 ? idle_ + 1 : 0;
    if (idle_ < PATIENCE * sizeOf(history_)) return;
    idle_ = 0;
    offset_ = 0;
    std::fill(history_.begin(), history_.end(), REHEAT * objectives_.unit());
  }

 private:
  /** After this many passes through the history without a change of cost, the history is raised. */
  static constexpr int PATIENCE = 20;
  /**
   * In typical changes of the objective: the most that one move counts as in the history, and what the history is
   * raised to.
   */
  static constexpr int GREATEST_COST = 1000;
  static constexpr int REHEAT = 3;

  /** By how much the cost was higher then, less `offset_`. */
  std::vector<double> history_;
  double offset_ = 0;
  int place_ = 0;
  int idle_ = 0;
};

}  // namespace scree
