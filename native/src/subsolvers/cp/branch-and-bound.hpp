#pragma once

#include "state/repair.hpp"
#include "state/search-parts.hpp"
#include "subsolvers/cp/clause-learner.hpp"

namespace scree {

/** One descent from the root to a restart. It sets the limits and the first decisions; the brancher makes the rest. */
class Dive {
 public:
  /** How many more failures it may have. */
  double patience = 0;
  /** Whether it follows the user's phases. */
  bool phased = true;

  virtual ~Dive() = default;

  /** Called at the root, with everything propagated. */
  virtual void open() = 0;
  /** A decision of its own, if it has one. */
  virtual std::optional<Literal> decide() { return std::nullopt; }
  /** Called after a conflict has been learnt from. True if that ends it. */
  virtual bool isRefuted() { return false; }
  virtual void close(Outcome end) = 0;
};

/**
 * Branch and bound with clause learning (Ohrimenko, Stuckey and Codish 2009), in dives that others shape. The root
 * always demands a better solution than the best, and a dive only adds decisions. So what one dive learns holds for
 * all, and a conflict at the root is a proof. Ranked objectives are settled one after another.
 */
class BranchAndBound {
 public:
  const Formula& formula;
  FormulaCodec codec;

  BranchAndBound(SearchParts& parts, const Formula& given);

  ClauseLearner& learner() { return *learner_; }
  /** False once it has a proof, or has reached a limit. */
  bool ready() const { return !shared_.proof.settled && !shared_.proof.stopped; }
  /** Whether the formula can tell a better solution from the best. */
  bool hasGoal() const { return stage_ < sizeOf(formula.goals); }
  /** The literal that says that the present goal is better than the best solution's by so many of its units. */
  Literal beating(double by) const { return boundOn(stage_, by); }
  /** Searches for about this much work, or until the dive has been closed, and gives the work done. */
  std::int64_t run(Dive& dive, std::int64_t work);

 private:
  std::int64_t workDone() const { return pastWork_ + learner_->trail.work; }
  void step(Dive& wanted);
  Literal boundOn(int goal, double by) const;
  void restart(Outcome outcome);
  void begin(Dive& dive);
  void assumeGuide();
  void replay();
  void tighten();
  void branch();
  void fail();
  void takeSolution();
  void exhaust();

  SearchParts& parts_;
  SharedState& shared_;
  std::unique_ptr<ClauseLearner> learner_;
  std::int64_t pastWork_ = 0;
  Dive* dive_ = nullptr;
  /** The objective being lowered; those before it are at their best. Past the goals, every assignment is tried. */
  int stage_ = 0;
  /** The solution that the guide and the bounds on the goals are from, and whether it is being replayed. */
  SharedIncumbent followed_;
  bool replaying_ = false;
};

}  // namespace scree
