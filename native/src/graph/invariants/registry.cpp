#include "graph/invariants/array.hpp"
#include "graph/invariants/clashes.hpp"
#include "graph/invariants/custom.hpp"
#include "graph/invariants/fold.hpp"
#include "graph/invariants/histogram.hpp"
#include "graph/invariants/overload.hpp"
#include "graph/invariants/owner.hpp"
#include "graph/invariants/path-sum.hpp"
#include "graph/invariants/pure-sum.hpp"
#include "graph/invariants/quadratic-sum.hpp"
#include "graph/invariants/recomputed.hpp"
#include "graph/invariants/regular.hpp"
#include "graph/invariants/scan.hpp"

namespace scree {

std::unique_ptr<Invariant> createInvariant(InvariantContext& context, int node) {
  const Program& program = context.operators.program;
  switch (opOf(program.nodes, node)) {
    case Op::Array:
      return std::make_unique<ArrayInvariant>(context, node);
    case Op::Scan:
      return std::make_unique<ScanInvariant>(context, node);
    case Op::Order:
    case Op::CallArray:
      return std::make_unique<RecomputedInvariant>(context, node);
    case Op::Owner:
      return std::make_unique<OwnerInvariant>(context, node);
    case Op::Custom:
      return std::make_unique<CustomInvariant>(context, node);
    case Op::Histogram:
      return std::make_unique<HistogramInvariant>(context, node);
    case Op::Clashes:
      return std::make_unique<ClashesInvariant>(context, node);
    case Op::Regular:
      return std::make_unique<RegularInvariant>(context, node);
    case Op::Overload:
      return std::make_unique<OverloadInvariant>(context, node);
    case Op::Fold:
      if (program.folds[recordOf(program.nodes, node)].pure) return std::make_unique<PureSumInvariant>(context, node);
      return std::make_unique<FoldInvariant>(context, node);
    case Op::PathSum:
      return std::make_unique<PathSumInvariant>(context, node);
    case Op::QuadraticSum:
      return std::make_unique<QuadraticSumInvariant>(context, node);
    default:
      throw std::logic_error("an operator has no invariant");
  }
}

}  // namespace scree
