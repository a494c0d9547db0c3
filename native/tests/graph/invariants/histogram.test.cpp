#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("each bin of a histogram holds its items' weights") {
  ProgramBuilder builder;
  const int node = builder.add(Op::Histogram, builder.integers(16, 0, 5), Update::Invariant, 1, 4);
  followEdits(builder.build(), node, [](const State& state) {
    Numbers loads(6);
    for (int item = 0; item < 16; item += 2) loads[toInt(state.xs[item])] += state.xs[item + 1];
    return Numbers(loads.begin() + 1, loads.end() - 1);
  });
}

}  // namespace scree::graph_test
