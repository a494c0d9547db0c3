#pragma once

#include "moves/best-value.hpp"
#include "subsolvers/local/breeding.hpp"
#include "subsolvers/local/metaheuristic.hpp"

namespace scree {

/**
 * Adaptive search (Codognet and Diaz 2001): gives the variable with the greatest share in the errors its best value. A
 * variable that cannot gain is tabu for some steps. After many such local minima some random moves are made, and after
 * many of those the search restarts.
 */
class AdaptiveSearch final : public Metaheuristic {
 public:
  AdaptiveSearch(SearchParts& parts, MoveGenerator& moves)
      : Metaheuristic(parts, moves),
        penalties_(parts.penalties),
        bestValue_(graph_, random_, parts.groups, parts.penalties, evaluator_, budget_) {}

  void step() override {
    steps_++;
    annealer_.temperature = 0;
    // Collections and floats have moves of their own, and a solution may take several changes at once to improve.
    const int variable = penalties_.broken.empty() && random_.coin() ? -1 : worstVariable();
    if (variable >= 0) improve(variable);
    else movePlainly();
    if (minima_ >= resetThreshold_) reset();
  }

 private:
  /** The variable to work on is the one on which most of this many projections of the errors end. */
  static constexpr int VOTES = 8;
  /** Where they end on no variable, this many ordinary moves without a gain make a local minimum. */
  static constexpr int PLAIN_MOVES = 64;
  /**
   * In typical changes of the objective: the temperature of a reset, at which moves that price themselves pass on
   * nearly anything.
   */
  static constexpr int RESET_HEAT = 10;

  /** A move that prices itself counts for all the candidates that it tried. */
  void movePlainly() {
    const auto before = budget_.iterations;
    const bool gained = moves_.step() && evaluator_.cost < 0;
    plainMoves_ = gained ? 0 : plainMoves_ + static_cast<std::int64_t>(budget_.iterations - before);
    for (; plainMoves_ >= PLAIN_MOVES; plainMoves_ -= PLAIN_MOVES) minima_++;
  }

  int worstVariable() {
    int worst = -1;
    std::ptrdiff_t most = 0;
    votes_.clear();
    for (int vote = 0; vote < VOTES; vote++) {
      const int variable = bestValue_.conflictingVariable();
      if (variable < 0 || freeFrom_[variable] > steps_) continue;
      votes_.push_back(variable);
      const auto count = std::count(votes_.begin(), votes_.end(), variable);
      if (count <= most) continue;
      worst = variable;
      most = count;
    }
    return worst;
  }

  void improve(int variable) {
    budget_.iterations++;
    graph_.operators.work += 100;
    bool taken = false;
    if (bestValue_.search(variable)) {
      const double cost = evaluator_.evaluate();
      taken = evaluator_.conclude(cost < 0 || (cost == 0 && random_.fraction() >= plateauExit_) ||
                                  evaluator_.breaksRecord());
    }
    freeFrom_[variable] = steps_ + 1 + (taken ? restAfterChange_ : restAtMinimum_);
    if (!taken) minima_++;
  }

  void reset() {
    minima_ = 0;
    if (++resets_ >= restartThreshold_) {
      resets_ = 0;
      evaluator_.load(scrambled(program_, snapshot(graph_, 0).assignment, random_));
      return;
    }
    annealer_.temperature = RESET_HEAT * objectives_.unit();
    for (int move = 0; move < resetSize_ && budget_.hasIterations() && !budget_.isLate(); move++) {
      if (moves_.propose()) moves_.conclude(evaluator_.evaluate() < INF);
      moves_.settle(false);
    }
  }

  double restAtMinimum_ = parameter(0, std::ceil(2 + std::sqrt(decisions_)));
  double restAfterChange_ = parameter(1, 0);
  double plateauExit_ = parameter(2, 0.1);
  double resetThreshold_ = parameter(3, 2 + decisions_);
  double resetSize_ = parameter(4, std::min(100.0, std::ceil(2 + decisions_ / 20)));
  double restartThreshold_ = parameter(5, 20 + decisions_);
  const Penalties& penalties_;
  BestValue bestValue_;
  /** By variable: the step from which it may change. */
  std::vector<double> freeFrom_ = std::vector<double>(program_.variables.node.size());
  std::vector<int> votes_;
  double steps_ = 0;
  int minima_ = 0;
  int resets_ = 0;
  std::int64_t plainMoves_ = 0;
};

}  // namespace scree
