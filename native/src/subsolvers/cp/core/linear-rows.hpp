#pragma once

#include "subsolvers/cp/core/trail.hpp"

namespace scree {

/**
 * Bounds propagation for linear inequalities, each of which may hold only under a condition. A bound that a row sets
 * records just the row, and its explanation is worked out if a conflict asks for it, with premises as weak as the slack
 * allows.
 *
 * Rows that bound the difference of two variables, such as precedences, are kept as the edges of a graph and relaxed
 * directly.
 */
class LinearRows {
 public:
  LinearRows(const Formula& formula, Trail& trail)
      : formula_(formula), trail_(trail), edges_(trail.lows.size()), switches_(edges_.size()) {}

  /** False if the row is no difference, and must be woken like any other rule. */
  bool addDifference(int rule) {
    const int first = formula_.starts[rule] + TERMS;
    if (formula_.starts[rule + 1] != first + 2 || formula_.numbers[first] != 1 || formula_.numbers[first + 1] != 1)
      return false;
    const Literal condition = pairAt(formula_, first - TERMS);
    for (int k = 0; k < 2; k++) {
      const Edge edge{condition,
                      -formula_.numbers[first - 1],
                      formula_.sides[first + k],
                      formula_.sides[first + 1 - k] ^ 1,
                      rule,
                      first + 1 - k};
      edges_[edge.source].push_back(edge);
      if (!trail_.holds(condition)) switches_[condition.side].push_back(edge);
    }
    return true;
  }

  /** Follows the edges that leave a side, and those that it switches on. */
  bool follow(int side) {
    trail_.work += 4 + 3 * std::ssize(edges_[side]) + 3 * std::ssize(switches_[side]);
    for (const Edge& edge : switches_[side]) {
      if (trail_.holds(edge.condition) && !relax(edge)) return false;
    }
    for (const Edge& edge : edges_[side]) {
      const Literal pushed{edge.target, trail_.lows[side] + edge.delay};
      if (trail_.holds(pushed)) continue;
      if (trail_.holds(edge.condition)
              ? !relax(edge)
              : trail_.fails(pushed) && !trail_.set(~edge.condition, {Reason::Kind::Row, edge.rule, -1}))
        return false;
    }
    return true;
  }

  bool propagate(int rule) {
    const int first = formula_.starts[rule] + TERMS;
    const int end = formula_.starts[rule + 1];
    const Literal condition = pairAt(formula_, first - TERMS);
    if (trail_.fails(condition)) return true;
    double slack = formula_.numbers[first - 1];
    for (int at = first; at < end; at++) slack -= formula_.numbers[at] * trail_.lows[formula_.sides[at]];
    trail_.work += 10 + 3 * (end - first);
    if (slack < 0) return trail_.set(~condition, {Reason::Kind::Row, rule, -1});
    for (int at = first; at < end && trail_.holds(condition); at++) {
      const auto [side, weight] = pairAt(formula_, at);
      const double low = trail_.lows[side];
      if (weight * (-trail_.lows[side ^ 1] - low) <= slack) continue;
      trail_.set({side ^ 1, -low - quotient(slack, weight)}, {Reason::Kind::Row, rule, at});
    }
    return true;
  }

  /** Adds premises, from before an entry, that are as weak as the literal allows. */
  void explain(Reason reason, Literal literal, int position, std::vector<Literal>& premises) {
    const int first = formula_.starts[reason.first] + TERMS;
    const int end = formula_.starts[reason.first + 1];
    const int from = sizeOf(premises);
    double excess = -formula_.numbers[first - 1] - 1;
    for (int at = first; at < end; at++) {
      const auto [side, weight] = pairAt(formula_, at);
      const double low = at == reason.second ? 1 - literal.bound : trail_.lowBefore(side, position);
      excess += weight * low;
      if (at != reason.second) premises.push_back({side, low});
    }
    // Dropping a premise is worth more than weakening one, so that is tried for all first.
    for (const bool wholly : {true, false}) {
      for (int at = first, next = from; at < end && excess > 0; at++) {
        if (at == reason.second) continue;
        Literal& premise = premises[next++];
        const double above = premise.bound - trail_.roots[premise.side];
        const double given = above * formula_.numbers[at] <= excess ? above
                             : wholly                               ? 0
                                                                    : quotient(excess, formula_.numbers[at]);
        premise.bound -= given;
        excess -= given * formula_.numbers[at];
      }
    }
    if (reason.second >= 0) premises.push_back(pairAt(formula_, first - TERMS));
    trail_.work += 10 + 8 * (end - first);
    trail_.rule = reason.first;
    if (trail_.auditor != nullptr)
      trail_.audit(reason.second >= 0 ? literal : ~pairAt(formula_, first - TERMS), std::span(premises).subspan(from));
  }

 private:
  /** While the condition holds, the target is at least the source plus the delay. */
  struct Edge {
    Literal condition;
    double delay;
    int source;
    int target;
    int rule;
    int term;
  };

  /** Where a row's terms start. */
  static constexpr int TERMS = 2;
  /** How often to look for a cycle of edges. More often finds one sooner, and slows all other propagation. */
  static constexpr int PUSHES_PER_CHECK = 256;

  /** Rounded down exactly, which a float's quotient need not be. */
  static double quotient(double a, double b) { return b == 1 ? a : (a - std::fmod(a, b)) / b; }

  bool relax(const Edge& edge) {
    const Literal pushed{edge.target, trail_.lows[edge.source] + edge.delay};
    if (trail_.holds(pushed)) return true;
    if (!trail_.set(pushed, {Reason::Kind::Row, edge.rule, edge.term})) return false;
    trail_.work += 10;
    return ++pushes_ % PUSHES_PER_CHECK != 0 || !refuteCycle(edge.target);
  }

  /**
   * Edges that go round with a positive delay would push their bounds up a step at a time for as long as the domains
   * last, so such a cycle is made a conflict. Longer cycles are looked for less often.
   */
  bool refuteCycle(int start) {
    const std::int64_t longest = std::min<std::int64_t>(pushes_ & -pushes_, std::ssize(edges_));
    for (const bool stating : {false, true}) {
      double gain = 0;
      int side = start;
      int steps = 0;
      do {
        const int entry = trail_.latest[side];
        if (entry < 0 || trail_.entries[entry].reason.kind != Reason::Kind::Row || ++steps > longest) return false;
        const auto [kind, rule, term] = trail_.entries[entry].reason;
        const int first = formula_.starts[rule] + TERMS;
        if (term < 0 || formula_.starts[rule + 1] != first + 2 || formula_.numbers[first] != 1 ||
            formula_.numbers[first + 1] != 1)
          return false;
        if (stating) trail_.because(pairAt(formula_, first - TERMS));
        gain -= formula_.numbers[first - 1];
        side = formula_.sides[2 * first + 1 - term];
      } while (side != start);
      if (gain <= 0) return false;
    }
    trail_.rule = -1;
    return !trail_.imply(CONTRADICTION);
  }

  const Formula& formula_;
  Trail& trail_;
  /** By the side of their source, and by that of their condition. */
  std::vector<std::vector<Edge>> edges_;
  std::vector<std::vector<Edge>> switches_;
  std::int64_t pushes_ = 0;
};

}  // namespace scree
