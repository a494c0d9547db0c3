#pragma once

#include "moves/move.hpp"
#include "state/groups.hpp"

namespace scree {

/**
 * Opens the search of a tiny model by trying each value of each narrow variable, twice over. Random moves would take
 * many times as long to come across them all.
 */
class ValueSweep final : public Move {
 public:
  ValueSweep(Graph& graph, Groups& groups) : Move(graph), groups_(groups) {
    const auto& variables = program_.variables;
    if (sizeOf(variables.node) > MOST_VARIABLES || program_.objectives.empty() || program_.constraints.node.empty())
      return;
    for (int variable = 0; variable < sizeOf(variables.node); variable++) {
      const double count = variables.max[variable] - variables.min[variable] + 1;
      if (variables.continuous[variable] != 0 || variables.values[variable] >= 0 || count > MOST_VALUES) continue;
      for (int k = 0; k < 2 * count; k++) left_.emplace_back(variable, variables.min[variable] + std::fmod(k, count));
    }
    busy = !left_.empty();
  }

  bool propose() override {
    const auto [variable, value] = left_.back();
    left_.pop_back();
    busy = !left_.empty();
    return value != graph_.valueOf(variable) && groups_.assign(variable, value);
  }

 private:
  /** What counts as a tiny model and as a narrow variable. Beyond that, the sweep would delay the other moves. */
  static constexpr int MOST_VARIABLES = 8;
  static constexpr int MOST_VALUES = 16;

  Groups& groups_;
  std::vector<std::pair<int, double>> left_;
};

}  // namespace scree
