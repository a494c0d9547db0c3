#pragma once

#include "subsolvers/local/features.hpp"
#include "subsolvers/local/metaheuristic.hpp"

namespace scree {

/**
 * Guided local search (Voudouris and Tsang 1999): a descent on the cost plus penalties on features. At each local
 * minimum it penalises the feature that has the greatest cost for the penalties that it already has, which in time
 * drives the search elsewhere.
 */
class GuidedLocalSearch final : public Metaheuristic {
 public:
  GuidedLocalSearch(SearchParts& parts, MoveGenerator& moves)
      : Metaheuristic(parts, moves), features_(parts.graph, parts.record) {}

  void step() override {
    const double weight = lambda_ * objectives_.unit();
    // Moves that price themselves then pass on what a few penalties could pay for.
    annealer_.temperature = weight;
    bool taken = false;
    if (moves_.propose()) {
      double cost = evaluator_.evaluate();
      features_.read();
      for (const int feature : features_.gained) cost += weight * penalties_[feature];
      for (const int feature : features_.lost) cost -= weight * penalties_[feature];
      if (cost < -LEAST_GAIN * weight) gainedAt_ = budget_.iterations;
      taken = moves_.conclude(cost <= 0 || evaluator_.breaksRecord());
    }
    moves_.settle(taken);
    if (budget_.iterations - gainedAt_ < patience_) return;
    gainedAt_ = budget_.iterations;
    utility_ = -1;
    for (int sample = 0; sample < SAMPLES; sample++) lookAtFeature();
    penalties_[worst_]++;
  }

 private:
  /** The feature to penalise is the worst of this many. */
  static constexpr int SAMPLES = 32;
  /** A gain below this share of one penalty does not put off the next, so that creeping floats count as a minimum. */
  static constexpr double LEAST_GAIN = 1e-3;

  /** Only a leg of a tour has a cost of its own; other features count alike. */
  void lookAtFeature() {
    const Program& program = program_;
    const int variables = sizeOf(program.variables.node);
    const int index = random_.below(variables + sizeOf(program.collections));
    if (index < variables) return weigh(valueFeature(index, graph_.valueOf(index)), objectives_.unit());
    const Collection& list = graph_.collections[index - variables];
    if (list.count == 0) return;
    const int position = random_.below(list.count);
    const int from = list.items[position];
    const int to = position + 1 < list.count ? list.items[position + 1] : -1;
    double cost = objectives_.unit();
    for (const auto& guide : program.tourGuides) {
      if (guide.collection != index - variables) continue;
      const program::Table& table = program.tables[guide.table];
      cost = to < 0 ? 0 : std::abs(guide.weight * entryOf(table, from, to));
      break;
    }
    weigh(elementFeature(list, from, to), cost);
  }

  void weigh(int feature, double cost) {
    const double utility = cost / (1 + penalties_[feature]);
    if (utility <= utility_) return;
    worst_ = feature;
    utility_ = utility;
  }

  double lambda_ = parameter(0, 0.2);
  double patience_ = parameter(1, 20 + 4 * decisions_);
  std::vector<int> penalties_ = std::vector<int>(FEATURE_PLACES);
  Features features_;
  double gainedAt_ = 0;
  /** The feature of greatest utility among those looked at. */
  int worst_ = 0;
  double utility_ = 0;
};

}  // namespace scree
