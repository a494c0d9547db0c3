#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("the overload is the excess over the capacity, added up over time") {
  ProgramBuilder builder;
  // The capacity, then a start, an end and a demand for each task. One that ends before it starts takes no time.
  const int node = builder.add(Op::Overload, builder.integers(1 + 3 * 14, 0, 12), Update::Invariant);
  followEdits(builder.build(), node, [](const State& state) {
    double excess = 0;
    for (int time = 0; time < 12; time++) {
      double load = 0;
      for (int at = 1; at < sizeOf(state.xs); at += 3)
        load += state.xs[at] <= time && time < state.xs[at + 1] ? state.xs[at + 2] : 0;
      excess += std::max(0.0, load - state.xs[0]);
    }
    return Numbers{excess};
  });
}

}  // namespace scree::graph_test
