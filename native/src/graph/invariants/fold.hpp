#pragma once

#include <optional>

#include "graph/invariants/outdated-keys.hpp"
#include "graph/invariants/value-counts.hpp"

namespace scree {

/**
 * A sum, product, minimum, maximum or count of distinct values over a range or a collection. It keeps the term of each
 * argument, and runs its lambda only for those that a move outdates. Sums and counts are updated by difference. A
 * minimum or maximum goes through the kept terms again only when it loses the one that held it, and a product always
 * does.
 */
class FoldInvariant final : public Invariant {
 public:
  FoldInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        trail_(operators_.trail),
        node_(node),
        fold_(operators_.program.folds[recordOf(operators_.program.nodes, node)]),
        collection_(fold_.collection < 0 ? nullptr : &operators_.collectionOf(fold_.collection)),
        outdated_(context, fold_),
        termCells_(trail_.allocate(fold_.keyCount)),
        sumCell_(trail_.allocate(SUM_CELLS)),
        rangeCell_(trail_.allocate(2)) {
    if (fold_.reduce == Reduce::Distinct) counts_.emplace(trail_, fold_.least, fold_.most, fold_.keyCount);
  }

  double reset() override {
    std::fill_n(trail_.values.begin() + termCells_, fold_.keyCount, UNUSED);
    std::fill_n(trail_.values.begin() + sumCell_, SUM_CELLS + 2, 0);
    if (counts_) counts_->clear();
    return refresh(true, true);
  }

  void notify(int input, double /*old*/, double /*value*/) override { outdated_.notify(input); }

  double update() override {
    const bool some = outdated_.collect();
    return refresh(!some, outdated_.domainChanged);
  }

 private:
  /** Marks the cell of an argument that is not in the domain. No term is infinite. */
  static constexpr double UNUSED = INF;

  double refresh(bool everything, bool domainChanged) {
    if (fold_.keyCount == 0) return operators_.compute(node_);
    const auto& values = trail_.values;
    sum_ = Sum(trail_, sumCell_);
    result_ = values[node_];
    rescan_ = everything || fold_.reduce == Reduce::Prod || std::isnan(result_);
    const bool defined = !std::isnan(values[fold_.from] + values[fold_.to]);
    if (collection_ == nullptr) followRange(defined, everything);
    else if (everything || domainChanged) followCollection(everything);
    for (int i = 0; !everything && i < outdated_.keys.size(); i++) {
      if (values[termCells_ + outdated_.keys[i]] != UNUSED) compute(outdated_.keys[i]);
    }
    if (adds(fold_.reduce) ? sum_.unreliable() : rescan_) reduceAgain();
    if (adds(fold_.reduce)) sum_.store(trail_, sumCell_);
    if (!defined) return UNDEFINED;
    return adds(fold_.reduce) ? sum_.total() : finite(result_);
  }

  void followRange(bool defined, bool everything) {
    const auto& values = trail_.values;
    const bool some = defined && values[fold_.from] < values[fold_.to];
    const int from = some ? toInt(values[fold_.from] - fold_.firstKey) : 0;
    const int to = some ? toInt(values[fold_.to] - fold_.firstKey) : 0;
    const int oldFrom = toInt(values[rangeCell_]);
    const int oldTo = toInt(values[rangeCell_ + 1]);
    for (int key = oldFrom; key < std::min(oldTo, from); key++) replace(key, UNUSED);
    for (int key = std::max(oldFrom, to); key < oldTo; key++) replace(key, UNUSED);
    const int keptFrom = everything ? to : std::min(to, std::max(from, oldFrom));
    for (int key = from; key < keptFrom; key++) compute(key);
    for (int key = std::max(keptFrom, oldTo); key < to; key++) compute(key);
    if (from != oldFrom) trail_.set(rangeCell_, from);
    if (to != oldTo) trail_.set(rangeCell_ + 1, to);
  }

  void followCollection(bool everything) {
    const Collection& collection = *collection_;
    if (collection.edited) {
      for (const Span span : collection.dropped) {
        for (int i = span.from; i < span.to; i++) replace(collection.items[i], UNUSED);
      }
    }
    const int count = everything ? collection.length() : collection.freshCount;
    for (int i = 0; i < count; i++) compute(everything ? collection.at(i) : collection.items[collection.size + i]);
  }

  void compute(int key) { replace(key, operators_.run(fold_.lambda, fold_.firstKey + key)); }

  void replace(int key, double term) {
    const double old = trail_.values[termCells_ + key];
    if (same(old, term)) return;
    trail_.set(termCells_ + key, term);
    if (adds(fold_.reduce)) {
      if (old != UNUSED) sum_.remove(!counts_ || std::isnan(old) ? old : counts_->add(old, -1) == 0 ? 1 : 0);
      if (term != UNUSED) sum_.add(!counts_ || std::isnan(term) ? term : counts_->add(term, 1) == 1 ? 1 : 0);
    } else if (old == result_ || std::isnan(old)) {
      rescan_ = true;
    } else if (term != UNUSED) {
      result_ = combine(fold_.reduce, result_, term);
    }
  }

  void reduceAgain() {
    const auto& values = trail_.values;
    const int from = collection_ != nullptr ? 0 : toInt(values[rangeCell_]);
    const int to = collection_ != nullptr ? collection_->length() : toInt(values[rangeCell_ + 1]);
    result_ = identityOf(fold_.reduce);
    sum_ = Sum();
    for (int i = from; i < to; i++) {
      const double term = values[termCells_ + (collection_ != nullptr ? collection_->at(i) : i)];
      if (fold_.reduce == Reduce::Sum) sum_.add(term);
      else result_ = combine(fold_.reduce, result_, term);
    }
    operators_.work += 2 * (to - from);
  }

  Operators& operators_;
  ValueTrail& trail_;
  int node_;
  const program::Fold& fold_;
  const Collection* collection_;
  OutdatedKeys outdated_;
  /** Cells: the terms; the sum; the keys from and to which the range ran last. */
  int termCells_;
  int sumCell_;
  int rangeCell_;
  Sum sum_;
  std::optional<ValueCounts> counts_;
  /** For reductions other than sums: the result so far, and whether the terms must be gone through again. */
  double result_ = 0;
  bool rescan_ = false;
};

}  // namespace scree
