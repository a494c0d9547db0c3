#pragma once

#include "subsolvers/cp/activity.hpp"
#include "subsolvers/cp/propagation.hpp"

namespace scree {

/**
 * Learns a clause from a conflict (Ohrimenko, Stuckey and Codish 2009). Going back along the trail, it replaces each
 * bound of the conflict's level by its premises until only one is left, the first unique implication point. Literals
 * that the others imply are then dropped.
 *
 * The clause holds in every solution, and after the jump back all its literals but the first are false.
 */
class ConflictAnalysis {
 public:
  /** The literal that the clause sets comes first, and then one of the level to go back to. */
  std::vector<Literal> clause;
  int backLevel = 0;
  /** How many levels it spans. */
  int glue = 0;

  ConflictAnalysis(Propagation& propagation, Activity& activity)
      : propagation_(propagation),
        trail_(propagation.trail),
        activity_(activity),
        kept_(trail_.lows.size(), {-INF, 0}) {}

  /** The highest level that the trail's conflict depends on. Call it before `learn`. */
  int begin() {
    premises_.clear();
    // The refused bound may overshoot the opposite one. A row is asked to explain only the weakest bound that still
    // fails. Any other explanation is fixed, so there the opposite bound is weakened instead.
    const Literal refused = trail_.refused;
    const bool lifts = trail_.refusal.kind == Reason::Kind::Row && trail_.refusal.second >= 0;
    const Literal literal = lifts ? Literal{refused.side, 1 - trail_.lows[refused.side ^ 1]} : refused;
    explain(trail_.refusal, literal, sizeOf(trail_.entries));
    premises_.push_back(~literal);
    level_ = 0;
    for (const Literal premise : premises_) {
      if (!isFact(premise)) level_ = std::max(level_, trail_.entries[trail_.entryOf(premise)].level);
    }
    return level_;
  }

  void learn() {
    needs_.resize(std::max(needs_.size(), trail_.entries.size()), -INF);
    verdicts_.resize(needs_.size());
    int open = takePremises();
    int position = sizeOf(trail_.entries);
    Literal last{};
    for (;; open += takePremises()) {
      while (needs_[--position] == -INF) trail_.work++;
      last = {trail_.entries[position].side, std::exchange(needs_[position], -INF)};
      if (--open == 0) break;
      explain(trail_.entries[position].reason, last, position);
    }
    writeClause(last);
    activity_.decay();
  }

 private:
  /** A literal of a lower level that the clause holds the negation of. */
  struct Kept {
    double bound;
    int entry;
  };
  enum class Verdict : std::uint8_t { Unknown, Implied, Needed };

  /** How far back to look for proof that a literal is implied. Deeper gives slightly shorter clauses for more work. */
  static constexpr int DEEPEST = 8;

  bool isFact(Literal literal) const { return literal.bound <= trail_.roots[literal.side]; }

  void explain(Reason reason, Literal literal, int position) {
    if (reason.kind == Reason::Kind::Row) return propagation_.rows.explain(reason, literal, position, premises_);
    const std::size_t before = premises_.size();
    if (reason.kind == Reason::Kind::Premises)
      premises_.insert(premises_.end(), trail_.premises.begin() + reason.first,
                       trail_.premises.begin() + reason.second);
    else if (reason.kind == Reason::Kind::Clause) {
      for (const Literal other : propagation_.clauses.literalsOf(reason.first)) {
        if (other.side != literal.side) premises_.push_back(~other);
      }
      propagation_.clauses.noteUse(reason.first);
    }
    trail_.work += 20 + 8 * static_cast<std::int64_t>(premises_.size() - before);
  }

  /** Gives how many more entries of the conflict's level are needed. */
  int takePremises() {
    int added = 0;
    for (const Literal premise : premises_) {
      if (isFact(premise) || kept_[premise.side].bound >= premise.bound) continue;
      const int entry = trail_.entryOf(premise);
      if (trail_.entries[entry].level == level_) {
        if (needs_[entry] == -INF) {
          added++;
          activity_.bump(premise);
        }
        needs_[entry] = std::max(needs_[entry], premise.bound);
        continue;
      }
      if (kept_[premise.side].bound == -INF) {
        sides_.push_back(premise.side);
        activity_.bump(premise);
      }
      kept_[premise.side] = {premise.bound, entry};
    }
    premises_.clear();
    return added;
  }

  void writeClause(Literal last) {
    levels_.assign(level_, false);
    for (const int side : sides_) levels_[trail_.entries[kept_[side].entry].level] = true;
    clause.assign(1, ~last);
    for (const int side : sides_) {
      if (side != last.side && !isImplied(kept_[side].entry, kept_[side].bound, 0))
        clause.push_back(~Literal{side, kept_[side].bound});
    }
    levels_.assign(level_, false);
    backLevel = 0;
    glue = 1;
    for (int at = 1; at < sizeOf(clause); at++) {
      const int level = trail_.entries[kept_[clause[at].side ^ 1].entry].level;
      glue += levels_[level] ? 0 : 1;
      levels_[level] = true;
      if (level > backLevel) std::swap(clause[1], clause[at]);
      backLevel = std::max(backLevel, level);
    }
    for (const int side : sides_) kept_[side].bound = -INF;
    for (const int entry : judged_) verdicts_[entry] = Verdict::Unknown;
    sides_.clear();
    judged_.clear();
  }

  /** Whether earlier literals of the clause imply a bound (Sörensson and Biere 2009). */
  bool isImplied(int entry, double bound, int depth) {
    const Trail::Entry& given = trail_.entries[entry];
    if (given.reason.kind == Reason::Kind::Decision || depth > DEEPEST || !levels_[given.level]) return false;
    const int from = sizeOf(premises_);
    explain(given.reason, {given.side, bound}, entry);
    bool implied = true;
    for (int at = from; implied && at < sizeOf(premises_); at++) {
      const Literal premise = premises_[at];
      if (isFact(premise) || (kept_[premise.side].bound >= premise.bound && kept_[premise.side].entry < entry))
        continue;
      const int earlier = trail_.entryOf(premise);
      if (verdicts_[earlier] == Verdict::Unknown) {
        judged_.push_back(earlier);
        verdicts_[earlier] =
            isImplied(earlier, trail_.entries[earlier].bound, depth + 1) ? Verdict::Implied : Verdict::Needed;
      }
      implied = verdicts_[earlier] == Verdict::Implied;
    }
    premises_.resize(from);
    return implied;
  }

  Propagation& propagation_;
  Trail& trail_;
  Activity& activity_;
  int level_ = 0;
  std::vector<Literal> premises_;
  /** By entry of the conflict's level: the bound that is needed of it. */
  std::vector<double> needs_;
  /** By side, and the sides that have one. */
  std::vector<Kept> kept_;
  std::vector<int> sides_;
  /** By entry, and the entries that have one. */
  std::vector<Verdict> verdicts_;
  std::vector<int> judged_;
  /** By level: whether the clause has a literal of it. */
  std::vector<bool> levels_;
};

}  // namespace scree
