#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("the error of an automaton is the distance to the nearest word that it accepts") {
  // It accepts the words that are some 0s, then some 1s, then some 2s.
  ProgramBuilder builder;
  const Ints to = builder.keepInts({0, 1, 2, 1, 2, 2});
  builder.program.automata.push_back(
      {builder.keepInts({0, 0, 0, 1, 1, 2}), builder.keep({0, 1, 2, 1, 2, 2}), to, builder.keepInts({0, 1, 2}), 3});
  const int node = builder.add(Op::Regular, builder.integers(10, 0, 2), Update::Invariant);
  followEdits(builder.build(), node, [](const State& state) {
    double nearest = INF;
    for (int ones = 0; ones <= 10; ones++) {
      for (int twos = ones; twos <= 10; twos++) {
        double changes = 0;
        for (int i = 0; i < 10; i++) changes += state.xs[i] == (i < ones ? 0 : i < twos ? 1 : 2) ? 0 : 1;
        nearest = std::min(nearest, changes);
      }
    }
    return Numbers{nearest};
  });
}

}  // namespace scree::graph_test
