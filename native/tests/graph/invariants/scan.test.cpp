#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a recursion carries a change as far as it reaches") {
  ProgramBuilder builder;
  const int first = builder.variable(0, 30);
  const int cells = builder.add(Op::Array, builder.integers(12, 0, 99), Update::Invariant, 0, 12);
  const int index = builder.add(Op::Argument, {}, Update::InLambda);
  const int previous = builder.add(Op::Argument, {}, Update::InLambda);
  const int cell = builder.add(Op::CellAt, {cells, index}, Update::InLambda);
  const int peak = builder.add(Op::Max, {cell, previous}, Update::InLambda);
  const program::Lambda lambda{index, previous, builder.keepInts({cell, peak}), peak};
  const std::vector<program::Read> reads{{cells, Access::Offset, 0, -1}, {first, Access::Whole, 0, -1}};
  builder.program.folds.push_back(
      {Reduce::Sum, lambda, -1, builder.constant(0), builder.constant(12), 0, 12, false, 0, 99, reads});
  const int node = builder.add(Op::Scan, {cells, first}, Update::Invariant, 0, 12);
  followEdits(builder.build(), node, [](const State& state) {
    return times(12, [&](int i) { return *std::max_element(state.xs.begin(), state.xs.begin() + i + 2); });
  });
}

}  // namespace scree::graph_test
