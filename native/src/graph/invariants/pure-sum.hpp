#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/** A sum over a collection whose terms depend on the elements alone, so that none need be kept. */
class PureSumInvariant final : public Invariant {
 public:
  PureSumInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        fold_(operators_.program.folds[recordOf(operators_.program.nodes, node)]),
        collection_(operators_.collectionOf(fold_.collection)),
        cell_(operators_.trail.allocate(SUM_CELLS)) {}

  double reset() override {
    Sum sum;
    for (int i = 0; i < collection_.length(); i++) sum.add(operators_.run(fold_.lambda, collection_.at(i)));
    sum.store(operators_.trail, cell_);
    return sum.total();
  }

  double update() override {
    Sum sum(operators_.trail, cell_);
    for (const Span span : collection_.dropped) {
      for (int i = span.from; i < span.to; i++) sum.remove(operators_.run(fold_.lambda, collection_.items[i]));
    }
    for (const int value : collection_.fresh()) sum.add(operators_.run(fold_.lambda, value));
    if (sum.unreliable()) return reset();
    sum.store(operators_.trail, cell_);
    return sum.total();
  }

 private:
  Operators& operators_;
  const program::Fold& fold_;
  const Collection& collection_;
  int cell_;
};

}  // namespace scree
