#pragma once

#include "graph/saved-move.hpp"
#include "subsolvers/local/features.hpp"
#include "subsolvers/local/metaheuristic.hpp"

namespace scree {

/**
 * Tabu search (Glover 1989) on a sample of the general moves. Each step takes the best of the sample, even if it is
 * uphill. The features that it removes may not come back for some steps, unless the move that brings one back sets a
 * record.
 */
class TabuSearch final : public Metaheuristic {
 public:
  TabuSearch(SearchParts& parts, MoveGenerator& moves)
      : Metaheuristic(parts, moves), features_(parts.graph, parts.record) {}

  void step() override {
    annealer_.temperature = CANDIDATE_HEAT * objectives_.unit();
    if (evaluator_.loads != loads_) bestCost_ = INF;
    loads_ = evaluator_.loads;
    bool promising = false;
    if (moves_.propose()) {
      const double cost = evaluator_.evaluate();
      promising = cost < bestCost_ && (isFree() || evaluator_.breaksRecord());
      if (promising) {
        bestCost_ = cost;
        best_.write();
      }
      moves_.conclude(false);
    }
    moves_.settle(promising);
    if (++tried_ >= candidates_) takeBest();
  }

 private:
  /**
   * In typical changes of the objective: the temperature for moves that price themselves, which then pass on only their
   * better candidates.
   */
  static constexpr double CANDIDATE_HEAT = 0.1;

  bool isFree() {
    features_.read();
    const auto& gained = features_.gained;
    if (std::any_of(gained.begin(), gained.end(), [&](int feature) { return freeFrom_[feature] > steps_; }))
      return false;
    return !gained.empty() || !features_.lost.empty();
  }

  void takeBest() {
    steps_++;
    tried_ = 0;
    if (bestCost_ == INF) return;
    bestCost_ = INF;
    best_.replay();
    evaluator_.evaluate();
    features_.read();
    // A tenure that varies breaks cycles (Taillard 1991).
    const std::int64_t until = steps_ + tenure_ + random_.below(1 + tenure_ / 2);
    for (const int feature : features_.lost) freeFrom_[feature] = until;
    moves_.conclude(true);
  }

  int tenure_ = toInt(parameter(0, std::ceil(2 + std::sqrt(decisions_))));
  int candidates_ = toInt(parameter(1, std::min(500.0, 10 + 4 * decisions_)));
  /** By feature: the step from which it may come back. */
  std::vector<std::int64_t> freeFrom_ = std::vector<std::int64_t>(FEATURE_PLACES);
  Features features_;
  SavedMove best_{graph_};
  std::int64_t steps_ = 0;
  int tried_ = 0;
  double bestCost_ = INF;
  /** The count of loads when the best candidate was written down. */
  std::int64_t loads_ = 0;
};

}  // namespace scree
