#include "moves/quadratic-swap.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("when cold, swaps of a quadratic sum gain until no swap does, and a wrong price is noticed") {
  constexpr int SIZE = 11;
  ProgramBuilder builder;
  builder.minimize(addQuadraticSum(builder, SIZE));
  const program::QuadraticGuide guide{0, 1, 0, 0};
  SearchParts parts(builder.build(), Random(1, 0), nullptr);
  Collection& list = parts.graph.collections[0];
  const program::Quadratic& quadratic = parts.program.quadratics[0];
  DirectPrices direct(quadratic);
  TablePrices table(quadratic, list);
  parts.annealer.temperature = 0;
  QuadraticSwap move(parts.graph, parts.objectives, parts.annealer, parts.budget, guide);
  exercise(parts, move, 100, [&](const State&, double cost) {
    CHECK(cost < 0);
    CHECK_THROWS_AS(checkQuadraticPrice(list, quadratic, cost + 1), std::logic_error);
    return true;
  });
  direct.follow(list);
  table.follow(list);
  for (int s = 1; s < SIZE; s++) {
    for (int r = 0; r < s; r++) {
      parts.graph.edit(swapped(list, r, s));
      const double cost = parts.evaluator.evaluate();
      parts.graph.rollback();
      CHECK((cost >= 0 && direct.delta(r, s) == cost && table.delta(r, s) == cost));
    }
  }
}

}  // namespace scree::graph_test
