#pragma once

#include "graph/invariants/outdated-keys.hpp"
#include "graph/values/sequences.hpp"

namespace scree {

/** An array from a lambda. It runs for the outdated elements, and on from each for as long as the results differ. */
class ScanInvariant final : public Invariant {
 public:
  ScanInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        node_(node),
        fold_(operators_.program.folds[recordOf(operators_.program.nodes, node)]),
        outdated_(context, fold_) {}

  const Spans* changed() const override { return &changed_; }
  double reset() override { return operators_.compute(node_); }
  void notify(int input, double /*old*/, double /*value*/) override { outdated_.notify(input); }

  double update() override {
    ValueTrail& trail = operators_.trail;
    const bool everything = !outdated_.collect();
    const int count = lengthOf(trail.values[fold_.to]);
    const int oldCount = lengthOf(trail.values[node_]);
    const int kept = everything ? 0 : oldCount;
    int first = kept;
    int last = -1;
    for (const int key : outdated_.keys) {
      first = std::min(first, key);
      last = std::max(last, key);
    }
    changed_.clear();
    bool carried = false;
    for (int index = first; index < count; index++) {
      if (!carried && index < kept && !outdated_.keys.has(index)) {
        if (index > last) index = kept - 1;
        continue;
      }
      const int cell = operators_.cells[node_] + index;
      const double value = operators_.run(fold_.lambda, index, previousOf(operators_, node_, index));
      const bool differs = !same(trail.values[cell], value) || index >= oldCount;
      carried = differs && fold_.lambda.second >= 0;
      if (!differs) continue;
      trail.set(cell, value);
      changed_.add(index, index + 1);
    }
    changed_.add(count, oldCount);
    return trail.values[fold_.to];
  }

 private:
  Operators& operators_;
  int node_;
  const program::Fold& fold_;
  OutdatedKeys outdated_;
  Spans changed_;
};

}  // namespace scree
