#pragma once

#include "subsolvers/cp/core/trail.hpp"

namespace scree {

inline Literal opposite(Literal view) { return {view.side ^ 1, -view.bound}; }
inline Literal atLeast(Literal view, double value) { return {view.side, value - view.bound}; }
inline Literal atMost(Literal view, double value) { return {view.side ^ 1, view.bound - value}; }

/**
 * A rule of the formula that narrows bounds. It is woken when any of its variables changes, and reads them afresh, so
 * it has nothing to undo on a backtrack.
 *
 * It names the premises of each bound with `because` and then sets it with `imply`. The premises must hold at that
 * time, and with the rule alone they must imply the bound, as clauses are learnt from them. A view is at least a value
 * by the literal `side, value - offset`, and at most one by `side ^ 1, offset - value`.
 */
class Propagator {
 public:
  /** Whether it should wait until the quick ones have nothing left to do. */
  bool slow = false;
  /** Whether other rules say the same, so that it may be skipped while it finds nothing. */
  bool optional = false;

  Propagator(const Formula& formula, int rule, Trail& trail) : trail_(trail) {
    for (int at = formula.starts[rule]; at < formula.starts[rule + 1]; at++) pairs_.push_back(pairAt(formula, at));
  }
  virtual ~Propagator() = default;

  /** False for a conflict. */
  virtual bool propagate() = 0;

 protected:
  void becauseMin(Literal view) { trail_.because({view.side, trail_.lows[view.side]}); }
  void becauseMax(Literal view) { becauseMin(opposite(view)); }
  void becauseBounds(Literal view) {
    becauseMin(view);
    becauseMax(view);
  }

  Trail& trail_;
  std::vector<Literal> pairs_;
};

}  // namespace scree
