#pragma once

#include "graph/values/domains.hpp"
#include "moves/move.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Takes a group's variables as a sequence, and reverses the values of a segment of it or rotates them by one place.
 * These are 2-opt and insertion for a permutation that is written with variables rather than as a list.
 */
class GroupSegment final : public Move {
 public:
  GroupSegment(Graph& graph, Random& random, bool reversing) : Move(graph), random_(random), reversing_(reversing) {}

  bool propose() override {
    const Ints variables = program_.groups[random_.below(sizeOf(program_.groups))].variables;
    if (variables.size() < 3) return false;
    const int length = 2 + random_.scaleFree(std::min(LONGEST, sizeOf(variables)) - 2);
    const int from = random_.below(sizeOf(variables) - length + 1);
    const int shift = random_.coin() ? 1 : length - 1;
    for (int i = 0; i < length; i++) {
      values_[i] = graph_.valueOf(variables[from + (reversing_ ? length - 1 - i : (i + shift) % length)]);
      if (!isAllowed(program_, variables[from + i], values_[i])) return false;
    }
    for (int i = 0; i < length; i++) graph_.setVariable(variables[from + i], values_[i]);
    return true;
  }

 private:
  /** Each variable of a segment costs an update, and longer ones are hardly ever taken. */
  static constexpr int LONGEST = 256;

  Random& random_;
  bool reversing_;
  std::array<double, LONGEST> values_{};
};

}  // namespace scree
