#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/** An array of expressions: each cell follows one operand. */
class ArrayInvariant final : public Invariant {
 public:
  ArrayInvariant(InvariantContext& context, int node) : operators_(context.operators), node_(node) {}

  const Spans* changed() const override { return &changed_; }
  double reset() override { return operators_.compute(node_); }
  void notify(int input, double /*old*/, double /*value*/) override { outdated_.push_back(input); }

  double update() override {
    ValueTrail& trail = operators_.trail;
    changed_.clear();
    for (const int index : outdated_) {
      trail.set(operators_.cells[node_] + index, trail.values[operandOf(operators_.program.nodes, node_, index)]);
      changed_.add(index, index + 1);
    }
    outdated_.clear();
    return trail.values[node_];
  }

 private:
  Operators& operators_;
  int node_;
  Spans changed_;
  std::vector<int> outdated_;
};

}  // namespace scree
