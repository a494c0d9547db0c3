#pragma once

#include "graph/list-edits.hpp"
#include "moves/move.hpp"
#include "moves/price-checks.hpp"
#include "state/annealer.hpp"
#include "state/budget.hpp"
#include "state/objectives.hpp"
#include "util/random.hpp"

namespace scree {

enum class TourEdit {
  /** 2-opt (Croes 1958); for symmetric costs only. */
  Reverse,
  /** Or-opt (Or 1976). */
  MoveShortSegment,
  /** The 3-opt move that reverses nothing, with two of its new legs between neighbours. */
  ExchangeSegments,
};

/**
 * Local search on a list whose length is in the objective. It tries edits that put near neighbours side by side, and
 * prices each by the two or three legs that it replaces, without the graph. The first that the annealer admits goes to
 * the graph, which knows what else the model says.
 */
class TourMove final : public Move {
 public:
  TourMove(Graph& graph, Random& random, Objectives& objectives, Annealer& annealer, Budget& budget,
           const program::TourGuide& guide, TourEdit edit)
      : Move(graph),
        random_(random),
        objectives_(objectives),
        annealer_(annealer),
        budget_(budget),
        guide_(guide),
        edit_(edit),
        list_(graph_.collections[guide.collection]),
        costs_(program_.tables[guide.table]) {}

  bool propose() override {
    if (objectives_.focus != guide_.objective || list_.count < 4) return false;
    const int most = budget_.candidatesAllowed(MOST_CANDIDATES);
    const double hopeless = MAX_EXPONENTIAL * annealer_.temperature;
    double sample = 0;
    bool passed = false;
    int tried = 0;
    for (; tried < most && !passed; tried++) {
      const int position = random_.below(list_.count);
      const int near = nearPosition(position);
      if (near < 0 || !cut(position, near)) continue;
      const double delta = guide_.weight * (edit_ == TourEdit::Reverse ? reversalDelta() : exchangeDelta());
      if (sample <= 0) sample = delta;
      if (delta > hopeless) continue;
      passed = annealer_.admits(delta);
    }
    budget_.countCandidates(tried, CANDIDATE_WORK);
    objectives_.sample(sample, tried);
    if (!passed) return false;
    graph_.edit(edit_ == TourEdit::Reverse ? reversed(list_, p_, r_) : exchanged(list_, p_, q_, r_, turn_));
    if constexpr (CHECKED)
      checkTourPrice(graph_, guide_, guide_.weight * (edit_ == TourEdit::Reverse ? reversalDelta() : exchangeDelta()));
    return true;
  }

 private:
  /** Edits to price in one call. More would spread the cost of a call, and keep other moves waiting. */
  static constexpr int MOST_CANDIDATES = 128;
  /** The work of pricing one. */
  static constexpr int CANDIDATE_WORK = 20;

  /** Where one of the near neighbours of the element at a position is; negative if it is not in the list. */
  int nearPosition(int position) {
    // The parabola favours the nearest neighbours.
    const double rank = random_.fraction();
    const int place = toInt(rank * (0.4 + 0.6 * rank) * guide_.width);
    return list_.positions[guide_.neighbours[list_.items[position] * guide_.width + place]];
  }

  /** Picks cuts that bring the elements at `i` and `j` together. False if they make no move. */
  bool cut(int i, int j) {
    const int bits = static_cast<int>(random_.bits() & 15U);
    if (edit_ == TourEdit::Reverse) {
      p_ = std::min(i, j) + (bits & 1);
      r_ = std::max(i, j) + (bits & 1);
      return r_ - p_ > 1 && !(guide_.closed && r_ - p_ >= list_.count - 1);
    }
    if (edit_ == TourEdit::ExchangeSegments) {
      const int k = j > 0 ? nearPosition(j - 1) : -1;
      // The three legs must be cut in this order around the tour.
      const bool inOrder = (i + 1 < j ? 1 : 0) + (j < k ? 1 : 0) + (k < i + 1 ? 1 : 0) == 2;
      return k >= 0 && inOrder && sortCuts(i + 1, j, k, Turn::Neither);
    }
    // The segment starts or ends at i, and goes just before or just after j.
    const int length = (bits & 3) == 3 ? 1 : 1 + (bits & 3);
    const bool startsAtI = guide_.symmetric && (bits & 4) != 0;
    const bool goesAfter = guide_.symmetric && (bits & 8) != 0;
    const int from = startsAtI ? i : i + 1 - length;
    const int to = from + length;
    const int gap = goesAfter ? j + 1 : j;
    if (from < 0 || to > list_.count || (gap >= from && gap <= to)) return false;
    return sortCuts(from, to, gap, startsAtI == goesAfter ? Turn::Neither : gap > to ? Turn::First : Turn::Second);
  }

  bool sortCuts(int a, int b, int c, Turn turn) {
    p_ = std::min(a, std::min(b, c));
    r_ = std::max(a, std::max(b, c));
    q_ = a + b + c - p_ - r_;
    turn_ = turn;
    return p_ < q_ && q_ < r_ && !(guide_.closed && r_ - p_ == list_.count);
  }

  double reversalDelta() const {
    const int before = elementBefore(p_);
    const int after = elementAt(r_);
    const int first = list_.items[p_];
    const int last = list_.items[r_ - 1];
    return leg(before, last) + leg(first, after) - leg(before, first) - leg(last, after);
  }

  double exchangeDelta() const {
    const auto& items = list_.items;
    const int before = elementBefore(p_);
    const int after = elementAt(r_);
    const double cut = leg(before, items[p_]) + leg(items[q_ - 1], items[q_]) + leg(items[r_ - 1], after);
    const int firstIn = items[turn_ == Turn::First ? q_ - 1 : p_];
    const int firstOut = items[turn_ == Turn::First ? p_ : q_ - 1];
    const int secondIn = items[turn_ == Turn::Second ? r_ - 1 : q_];
    const int secondOut = items[turn_ == Turn::Second ? q_ : r_ - 1];
    return leg(before, secondIn) + leg(secondOut, firstIn) + leg(firstOut, after) - cut;
  }

  /** −1 past the ends of an open path. */
  int elementBefore(int position) const {
    return position > 0 ? list_.items[position - 1] : guide_.closed ? list_.items[list_.count - 1] : -1;
  }

  int elementAt(int position) const {
    return position < list_.count ? list_.items[position] : guide_.closed ? list_.items[0] : -1;
  }

  double leg(int from, int to) const { return (from | to) < 0 ? 0 : entryOf(costs_, from, to); }

  Random& random_;
  Objectives& objectives_;
  Annealer& annealer_;
  Budget& budget_;
  const program::TourGuide& guide_;
  TourEdit edit_;
  Collection& list_;
  program::Table costs_;
  /** The candidate: cuts before the positions p < q < r, or p < r for a reversal. */
  int p_ = 0;
  int q_ = 0;
  int r_ = 0;
  Turn turn_ = Turn::Neither;
};

}  // namespace scree
