#pragma once

#include "state/decisions.hpp"
#include "subsolvers/cp/branch-and-bound.hpp"

namespace scree {

/**
 * Repairs by complete search (Shaw 1998). The decisions that are not free are kept by branching on their values first,
 * so what is learnt holds for the whole model, and a value that can no longer be kept is passed over. Tasks keep their
 * order rather than their times (Godard, Laborie and Nuijten 2005).
 */
class CpRepair final : public Repair, private Dive {
 public:
  CpRepair(BranchAndBound& search, const Decisions& decisions, SharedState& shared, Random& random)
      : search_(search),
        formula_(search.formula),
        decisions_(decisions),
        shared_(shared),
        random_(random),
        free_(sizeOf(formula_.roles)) {}

  static bool suits(const Program& program) {
    return !program.formulas.empty() && program.directions.approach == program::Approach::Portfolio &&
           program.directions.poolSize == 1;
  }

  bool ready() const override { return search_.ready(); }

  void begin(const IndexSet& free, Doubles values) override {
    const std::vector<int>& starts = decisions_.starts;
    outcome = Outcome::Pending;
    free_.clear();
    for (const int decision : free) {
      if (decision < starts[0]) free_.add(decision + 1);
    }
    for (int index = 0; index < sizeOf(formula_.collections); index++) {
      const auto& [encoding, variables] = formula_.collections[index];
      for (int decision = starts[index]; decision < starts[index + 1]; decision++) {
        // In a circuit, a position stands for the successor of the element that is there.
        const int place =
            encoding == program::Encoding::Successors ? toInt(values[decision]) : decision - starts[index];
        if (free.has(decision)) free_.add(variables[place]);
      }
    }
  }

  std::int64_t step(std::int64_t work) override { return outcome == Outcome::Pending ? search_.run(*this, work) : 0; }

 private:
  /** More would search larger neighbourhoods, and fewer of them. */
  static constexpr int FAILURES_PER_REPAIR = 100;
  /** One repair in this many follows the user's phases. */
  static constexpr int REPAIRS_PER_PHASED = 4;

  void open() override {
    ClauseLearner& learner = search_.learner();
    // Until there is a solution, it repairs what has come nearest to one.
    if (shared_.solution() == nullptr) search_.codec.read(shared_.best()->assignment, learner.brancher.guide);
    keepOthers(learner.brancher.guide);
    learner.trail.work += 30 * std::ssize(search_.codec.variables);
    learner.brancher.guided = random_.coin();
    patience = FAILURES_PER_REPAIR;
    phased = random_.below(REPAIRS_PER_PHASED) == 0;
    cursor_ = keptLevel_ = 0;
  }

  std::optional<Literal> decide() override {
    Trail& trail = search_.learner().trail;
    while (cursor_ < sizeOf(keepers_)) {
      const Literal keeper = keepers_[cursor_++];
      trail.work += 3;
      if (trail.holds(keeper) || trail.fails(keeper)) continue;
      keptLevel_ = trail.level() + 1;
      return keeper;
    }
    return std::nullopt;
  }

  bool isRefuted() override {
    const ClauseLearner& learner = search_.learner();
    if (learner.trail.level() >= keptLevel_) return false;
    // Once all that could be kept has been, a conflict among the keepers ends it. Before that, every other one does.
    const bool refuted = cursor_ == sizeOf(keepers_) ? learner.conflictLevel <= keptLevel_ : random_.coin();
    keptLevel_ = learner.trail.level();
    cursor_ = 0;
    return refuted;
  }

  void close(Outcome end) override { outcome = end; }

  void keepOthers(Doubles guide) {
    using program::Role;
    keepers_.clear();
    for (const int variable : search_.codec.variables) {
      const auto role = static_cast<Role>(formula_.roles[variable]);
      if (free_.has(variable) || role == Role::OrderedStart) continue;
      // A task may start earlier than it did, or nothing could shorten the schedule.
      keepers_.push_back({2 * variable + 1, -guide[variable]});
      if (role != Role::Start) keepers_.push_back({2 * variable, guide[variable]});
    }
    // What cannot be kept is passed over, so a different part should come last each time.
    std::rotate(keepers_.begin(), keepers_.begin() + random_.below(sizeOf(keepers_)), keepers_.end());
    for (int at = 0; at < sizeOf(formula_.orders); at += 3) {
      const Ints order = formula_.orders.subspan(at, 3);
      if (free_.has(order[1] / 2) || free_.has(order[2] / 2) || std::isnan(guide[order[0] / 2])) continue;
      keepers_.push_back(guide[order[0] / 2] == 1 ? Literal{order[0], 1} : ~Literal{order[0], 1});
    }
  }

  BranchAndBound& search_;
  const Formula& formula_;
  const Decisions& decisions_;
  SharedState& shared_;
  Random& random_;
  /** The formula's variables that are free. */
  IndexSet free_;
  /** The bounds that keep the others, in the order in which to try them. */
  std::vector<Literal> keepers_;
  /** The next keeper, and the level at which the last was decided. */
  int cursor_ = 0;
  int keptLevel_ = 0;
};

}  // namespace scree
