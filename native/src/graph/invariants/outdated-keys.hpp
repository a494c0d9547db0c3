#pragma once

#include "graph/invariants/invariant.hpp"
#include "util/stack.hpp"

namespace scree {

/** For which arguments a lambda must run again, going by how the compiler saw it read each input that has changed. */
class OutdatedKeys {
 public:
  /** Counted from `firstKey`. */
  IndexSet keys;
  bool domainChanged = false;

  OutdatedKeys(InvariantContext& context, const program::Fold& fold)
      : keys(fold.keyCount), context_(context), fold_(fold), inputs_(sizeOf(fold.reads)) {}

  void notify(int input) { inputs_.add(input); }

  /** Fills `keys` for the inputs heard of since the last call. False if every argument is outdated. */
  bool collect() {
    keys.clear();
    domainChanged = false;
    bool some = fold_.keyCount > 0;
    for (int i = 0; some && i < inputs_.size(); i++) {
      const program::Read& read = fold_.reads[inputs_[i]];
      if (read.access == Access::Whole) some = false;
      else if (read.access == Access::Domain) domainChanged = true;
      else if (read.access == Access::ByValue) addByValue(read);
      else addByPosition(read);
    }
    inputs_.clear();
    return some;
  }

 private:
  void addByPosition(const program::Read& read) {
    const Collection* through =
        read.access == Access::ThroughList ? &context_.operators.collectionOf(read.list) : nullptr;
    for (const Span span : context_.changesOf(read.source)) {
      for (int index = span.from; index < span.to; index++) {
        const int position = through == nullptr ? index : index < through->size ? through->indexOf(index) : -1;
        if (position >= 0) add(position - read.offset);
      }
    }
  }

  void addByValue(const program::Read& read) {
    const Collection& list = context_.operators.collectionOf(read.source);
    for (const Span span : list.changed) {
      for (int i = span.from; i < std::min(list.count, span.to); i++) add(list.items[i] - read.offset);
    }
    for (const int value : list.fresh()) add(value - read.offset);
  }

  void add(double argument) {
    const double key = argument - fold_.firstKey;
    if (key >= 0 && key < fold_.keyCount) keys.add(toInt(key));
  }

  InvariantContext& context_;
  const program::Fold& fold_;
  IndexSet inputs_;
};

}  // namespace scree
