#pragma once

#include "subsolvers/cp/brancher.hpp"
#include "subsolvers/cp/conflict-analysis.hpp"
#include "subsolvers/cp/phases.hpp"

namespace scree {

/** The parts of a search with clause learning, and what they do together. */
class ClauseLearner {
 public:
  Propagation propagation;
  Trail& trail = propagation.trail;
  Activity activity;
  Brancher brancher;
  Phases phases;
  /** The levels up to this one hold negated decisions whose other branch is done, and must stay (Gebser et al. 2007).
   */
  int floor = 0;
  /** The level of the last conflict, and how many levels recent clauses span. */
  int conflictLevel = 0;
  double glue = 0;

  ClauseLearner(Walk& walk, const Formula& formula, FormulaCodec& codec, bool listing)
      : propagation(formula, walk, codec),
        activity(sizeOf(formula.roles)),
        brancher(formula, trail, activity, listing, walk.random),
        phases(formula, trail, activity, walk.random, walk.host),
        analysis_(propagation, activity),
        listing_(listing) {}

  void decide(Literal literal) {
    trail.openLevel();
    trail.set(literal, {});
  }

  void backtrack(int level) {
    if (level >= trail.level()) return;
    trail.backtrack(level, [&](const Trail::Entry& entry) { brancher.undo(entry); });
    propagation.rewind();
  }

  /** Goes on with the other branch of a level's decision. False if that is level 0, and nothing is left. */
  bool flip(int level) {
    if (level == 0) return false;
    const Trail::Entry decision = trail.entries[trail.startOf(level)];
    backtrack(floor = level - 1);
    return trail.set(~Literal{decision.side, decision.bound}, {});
  }

  /** Learns from the trail's conflict and goes back. False if nothing is left to search. */
  bool recover() {
    conflictLevel = trail.level() == 0 ? 0 : analysis_.begin();
    if (conflictLevel <= floor) return flip(conflictLevel);
    if (!listing_) brancher.promote(trail.entries[trail.startOf(conflictLevel)].side / 2);
    analysis_.learn();
    const std::vector<Literal>& clause = analysis_.clause;
    glue += (analysis_.glue - glue) / std::min(++conflicts_, 2000.0);
    backtrack(std::max(floor, analysis_.backLevel));
    Clauses& clauses = propagation.clauses;
    // A listing seldom meets the same conflict twice.
    if (clauses.learntCount() > (listing_ ? 0.15 : 1) * (3000 + 15 * std::sqrt(conflicts_))) clauses.reduce();
    // A lone literal is a fact, which needs no premise.
    trail.set(clause[0], clause.size() == 1 ? Reason{Reason::Kind::Premises}
                                            : Reason{Reason::Kind::Clause, clauses.add(clause, analysis_.glue)});
    return true;
  }

 private:
  ConflictAnalysis analysis_;
  bool listing_;
  double conflicts_ = 0;
};

}  // namespace scree
