#pragma once

#include <utility>

#include "state/mailbox.hpp"
#include "state/proof.hpp"
#include "state/record-keeper.hpp"
#include "state/solution-pool.hpp"

namespace scree {

/** Where the subsolvers of a search meet: the best solutions, the bounds, and the mailbox to other searches. */
class SharedState {
 public:
  SolutionPool& pool;
  Mailbox mailbox;
  Proof proof;
  /** How many levels recent learnt clauses span, or 0 before the first. The fewer, the nearer a proof tends to be. */
  double glue = 0;
  /** For a listing: the solutions that have not been taken. */
  std::vector<Incumbent> listed;

  SharedState(const Program& program, SolutionPool& solutions, Mailbox box)
      : pool(solutions), mailbox(std::move(box)), program_(program) {}

  /** From now on the record counts as offered. It is copied only when the best is asked for, so moves pay nothing. */
  void follow(RecordKeeper& record) { record_ = &record; }

  /** The best assignment of all subsolvers and searches, or null. It stays the same object until a better one comes. */
  const SharedIncumbent& best() {
    if (record_ != nullptr && record_->version != copied_) {
      if (isBetter(*record_, incumbent_.get())) incumbent_ = record_->toIncumbent();
      copied_ = record_->version;
    }
    return incumbent_;
  }

  /** The best, if it breaks no constraint. */
  const Incumbent* solution() { return best() && incumbent_->violation == 0 ? incumbent_.get() : nullptr; }

  /** True if it is the new best. */
  bool offer(const SharedIncumbent& incumbent) {
    if (!isBetter(*incumbent, best().get())) return false;
    incumbent_ = incumbent;
    return true;
  }

  /** Whether complete search has done as many branches, failures or solutions as the user allows. */
  bool atLimit() const {
    const program::Directions& limits = program_.directions;
    return proof.branches >= limits.branchLimit || proof.failures >= limits.failureLimit ||
           proof.solutions >= limits.solutionLimit;
  }

  /** Whether a run on one objective, or with −1 on all, has nothing left to find. */
  bool isFinished(int focus) {
    const program::Directions& directions = program_.directions;
    if (proof.settled || (proof.stopped && atLimit())) return true;
    if (directions.approach == program::Approach::Listing) return sizeOf(listed) >= directions.poolSize;
    if (directions.poolSize > 1 && (focus < 0 || record_ == nullptr)) return pool.isUnbeatable();
    if (record_ == nullptr) return incumbent_ && isUnbeatable(*incumbent_, program_);
    // The record is looked at first, as asking for the best may copy it.
    return (reaches(record_, focus) || reaches(incumbent_.get(), focus)) && reaches(best().get(), focus);
  }

 private:
  bool reaches(const Score* score, int focus) const {
    if (score == nullptr || score->violation != 0) return false;
    return focus < 0 ? isUnbeatable(*score, program_) : score->objectives[focus] <= program_.objectives[focus].bound;
  }

  const Program& program_;
  SharedIncumbent incumbent_;
  RecordKeeper* record_ = nullptr;
  /** The record's version when it was last looked at. */
  std::int64_t copied_ = -1;
};

}  // namespace scree
