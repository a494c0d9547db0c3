#pragma once

#include "state/subsolver.hpp"
#include "subsolvers/cp/branch-and-bound.hpp"
#include "util/luby.hpp"

namespace scree {

/** Complete search of the whole model, with restarts. It proves optima and infeasibility. */
class CpSearch final : public Subsolver, private Dive {
 public:
  CpSearch(BranchAndBound& search, const program::Directions& directions, SharedState& shared, Random& random)
      : search_(search),
        directions_(directions),
        shared_(shared),
        random_(random),
        strict_(directions.approach != program::Approach::Portfolio && !search.formula.branchings.empty()) {}

  static bool suits(const Program& program) {
    return !program.formulas.empty() && program.directions.approach != program::Approach::Listing &&
           program.directions.poolSize == 1;
  }

  bool ready() const override { return search_.ready(); }
  std::int64_t step(std::int64_t work) override { return search_.run(*this, work); }

 private:
  /** The step by which it tries to beat the best grows by this factor with each solution, and shrinks with each
   * restart. */
  static constexpr int STRIDE_GROWTH = 8;
  static constexpr int STRIDE_SHRINKAGE = 4;
  static constexpr double LONGEST_STRIDE = 1e15;
  /** How often in four a dive branches towards the guide, with and without a solution. */
  static constexpr int GUIDED_WITH_SOLUTION = 3;
  static constexpr int GUIDED_WITHOUT = 1;
  /** Beside local search, one dive in this many follows the user's phases. */
  static constexpr int DIVES_PER_PHASED = 3;

  void open() override {
    using program::Restarts;
    ClauseLearner& learner = search_.learner();
    const Restarts policy =
        directions_.restarts == Restarts::Automatic && strict_ ? Restarts::None : directions_.restarts;
    dives_++;
    patience =
        policy == Restarts::None ? INF : directions_.restartScale * (policy == Restarts::Constant ? 1 : luby(dives_));
    phased = strict_ || shared_.proof.failures == 0 || random_.below(DIVES_PER_PHASED) == 0;
    learner.brancher.guided =
        random_.below(4) < (shared_.solution() != nullptr ? GUIDED_WITH_SOLUTION : GUIDED_WITHOUT);
    if (stride_ > 1 && search_.hasGoal() && !strict_) {
      // A stride past the bound would be no help, so it goes half the way at most.
      const Literal level = search_.beating(0);
      stride_ = std::min(stride_, std::ceil((learner.trail.max({level.side, 0}) - level.bound) / 2));
      const Literal bold = search_.beating(stride_);
      if (!learner.trail.holds(bold) && !learner.trail.fails(bold)) learner.decide(bold);
    }
    stride_ = std::ceil(stride_ / STRIDE_SHRINKAGE);
  }

  void close(Outcome end) override {
    shared_.proof.restarts++;
    if (end == Outcome::Improved) stride_ = std::min(LONGEST_STRIDE, STRIDE_GROWTH * stride_);
  }

  BranchAndBound& search_;
  const program::Directions& directions_;
  SharedState& shared_;
  Random& random_;
  /** Whether the user's phases decide alone. */
  bool strict_;
  std::uint64_t dives_ = 0;
  /** By how much a dive first tries to beat the best. */
  double stride_ = 1;
};

}  // namespace scree
