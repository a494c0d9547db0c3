#include "moves/feasibility-jump.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a jump goes to the cheapest value at which the rows hold") {
  ProgramBuilder builder;
  const int x = builder.variable(0, 99);
  builder.constrain(builder.add(Op::Excess, {builder.constant(50), builder.linear({x}, {3})}));
  builder.minimize(builder.linear({x}, {2}));
  SearchParts parts(builder.build(), Random(1, 0), nullptr);
  FeasibilityJump move(parts.graph, parts.random, parts.groups, parts.penalties, parts.objectives);
  exercise(parts, move, 1, [](const State&, double) { return true; });
  CHECK(parts.graph.valueOf(0) == 17);
}

}  // namespace scree::graph_test
