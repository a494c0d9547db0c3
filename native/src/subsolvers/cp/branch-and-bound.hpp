#pragma once

#include "state/proof.hpp"
#include "subsolvers/cp/clause-learner.hpp"
#include "subsolvers/lns/lns.hpp"

namespace scree {

/** Complete search, a step at a time: of everything, or of neighbourhoods of the best solution. What it learns holds
 * for both. */
class Prover {
 public:
  Proof proof;
  /** The best assignment that it knows of, its own or another search's. */
  SharedIncumbent best;
  /** For a listing: the solutions that have not been taken. */
  std::vector<Incumbent> found;

  Prover(Walk& walk, const Formula& formula);

  bool done() const { return proof.settled || proof.stopped; }
  bool isAtLimit() const {
    return proof.branches >= directions_.branchLimit || proof.failures >= directions_.failureLimit ||
           proof.solutions >= directions_.solutionLimit;
  }
  std::int64_t work() const { return pastWork_ + learner_->trail.work; }
  /** How many levels its recent clauses span. The fewer, the nearer a proof tends to be. */
  double glue() const { return learner_->glue; }
  void offer(const SharedIncumbent& incumbent);
  /** `nearby` asks for neighbourhoods. */
  void step(bool nearby);

 private:
  enum class Mode : std::uint8_t { Starting, Replaying, Whole, Nearby };

  void advance(bool nearby);
  void begin(bool nearby);
  void replay();
  void tighten();
  void branch();
  void fail();
  void takeSolution();
  void restart();
  void exhaust();
  bool hasSolution() const { return best && best->violation == 0; }
  /** The literal that says that a goal is better than the followed solution's by so many of its units. */
  Literal beating(int goal, double by) const;

  Walk& walk_;
  const Formula& formula_;
  const program::Directions& directions_;
  /** Whether it goes through all solutions rather than better and better ones. */
  bool listing_;
  FormulaCodec codec_;
  Fragments fragments_;
  std::unique_ptr<ClauseLearner> learner_;
  std::int64_t pastWork_ = 0;
  Mode mode_ = Mode::Starting;
  /** The objective being lowered; those before it are at their best. Past the goals, every assignment is tried. */
  int stage_ = 0;
  /** The solution that the guide and the bounds on the goals are from. */
  SharedIncumbent followed_;
  /** The next bound to replay or to keep, and the level at which the last was decided. */
  int cursor_ = 0;
  int keptLevel_ = 0;
  /** When listing: the level up to which decisions tell solutions apart. */
  int tellingLevel_ = 0;
  /** The failures until the next restart, how many runs there have been, and whether this one follows the user's
   * phases. */
  double patience_ = 0;
  std::int64_t runs_ = 0;
  bool phased_ = true;
  /** By how much it first tries to beat the best. */
  double stride_ = 1;
};

}  // namespace scree
