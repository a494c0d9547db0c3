#pragma once

#include "subsolvers/cp/formula-codec.hpp"
#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * For a node that has no rule of its own: once all its decisions are fixed, the graph computes it. The values of those
 * decisions are the explanation. It prunes nothing before that, but lets complete search take any operator.
 */
class GraphPropagator final : public Propagator {
 public:
  GraphPropagator(const Formula& formula, int rule, Trail& trail, FormulaCodec& codec)
      : Propagator(formula, rule, trail),
        codec_(codec),
        graph_(codec.graph),
        valued_(static_cast<Rule>(formula.kinds[rule]) == Rule::Value) {
    slow = true;
    for (const Literal view : std::span(pairs_).subspan(3)) support_.push_back(view.side / 2);
  }

  bool propagate() override {
    for (int steps = 0; steps < sizeOf(support_); steps++, open_ = (open_ + 1) % sizeOf(support_)) {
      if (!trail_.isFixed(2 * support_[open_])) return true;
    }
    const std::int64_t before = graph_.operators.work;
    codec_.write(trail_, support_);
    const double value = graph_.values[toInt(pairs_[0].bound)];
    graph_.rollback();
    trail_.work += std::exchange(graph_.operators.work, before) - before + 10 * std::ssize(support_);
    if (!conclude((valued_ ? !std::isnan(value) : value == 0) ? pairs_[2] : ~pairs_[2])) return false;
    return !valued_ || std::isnan(value) || (conclude(atLeast(pairs_[1], value)) && conclude(atMost(pairs_[1], value)));
  }

 private:
  bool conclude(Literal literal) {
    for (const int variable : support_) becauseBounds({2 * variable, 0});
    return trail_.imply(literal);
  }

  FormulaCodec& codec_;
  Graph& graph_;
  bool valued_;
  std::vector<int> support_;
  /** Where the last look found a variable that is not fixed. */
  int open_ = 0;
};

}  // namespace scree
