#include "graph/graph-checker.hpp"

#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("the checker passes a sound graph at no work, and notices a wrong node or element") {
  ProgramBuilder builder;
  const int loads = builder.add(Op::Histogram, builder.integers(6, 1, 3), Update::Invariant, 1, 3);
  const int length = addPathSum(builder, builder.list(5, 5), 5, false);
  Graph graph(builder.build(), nullptr);
  graph.load(builder.program.start);
  graph.edit(reversed(graph.collections[0], 1, 4));
  graph.propagate();
  const auto check = [&] { GraphChecker(graph).notePropagation(); };
  const std::int64_t work = graph.operators.work;
  check();
  CHECK(graph.operators.work == work);
  for (const int cell : {length, graph.operators.cells[loads] + 2}) {
    graph.values[cell]++;
    CHECK_THROWS_AS(check(), std::logic_error);
    graph.values[cell]--;
  }
}

}  // namespace scree::graph_test
