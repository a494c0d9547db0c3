#pragma once

#include "moves/directed.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/** Makes another kind of move, then uses the room that it made, or mends what it broke and what the mending broke. */
class CompoundMove final : public Move {
 public:
  CompoundMove(Graph& graph, Random& random, Penalties& penalties, std::unique_ptr<Move> opening,
               std::unique_ptr<DirectedMove> mender)
      : Move(graph), random_(random), penalties_(penalties), opening_(std::move(opening)), mender_(std::move(mender)) {
    busy = opening_->busy;
  }

  bool propose() override {
    const bool opened = opening_->propose();
    busy = opening_->busy;
    if (!opened) return false;
    for (int link = 0; link < LONGEST_CHAIN; link++) {
      graph_.propagate();
      const int constraint = newlyBroken();
      if (!(constraint < 0 ? link == 0 && tighten() : mender_->mend(constraint))) break;
    }
    return true;
  }

  void settle(bool taken) override { opening_->settle(taken); }

 private:
  static constexpr int LONGEST_CHAIN = 4;
  static constexpr int MOST_TRIES = 3;

  bool tighten() {
    const IndexSet& touched = graph_.touchedVariables;
    // The way up from the variable may lead to the objective rather than to a limit.
    for (int tries = 0; tries < MOST_TRIES && !touched.empty() && !program_.objectives.empty(); tries++) {
      if (mender_->tighten(program_.variables.node[touched[0]])) return true;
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
  std::unique_ptr<DirectedMove> mender_;
};

}  // namespace scree
