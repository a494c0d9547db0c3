#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/**
 * For each value, the first of some collections that holds it. It counts the holders of each value, and searches the
 * collections only when the first of several gives the value up.
 */
class OwnerInvariant final : public Invariant {
 public:
  OwnerInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        size_(operators_.program.nodes.capacity[node]),
        ownerCells_(operators_.cells[node]),
        countCells_(operators_.trail.allocate(size_)) {
    const Nodes& nodes = operators_.program.nodes;
    for (int i = 0; i < arityOf(nodes, node); i++)
      members_.push_back(&operators_.collectionOf(operandOf(nodes, node, i)));
  }

  const Spans* changed() const override { return &changed_; }
  void notify(int input, double /*old*/, double /*value*/) override { edited_.push_back(input); }

  double reset() override {
    auto& values = operators_.trail.values;
    std::fill_n(values.begin() + ownerCells_, size_, -1);
    std::fill_n(values.begin() + countCells_, size_, 0);
    for (int member = sizeOf(members_) - 1; member >= 0; member--) {
      for (const int value : Ints(members_[member]->items).first(members_[member]->count)) {
        values[ownerCells_ + value] = member;
        values[countCells_ + value]++;
      }
    }
    return size_;
  }

  double update() override {
    changed_.clear();
    for (const int member : edited_) {
      for (const Span span : members_[member]->dropped) {
        for (int i = span.from; i < span.to; i++) count(members_[member]->items[i], member, -1);
      }
    }
    for (const int member : edited_) {
      for (const int value : members_[member]->fresh()) count(value, member, 1);
    }
    edited_.clear();
    return size_;
  }

 private:
  void count(int value, int member, int by) {
    ValueTrail& trail = operators_.trail;
    const double holders = trail.values[countCells_ + value] + by;
    const int old = toInt(trail.values[ownerCells_ + value]);
    trail.set(countCells_ + value, holders);
    int owner = old;
    if (by > 0) owner = old < 0 ? member : std::min(old, member);
    else if (holders == 0) owner = -1;
    else if (old == member) owner = firstHolder(value);
    operators_.work += 8;
    if (owner == old) return;
    trail.set(ownerCells_ + value, owner);
    changed_.add(value, value + 1);
  }

  int firstHolder(int value) const {
    for (int member = 0; member < sizeOf(members_); member++) {
      if (value < members_[member]->size && members_[member]->indexOf(value) >= 0) return member;
    }
    return -1;
  }

  Operators& operators_;
  int size_;
  int ownerCells_;
  int countCells_;
  std::vector<const Collection*> members_;
  std::vector<int> edited_;
  Spans changed_;
};

}  // namespace scree
