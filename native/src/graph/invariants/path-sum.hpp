#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/**
 * A sum over each two neighbours in a list, such as the length of a route. An edit changes it only at the joints
 * between its pieces, whatever their length. Only new elements, and a reversed piece under asymmetric costs, are gone
 * through leg by leg.
 */
class PathSumInvariant final : public Invariant {
 public:
  PathSumInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        path_(operators_.program.paths[recordOf(operators_.program.nodes, node)]),
        list_(operators_.collectionOf(operandOf(operators_.program.nodes, node, 0))),
        cell_(operators_.trail.allocate(SUM_CELLS)) {}

  double reset() override {
    Sum sum;
    for (int i = 1; i < list_.length(); i++) sum.add(leg(list_.at(i - 1), list_.at(i)));
    operators_.work += 4 * list_.length();
    sum.store(operators_.trail, cell_);
    return sum.total();
  }

  double update() override {
    const auto& items = list_.items;
    Sum sum(operators_.trail, cell_);
    for (const Span span : list_.dropped) removeLegs(sum, span.from, std::min(span.to, list_.count - 1));
    int last = -1;
    for (const Piece& piece : list_.pieces) {
      const int from = piece.start;
      const int to = from + piece.length;
      if (to < list_.count) removeLegs(sum, to - 1, to);
      if (last >= 0) sum.add(leg(last, list_.inPiece(piece, 0)));
      last = list_.inPiece(piece, piece.length - 1);
      if (from >= list_.size) {
        for (int i = from + 1; i < to; i++) sum.add(leg(items[i - 1], items[i]));
      } else if (piece.reversed && !path_.symmetric) {
        removeLegs(sum, from, to - 1);
        for (int i = from + 1; i < to; i++) sum.add(leg(items[i], items[i - 1]));
      }
    }
    if (sum.unreliable()) return reset();
    sum.store(operators_.trail, cell_);
    return sum.total();
  }

 private:
  double leg(int from, int to) { return operators_.leg(path_, from, to); }

  /** Removes the committed legs that leave the positions from `from` up to but excluding `to`. */
  void removeLegs(Sum& sum, int from, int to) {
    for (int i = from; i < to; i++) sum.remove(leg(list_.items[i], list_.items[i + 1]));
    operators_.work += 8 * std::max(0, to - from);
  }

  Operators& operators_;
  const program::Path& path_;
  const Collection& list_;
  int cell_;
};

}  // namespace scree
