#pragma once

#include "graph/values/domains.hpp"
#include "moves/move.hpp"

namespace scree {

/** Gives one variable another value. */
class ChangeValue final : public Move {
 public:
  using Move::Move;

  bool propose() override {
    const Ints node = program_.variables.node;
    const int variable = random_.below(sizeOf(node));
    return walk_.groups.assign(variable, otherValue(program_, variable, graph_.valueOf(variable), random_));
  }
};

}  // namespace scree
