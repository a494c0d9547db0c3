#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/**
 * The weight that items put on each value: counts of values, and loads of bins. It remembers the value and weight with
 * which each item was counted, and a change moves only that item between two compensated sums.
 */
class HistogramInvariant final : public Invariant {
 public:
  HistogramInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        trail_(operators_.trail),
        node_(node),
        inputs_(operandsOf(operators_.program.nodes, node)),
        first_(operators_.program.nodes.parameter[node]),
        size_(operators_.program.nodes.capacity[node]),
        seenCells_(trail_.allocate(sizeOf(inputs_))),
        sumCells_(trail_.allocate((SUM_CELLS + 1) * size_)),
        undefinedCell_(trail_.allocate(1)) {}

  const Spans* changed() const override { return &changed_; }

  double reset() override {
    std::fill_n(trail_.values.begin() + operators_.cells[node_], size_, 0);
    std::fill(trail_.values.begin() + seenCells_, trail_.values.begin() + undefinedCell_ + 1, 0);
    for (int item = 0; item < sizeOf(inputs_); item += 2) enter(item);
    changed_.clear();
    return trail_.values[undefinedCell_] > 0 ? UNDEFINED : size_;
  }

  void notify(int input, double /*old*/, double /*value*/) override { outdated_.push_back(input - input % 2); }

  double update() override {
    changed_.clear();
    for (const int item : outdated_) {
      count(item, -1);
      enter(item);
    }
    outdated_.clear();
    const bool defined = trail_.values[undefinedCell_] == 0;
    if (defined == std::isnan(trail_.values[node_])) changed_.add(0, size_);
    return defined ? size_ : UNDEFINED;
  }

  /** An item to take out of the bin, or one to put into it. */
  int project(Random& random, double& wanted, int bin) override {
    const int items = sizeOf(inputs_) / 2;
    for (int i = 0, start = random.below(items); i < std::min(items, MOST_SCANNED); i++) {
      const int item = 2 * ((start + i) % items);
      const double offset = first_ + bin - trail_.values[inputs_[item]];
      operators_.work += 2;
      if ((offset == 0) == (wanted > 0)) continue;
      if (offset == 0 && opOf(operators_.program.nodes, inputs_[item + 1]) != Op::Constant && random.coin())
        return item + 1;
      wanted = offset;
      return item;
    }
    return -1;
  }

 private:
  /** How many items a projection looks through, which bounds its cost in a large histogram. */
  static constexpr int MOST_SCANNED = 1024;

  void enter(int item) {
    trail_.set(seenCells_ + item, trail_.values[inputs_[item]]);
    trail_.set(seenCells_ + item + 1, trail_.values[inputs_[item + 1]]);
    count(item, 1);
  }

  void count(int item, int by) {
    const auto& values = trail_.values;
    const double place = values[seenCells_ + item] - first_;
    const double weight = values[seenCells_ + item + 1];
    operators_.work += 15;
    if (std::isnan(place + weight)) trail_.set(undefinedCell_, values[undefinedCell_] + by);
    if (!(place >= 0 && place < size_) || std::isnan(weight)) return;
    const int bin = toInt(place);
    const int cell = sumCells_ + (SUM_CELLS + 1) * bin;
    trail_.set(cell + SUM_CELLS, values[cell + SUM_CELLS] + by);
    Sum sum(trail_, cell);
    // An empty bin holds exactly nothing, whatever rounding has left.
    if (values[cell + SUM_CELLS] == 0) sum = Sum();
    else sum.add(by * weight);
    sum.store(trail_, cell);
    trail_.set(operators_.cells[node_] + bin, sum.total());
    changed_.add(bin, bin + 1);
  }

  Operators& operators_;
  ValueTrail& trail_;
  int node_;
  /** Each item's value and weight. */
  Ints inputs_;
  double first_;
  int size_;
  /** Cells: the inputs as last counted; a sum and a count of items for each bin; the count of undefined items. */
  int seenCells_;
  int sumCells_;
  int undefinedCell_;
  std::vector<int> outdated_;
  Spans changed_;
};

}  // namespace scree
