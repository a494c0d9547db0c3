#pragma once

#include "graph/values/domains.hpp"
#include "graph/violation-projection.hpp"
#include "moves/move.hpp"
#include "state/groups.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Changes two variables that meet in some expression: swaps their values, or moves both by one amount, in the same or
 * in opposite directions. That keeps a sum or a difference that a change of either alone would break.
 */
class VariablePair final : public Move {
 public:
  VariablePair(Graph& graph, Random& random, Groups& groups, bool swapping)
      : Move(graph), random_(random), groups_(groups), projection_(graph, random), swapping_(swapping) {}

  bool propose() override {
    const Ints node = program_.variables.node;
    const int first = random_.below(sizeOf(node));
    const double a = graph_.values[node[first]];
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      const int second = partnerOf(node[first]);
      const double b = graph_.values[node[second]];
      if (second == first || (swapping_ && a == b)) continue;
      const double nextA = swapping_ ? valueNear(program_, first, b, b > a) : otherValue(program_, first, a, random_);
      const double target = swapping_ ? a : random_.coin() ? b + (nextA - a) : b - (nextA - a);
      const double nextB = valueNear(program_, second, target, target > b);
      if (nextA == a || nextB == b) continue;
      if (groups_.assignBoth(first, nextA, second, nextB)) return true;
    }
    return false;
  }

 private:
  /** Partners to draw, as some have the same value or no room to move. */
  static constexpr int MOST_TRIES = 4;

  /** Goes up from a node a few steps and down again. Where that finds no variable, any will do. */
  int partnerOf(int start) {
    int node = start;
    do {
      const int user = anyUserOf(nodes_, node, random_);
      if (user < 0) break;
      node = user;
    } while (random_.coin());
    const bool found =
        projection_.trace(node, 0) && opOf(nodes_, projection_.node) == Op::Variable && projection_.node != start;
    return found ? recordOf(nodes_, projection_.node) : random_.below(sizeOf(program_.variables.node));
  }

  Random& random_;
  Groups& groups_;
  ViolationProjection projection_;
  bool swapping_;
};

}  // namespace scree
