#pragma once

#include <array>
#include <deque>

#include "subsolvers/cp/core/clauses.hpp"
#include "subsolvers/cp/core/linear-rows.hpp"
#include "subsolvers/cp/formula-codec.hpp"
#include "subsolvers/cp/propagators/user.hpp"

namespace scree {

/**
 * Runs a formula's rules to a fixpoint or a conflict. Each new bound on the trail first visits its clauses and edges,
 * and then wakes the other rules on its variable. Those wait in two queues, so that slow ones run only when the quick
 * ones are done. A redundant rule that keeps finding nothing is skipped more and more often.
 */
class Propagation {
 public:
  Trail trail;
  Clauses clauses{trail};
  LinearRows rows;
  /** Whether bounds have crept along for longer than there is memory for. */
  bool flooded = false;

  Propagation(const Formula& formula, FormulaCodec& codec);

  bool loaded() const { return sizeOf(slots_) == sizeOf(formula_.kinds); }
  /** Takes in some more of the rules. False for a conflict. */
  bool load();
  /** False for a conflict. It also returns after some work, so that the clock can be looked at. */
  bool run();
  bool settled() const { return head_ == sizeOf(trail.entries) && queues_[0].empty() && queues_[1].empty(); }
  /** Call after the trail has gone back. */
  void rewind();

 private:
  struct Slot {
    /** Null for a row. */
    std::unique_ptr<Propagator> propagator;
    bool queued = false;
    /** For one that is optional: how many calls to skip after a fruitless one, and how many are left of those. */
    double rest = 0;
    int resting = 0;
  };

  bool addClause(int rule);
  std::unique_ptr<Propagator> create(int rule);
  void wake(int rule);
  bool call(int rule);

  const Formula& formula_;
  FormulaCodec& codec_;
  std::vector<Slot> slots_;
  /** By side: the rules to wake when it rises. */
  std::vector<std::vector<int>> listeners_;
  std::vector<UserPropagator*> users_;
  /** The quick rules, and the slow ones. */
  std::array<std::deque<int>, 2> queues_;
  /** The first entry that has not been followed up. */
  int head_ = 0;
};

}  // namespace scree
