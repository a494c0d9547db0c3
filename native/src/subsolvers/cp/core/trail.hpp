#pragma once

#include "host.hpp"

namespace scree {

using program::Formula;
using program::Rule;

/** Says that a side is at least a bound. As a view, it is a side and an offset. */
struct Literal {
  int side;
  double bound;

  Literal operator~() const { return {side ^ 1, 1 - bound}; }
};

inline constexpr Literal CONTRADICTION{0, 1};

inline Literal pairAt(const Formula& formula, int at) { return {formula.sides[at], formula.numbers[at]}; }

/** Why a bound holds. */
struct Reason {
  enum class Kind : std::uint8_t { Decision, Clause, Row, Premises };

  Kind kind = Kind::Decision;
  /** A clause; a row and where its term lies; or the start and the end of a run of premises. */
  int first = 0;
  int second = 0;
};

/**
 * The bounds of all variables, and the reason for each change, so that a conflict can be traced back and undone.
 *
 * A variable has two sides, itself and its negation, and only lower bounds are stored: an upper bound is a lower bound
 * of the other side. A literal says that a side is at least a bound. No literal has to be created, so a wide domain
 * costs nothing (Bit-Monnot 2023). A view is a side plus an offset, which lets one propagator serve shifted and negated
 * variables.
 */
class Trail {
 public:
  struct Entry {
    double bound;
    double old;
    int side;
    /** The entry that set the old bound, or −1. */
    int previous;
    int level;
    Reason reason;
  };

  /** By side: its bound now and at level 0, and its latest entry or −1. */
  std::vector<double> lows;
  std::vector<double> roots;
  std::vector<int> latest;
  std::vector<Entry> entries;
  std::vector<Literal> premises;
  /** After a conflict: the false literal that its reason called for. */
  Literal refused{};
  Reason refusal;
  std::int64_t work = 0;
  /** For tests: who hears of each explanation, and the rule that is propagating. */
  Host* auditor = nullptr;
  int rule = -1;

  explicit Trail(Doubles given) : lows(given.begin(), given.end()), roots(lows), latest(lows.size(), -1) {}

  int level() const { return sizeOf(levels_); }
  bool holds(Literal literal) const { return lows[literal.side] >= literal.bound; }
  bool fails(Literal literal) const { return lows[literal.side ^ 1] + literal.bound > 0; }
  bool isFixed(int side) const { return lows[side] + lows[side ^ 1] == 0; }
  double min(Literal view) const { return lows[view.side] + view.bound; }
  double max(Literal view) const { return view.bound - lows[view.side ^ 1]; }
  /** The first entry of a level. */
  int startOf(int level) const { return level == 0 ? 0 : levels_[level - 1].first; }

  /** False for a conflict. */
  bool set(Literal literal, Reason reason) {
    if (holds(literal)) return true;
    if (fails(literal)) {
      refused = literal;
      refusal = reason;
      return false;
    }
    entries.push_back({literal.bound, lows[literal.side], literal.side, latest[literal.side], level(), reason});
    latest[literal.side] = sizeOf(entries) - 1;
    lows[literal.side] = literal.bound;
    if (levels_.empty()) roots[literal.side] = literal.bound;
    return true;
  }

  /** Notes a premise for the next `imply`. Only an auditor needs those that are facts. */
  void because(Literal literal) {
    if (literal.bound > roots[literal.side] || auditor != nullptr) premises.push_back(literal);
  }

  bool imply(Literal literal) {
    const int first = stated_;
    if (holds(literal)) premises.resize(first);
    else if (auditor != nullptr) audit(literal, std::span(premises).subspan(first));
    stated_ = sizeOf(premises);
    work += 10 + 3 * (stated_ - first);
    return set(literal, {Reason::Kind::Premises, first, stated_});
  }

  void audit(Literal conclusion, std::span<const Literal> given) const {
    int length = 0;
    for (int i = -1; i < sizeOf(given) && length + 2 <= sizeOf(auditor->buffer); i++) {
      auditor->buffer[length++] = (i < 0 ? conclusion : given[i]).side;
      auditor->buffer[length++] = (i < 0 ? conclusion : given[i]).bound;
    }
    auditor->respond(Request::Audit, rule, length);
  }

  void openLevel() { levels_.emplace_back(sizeOf(entries), stated_); }

  /** `undone` hears of each entry before it goes. */
  template <typename Listener>
  void backtrack(int target, Listener undone) {
    if (target >= level()) return;
    work += 6 * (sizeOf(entries) - levels_[target].first);
    for (; sizeOf(entries) > levels_[target].first; entries.pop_back()) {
      const Entry& entry = entries.back();
      undone(entry);
      lows[entry.side] = entry.old;
      latest[entry.side] = entry.previous;
    }
    premises.resize(stated_ = levels_[target].second);
    levels_.resize(target);
  }

  /** At level 0, once all has been propagated: facts need no history. */
  void forgetHistory() {
    for (const Entry& entry : entries) latest[entry.side] = -1;
    entries.clear();
    premises.resize(stated_ = 0);
  }

  /** The entry that first made a literal hold, which it must not at level 0. */
  int entryOf(Literal literal) const {
    int entry = latest[literal.side];
    while (entries[entry].old >= literal.bound) entry = entries[entry].previous;
    return entry;
  }

  /** A side's bound just before an entry. */
  double lowBefore(int side, int position) const {
    double low = lows[side];
    for (int entry = latest[side]; entry >= position; entry = entries[entry].previous) low = entries[entry].old;
    return low;
  }

 private:
  /** By level: how many entries and premises came before it. */
  std::vector<std::pair<int, int>> levels_;
  int stated_ = 0;
};

}  // namespace scree
