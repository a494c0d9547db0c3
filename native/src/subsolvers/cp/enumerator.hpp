#pragma once

#include "state/search-parts.hpp"
#include "state/subsolver.hpp"
#include "subsolvers/cp/clause-learner.hpp"

namespace scree {

/**
 * Goes through all solutions, each once: for a listing, or to keep the best few. It branches first on the variables
 * that tell solutions apart, and after a solution flips the last such decision. So it needs no clause for each
 * solution that it has found (Gebser, Kaufmann and Schaub 2009).
 */
class Enumerator final : public Subsolver {
 public:
  Enumerator(SearchParts& parts, const Formula& formula)
      : penalties_(parts.penalties),
        budget_(parts.budget),
        shared_(parts.shared),
        codec_(parts.graph, formula),
        learner_(formula, codec_, parts.random, true),
        listing_(parts.program.directions.approach == program::Approach::Listing) {}

  static bool suits(const Program& program) {
    return !program.formulas.empty() &&
           (program.directions.approach == program::Approach::Listing || program.directions.poolSize > 1);
  }

  bool ready() const override { return !shared_.proof.settled && !shared_.proof.stopped; }

  /** It returns after each solution, as that may be the last one wanted. */
  std::int64_t step(std::int64_t work) override {
    Proof& proof = shared_.proof;
    const std::int64_t before = learner_.trail.work;
    const double found = proof.solutions;
    while (learner_.trail.work - before < work && budget_.hasIterations() && ready() && proof.solutions == found) {
      proof.settled = !advance();
      proof.stopped = learner_.propagation.flooded || shared_.atLimit();
    }
    return learner_.trail.work - before;
  }

 private:
  /** False once nothing is left to search. */
  bool advance() {
    const Progress progress = learner_.propagate();
    if (progress == Progress::Loading || progress == Progress::Refuted) return progress == Progress::Loading;
    if (progress == Progress::Conflict) {
      shared_.proof.failures++;
      return learner_.recover();
    }
    budget_.iterations++;
    if (progress == Progress::Unsettled) return true;
    std::optional<Literal> next = learner_.phases.next();
    if (!next) next = learner_.brancher.nextRanked();
    const int level = learner_.trail.level();
    tellingLevel_ = next ? level + 1 : std::min(tellingLevel_, level);
    if (!next) next = learner_.brancher.nextOther();
    if (!next) {
      takeSolution();
      return learner_.flip(tellingLevel_);
    }
    shared_.proof.branches++;
    learner_.decide(*next);
    return true;
  }

  void takeSolution() {
    Incumbent state = codec_.evaluate(learner_.trail, penalties_, listing_ ? nullptr : &shared_.pool);
    if (state.violation != 0) return;
    shared_.proof.solutions++;
    if (listing_) shared_.listed.push_back(std::move(state));
    else shared_.offer(std::make_shared<Incumbent>(std::move(state)));
  }

  Penalties& penalties_;
  Budget& budget_;
  SharedState& shared_;
  FormulaCodec codec_;
  ClauseLearner learner_;
  /** Whether solutions are handed out, rather than ranked. */
  bool listing_;
  /** The level up to which decisions tell solutions apart. */
  int tellingLevel_ = 0;
};

}  // namespace scree
