#pragma once

#include "subsolvers/cp/brancher.hpp"
#include "subsolvers/cp/conflict-analysis.hpp"
#include "subsolvers/cp/phases.hpp"

namespace scree {

enum class Progress : std::uint8_t {
  /** It is still taking in the formula. */
  Loading,
  /** The formula is false by itself. */
  Refuted,
  Conflict,
  /** It has paused, so that the clock can be looked at. */
  Unsettled,
  /** No rule has more to say, so it is time to branch. */
  Settled,
};

/**
 * Lazy clause generation (Ohrimenko, Stuckey and Codish 2009): decide, propagate, and at a conflict learn a clause and
 * jump back. What to decide and when to restart is for its user to say.
 */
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

  ClauseLearner(const Formula& formula, FormulaCodec& codec, Random& random, bool listing)
      : propagation(formula, codec),
        activity(sizeOf(formula.roles)),
        brancher(formula, trail, activity, listing, random),
        phases(formula, trail, activity, random, codec.graph.operators.host),
        analysis_(propagation, activity),
        listing_(listing) {}

  /** Does a bounded amount of work. */
  Progress propagate() {
    trail.work += 10;
    if (!propagation.loaded()) return propagation.load() ? Progress::Loading : Progress::Refuted;
    if (!propagation.run()) return Progress::Conflict;
    return propagation.settled() ? Progress::Settled : Progress::Unsettled;
  }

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

  /** Makes a conflict of the values that these variables have. No rule says so, so it is not audited. */
  void ruleOut(Ints variables) {
    for (const int variable : variables) {
      for (const int side : {2 * variable, 2 * variable + 1}) trail.because({side, trail.lows[side]});
    }
    Host* auditor = std::exchange(trail.auditor, nullptr);
    trail.imply(CONTRADICTION);
    trail.auditor = auditor;
  }

  /** Learns from the trail's conflict and goes back. False if nothing is left to search. */
  bool recover() {
    conflictLevel = trail.level() == 0 ? 0 : analysis_.begin();
    if (conflictLevel <= floor) return flip(conflictLevel);
    if (!listing_) brancher.promote(trail.entries[trail.startOf(conflictLevel)].side / 2);
    analysis_.learn();
    const std::vector<Literal>& clause = analysis_.clause;
    glue += (analysis_.glue - glue) / std::min(++conflicts_, GLUE_WINDOW);
    backtrack(std::max(floor, analysis_.backLevel));
    Clauses& clauses = propagation.clauses;
    if (clauses.learntCount() > (listing_ ? LISTING_SHARE : 1) * (KEPT_CLAUSES + KEPT_GROWTH * std::sqrt(conflicts_)))
      clauses.reduce();
    // A lone literal is a fact, which needs no premise.
    trail.set(clause[0], clause.size() == 1 ? Reason{Reason::Kind::Premises}
                                            : Reason{Reason::Kind::Clause, clauses.add(clause, analysis_.glue)});
    return true;
  }

 private:
  /** The mean glue is taken over about this many recent conflicts. */
  static constexpr double GLUE_WINDOW = 2000;
  /**
   * How many learnt clauses to keep: so many, plus this times the root of the conflicts. More prune more, and slow
   * propagation.
   */
  static constexpr int KEPT_CLAUSES = 3000;
  static constexpr int KEPT_GROWTH = 15;
  /** A listing keeps only this share of that, as it seldom meets the same conflict twice. */
  static constexpr double LISTING_SHARE = 0.15;

  ConflictAnalysis analysis_;
  bool listing_;
  double conflicts_ = 0;
};

}  // namespace scree
