#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("each cell of an array follows its operand, and wakes the nodes that read it") {
  ProgramBuilder builder;
  const std::vector<int> xs = builder.integers(9, 0, 8);
  const int array = builder.add(Op::Array, xs, Update::Invariant, 0, 9);
  const auto reads = times(9, [&](int i) { return builder.add(Op::CellAt, {array, xs[i]}, Update::Watch); });
  const int result = builder.add(Op::Array, reads, Update::Invariant, 0, 9);
  followEdits(builder.build(), result,
              [](const State& state) { return times(9, [&](int i) { return state.xs[toInt(state.xs[i])]; }); });
}

}  // namespace scree::graph_test
