#pragma once

#include "subsolvers/cp/core/trail.hpp"

namespace scree {

/**
 * The formula's clauses and the learnt ones, with two watched literals each (Moskewicz et al. 2001). A clause is
 * visited only when one of those two becomes false. As literals are bounds, a side's watchers are kept in several lists
 * by the threshold at which that happens, and a new bound visits only the lists that it has passed.
 */
class Clauses {
 public:
  explicit Clauses(Trail& trail) : trail_(trail), watchLists_(trail.lows.size()) {}

  int learntCount() const { return learnt_; }

  std::span<Literal> literalsOf(int clause) {
    return std::span(literals_).subspan(clauses_[clause].start, clauses_[clause].size);
  }

  /** The first two are watched. `glue` is 0 for a clause of the formula, and otherwise how many levels it spans. */
  int add(std::span<const Literal> literals, int glue) {
    if (free_.empty()) {
      free_.push_back(sizeOf(clauses_));
      clauses_.emplace_back();
    }
    const int clause = free_.back();
    free_.pop_back();
    clauses_[clause] = {sizeOf(literals_), sizeOf(literals), glue, ++clock_};
    literals_.insert(literals_.end(), literals.begin(), literals.end());
    for (int i = 0; i < 2; i++)
      watch(glue == 0 && literals.size() == 2 ? ~clause : clause, literals[i], literals[1 - i]);
    learnt_ += glue > 0 ? 1 : 0;
    return clause;
  }

  void noteUse(int clause) { clauses_[clause].used = clock_; }

  /** Visits the clauses that a new bound makes a watched literal of false. */
  bool propagate(const Trail::Entry& entry) {
    WatchLists& watches = watchLists_[entry.side];
    if (watches.lists.empty()) return true;
    for (int index = watches.indexOf(entry.old + 1), last = watches.indexOf(entry.bound); index <= last; index++) {
      std::vector<Watcher>& list = watches.lists[index];
      trail_.work += 2 + 3 * std::ssize(list);
      for (std::size_t at = 0; at < list.size();) {
        Watcher& watcher = list[at];
        if (watcher.threshold > entry.bound || watcher.threshold <= entry.old ||
            trail_.lows[watcher.blockerSide] >= watcher.blockerBound) {
          at++;
        } else if (watcher.clause >= 0 && rewatch(watcher, entry.side)) {
          watcher = list.back();
          list.pop_back();
        } else {
          const int clause = std::max(watcher.clause, ~watcher.clause);
          if (!trail_.set({watcher.blockerSide, watcher.blockerBound}, {Reason::Kind::Clause, clause})) return false;
          at++;
        }
      }
    }
    return true;
  }

  /** Drops the half of the learnt clauses that have gone unused longest, for their glue (Audemard and Simon 2009). */
  void reduce() {
    std::vector<bool> locked(clauses_.size());
    for (const Trail::Entry& entry : trail_.entries) {
      if (entry.reason.kind == Reason::Kind::Clause) locked[entry.reason.first] = true;
    }
    std::vector<std::pair<double, int>> ranked;
    for (int clause = 0; clause < sizeOf(clauses_); clause++) {
      const auto& [start, size, glue, used] = clauses_[clause];
      if (size > 0 && glue > 0 && !locked[clause])
        ranked.emplace_back(-static_cast<double>(clock_ - used + LEAST_AGE) * glue * glue, clause);
    }
    std::sort(ranked.begin(), ranked.end());
    ranked.resize(ranked.size() / 2);
    for (const auto& [rank, clause] : ranked) {
      clauses_[clause].size = 0;
      free_.push_back(clause);
    }
    learnt_ -= sizeOf(ranked);
    for (WatchLists& watches : watchLists_) {
      for (auto& list : watches.lists)
        std::erase_if(list, [&](const Watcher& each) { return each.clause >= 0 && clauses_[each.clause].size == 0; });
    }
    std::vector<Literal> kept;
    for (int clause = 0; clause < sizeOf(clauses_); clause++) {
      const auto literals = literalsOf(clause);
      clauses_[clause].start = sizeOf(kept);
      kept.insert(kept.end(), literals.begin(), literals.end());
    }
    literals_ = std::move(kept);
    trail_.work += 10 * std::ssize(literals_);
  }

 private:
  /** Added to the age of each clause when they are ranked, so that among recent ones the glue decides. */
  static constexpr int LEAST_AGE = 300;

  struct Clause {
    int start = 0;
    int size = 0;
    int glue = 0;
    /** How many clauses had been added when it last took part in a conflict. */
    std::int64_t used = 0;
  };
  struct Watcher {
    /** The bound of the lists' side at which the watched literal is false. */
    double threshold;
    /** Another of the clause's literals. While that holds, there is nothing to do. */
    double blockerBound;
    int blockerSide;
    /** Complemented for a clause of two in the formula, of which the watcher says all. */
    int clause;
  };
  /** The watchers of one side, in lists by their thresholds. */
  struct WatchLists {
    std::vector<std::vector<Watcher>> lists;
    double first = 0;
    double density = 1;

    int indexOf(double threshold) const {
      return toInt(std::min<double>((threshold - first) * density, sizeOf(lists) - 1));
    }
  };

  /** For one side. More lists skip more watchers in a wide domain, and take more memory. */
  static constexpr double MOST_LISTS = 128;

  void watch(int clause, Literal literal, Literal blocker) {
    const auto [side, threshold] = ~literal;
    WatchLists& watches = watchLists_[side];
    if (watches.lists.empty()) {
      const double width = std::max(1.0, -initial_[side ^ 1] - initial_[side]);
      watches.lists.resize(static_cast<std::size_t>(std::min(width, MOST_LISTS)));
      watches.first = initial_[side] + 1;
      watches.density = sizeOf(watches.lists) / width;
    }
    watches.lists[watches.indexOf(threshold)].push_back({threshold, blocker.bound, blocker.side, clause});
  }

  /** True if the clause now watches another literal. Otherwise the blocker is the one that must hold. */
  bool rewatch(Watcher& watcher, int side) {
    const std::span<Literal> literals = literalsOf(watcher.clause);
    if (literals[0].side == (side ^ 1)) std::swap(literals[0], literals[1]);
    watcher.blockerSide = literals[0].side;
    watcher.blockerBound = literals[0].bound;
    trail_.work += 12;
    if (trail_.holds(literals[0])) return false;
    for (std::size_t at = 2; at < literals.size(); at++) {
      trail_.work++;
      if (trail_.fails(literals[at])) continue;
      std::swap(literals[1], literals[at]);
      watch(watcher.clause, literals[1], literals[0]);
      return true;
    }
    return false;
  }

  Trail& trail_;
  std::vector<double> initial_ = trail_.lows;
  std::vector<Clause> clauses_;
  std::vector<Literal> literals_;
  std::vector<int> free_;
  /** By side. */
  std::vector<WatchLists> watchLists_;
  int learnt_ = 0;
  std::int64_t clock_ = 0;
};

}  // namespace scree
