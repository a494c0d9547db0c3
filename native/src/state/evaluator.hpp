#pragma once

#include "state/families.hpp"
#include "state/groups.hpp"
#include "state/objectives.hpp"
#include "state/penalties.hpp"
#include "state/record-keeper.hpp"
#include "state/solution-pool.hpp"

namespace scree {

/**
 * Tries the graph's pending move, and keeps or undoes it. A move's cost is its change of the objective in focus plus
 * the price of its change of the weighted errors. Every change of the committed assignment goes through here, which
 * keeps all that follows the assignment in step with it.
 */
class Evaluator {
 public:
  /** The cost of the move that was evaluated last. */
  double cost = 0;
  /** How many assignments have been loaded. */
  std::int64_t loads = 0;
  /** Rises whenever the committed assignment or the focus changes, so that a copy can tell that it is stale. */
  std::int64_t version = 0;
  /** Who last chose the assignment and the focus. Subsolvers take turns on one evaluator, and another starts afresh. */
  const void* owner = nullptr;

  Evaluator(Graph& graph, Penalties& penalties, Objectives& objectives, RecordKeeper& record, SolutionPool& pool,
            Groups& groups, Families& families)
      : graph_(graph),
        penalties_(penalties),
        objectives_(objectives),
        record_(record),
        pool_(pool),
        groups_(groups),
        families_(families) {}

  /** Computes everything afresh for an assignment. No move may be pending. */
  void load(Doubles assignment);
  /** Turns to an objective, with those before it held at these limits. */
  void concentrate(int focus, Doubles limits);
  /** Propagates the pending move, and gives its cost. It may then be changed further. */
  double evaluate();
  /** The objectives' part of the cost of the pending move, which has been propagated. */
  double objectiveCost() const { return objectives_.cost(penalties_.price); }
  /** Whether the move that was evaluated last gives a better solution than the record. */
  bool breaksRecord() const { return penalties_.nextViolation == 0 && record_.isBeatenBy(0); }
  /**
   * Commits or rolls back the move that was evaluated last, and learns from it. `sampled` says that the move has
   * already counted its change of the objective in focus.
   */
  bool conclude(bool taken, bool sampled = false);
  /** Takes the move that was evaluated last. */
  void commit();

 private:
  void readObjectives();

  Graph& graph_;
  Penalties& penalties_;
  Objectives& objectives_;
  RecordKeeper& record_;
  SolutionPool& pool_;
  Groups& groups_;
  Families& families_;
};

}  // namespace scree
