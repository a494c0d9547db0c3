#include "moves/best-value.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("the best value of a variable is the cheapest of its others") {
  ProgramBuilder builder;
  builder.minimize(
      builder.add(Op::TableAt, {builder.variable(0, 5)}, Update::Recompute, builder.table({7, 4, 9, 1, 2, 8})));
  SearchParts parts(builder.build(), Random(1, 0), nullptr);
  BestValue move(parts.graph, parts.random, parts.groups, parts.penalties, parts.evaluator, parts.budget);
  exercise(parts, move, 4, [&](const State& before, double) {
    CHECK(parts.graph.valueOf(0) == (before.xs[0] == 3 ? 4 : 3));
    return true;
  });
}

}  // namespace scree::graph_test
