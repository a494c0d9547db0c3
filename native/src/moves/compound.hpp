#pragma once

#include "moves/directed.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Makes an opening move of another kind, then repairs a constraint that it made worse, then one that the repair made
 * worse, and so on. The chain is judged as one move, so the search can cross between solutions that no single change
 * connects. If the opening broke nothing, the chain instead takes up the slack that it made in an inequality.
 */
class CompoundMove final : public Move {
 public:
  CompoundMove(Graph& graph, Random& random, Penalties& penalties, std::unique_ptr<Move> opening,
               std::unique_ptr<DirectedMove> repairer)
      : Move(graph),
        random_(random),
        penalties_(penalties),
        opening_(std::move(opening)),
        repairer_(std::move(repairer)) {
    busy = opening_->busy;
  }

  bool propose() override {
    const bool opened = opening_->propose();
    busy = opening_->busy;
    if (!opened) return false;
    for (int link = 0; link < LONGEST_CHAIN; link++) {
      graph_.propagate();
      const int constraint = newlyBroken();
      if (!(constraint < 0 ? link == 0 && tighten() : repairer_->repair(constraint))) break;
    }
    return true;
  }

  void settle(bool taken) override { opening_->settle(taken); }

 private:
  /** The most repairs after an opening. Longer chains cost more, and are seldom taken. */
  static constexpr int LONGEST_CHAIN = 4;
  /** Attempts to find an inequality with slack. */
  static constexpr int MOST_TRIES = 3;

  bool tighten() {
    const IndexSet& touched = graph_.touchedVariables;
    // The way up from the variable may lead to the objective rather than to a limit.
    for (int tries = 0; tries < MOST_TRIES && !touched.empty() && !program_.objectives.empty(); tries++) {
      if (repairer_->tighten(program_.variables.node[touched[0]])) return true;
    }
    return false;
  }

  int newlyBroken() {
    const IndexSet& touched = graph_.touchedConstraints;
    for (int i = 0, start = random_.below(touched.size()); i < touched.size(); i++) {
      const int constraint = touched[(start + i) % touched.size()];
      if (penalties_.hasWorsened(constraint)) return constraint;
    }
    return -1;
  }

  Random& random_;
  Penalties& penalties_;
  std::unique_ptr<Move> opening_;
  std::unique_ptr<DirectedMove> repairer_;
};

}  // namespace scree
