#pragma once

#include "graph/values/domains.hpp"
#include "moves/move.hpp"
#include "state/groups.hpp"
#include "util/random.hpp"

namespace scree {

/** Gives one variable another value. */
class ChangeValue final : public Move {
 public:
  ChangeValue(Graph& graph, Random& random, Groups& groups) : Move(graph), random_(random), groups_(groups) {}

  bool propose() override {
    const Ints node = program_.variables.node;
    const int variable = random_.below(sizeOf(node));
    return groups_.assign(variable, otherValue(program_, variable, graph_.valueOf(variable), random_));
  }

 private:
  Random& random_;
  Groups& groups_;
};

}  // namespace scree
