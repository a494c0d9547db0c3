#pragma once

#include "graph/invariants/invariant.hpp"
#include "graph/values/sequences.hpp"

namespace scree {

/** A sequence that its operator writes out whole. Only the elements that come out different are passed on. */
class RecomputedInvariant final : public Invariant {
 public:
  RecomputedInvariant(InvariantContext& context, int node) : operators_(context.operators), node_(node) {}

  const Spans* changed() const override { return &changed_; }
  double reset() override { return operators_.compute(node_); }

  double update() override {
    ValueTrail& trail = operators_.trail;
    auto& values = trail.values;
    const int first = operators_.cells[node_];
    const int oldCount = lengthOf(values[node_]);
    before_.assign(values.begin() + first, values.begin() + first + oldCount);
    const double result = operators_.compute(node_);
    changed_.clear();
    for (int i = 0; i < oldCount; i++) {
      const double value = values[first + i];
      if (value == before_[i] && i < result) continue;
      values[first + i] = before_[i];
      trail.set(first + i, value);
      changed_.add(i, i + 1);
    }
    changed_.add(oldCount, lengthOf(result));
    return result;
  }

 private:
  Operators& operators_;
  int node_;
  Spans changed_;
  std::vector<double> before_;
};

}  // namespace scree
