#include "moves/window.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("when cold, window moves spread a sequence out, and a wrong price is noticed") {
  // Of any three neighbours at most one should be a 1.
  ProgramBuilder builder;
  const std::vector<int> cars = builder.group(times(21, [](int i) { return i < 14 ? 0.0 : 1.0; }));
  const auto excesses = times(19, [&](int i) {
    return builder.add(Op::Excess,
                       {builder.linear({cars[i], cars[i + 1], cars[i + 2]}, {1, 1, 1}), builder.constant(1)});
  });
  const int objective = builder.linear(excesses, Numbers(19, 2));
  builder.minimize(objective);
  const Doubles kinds = builder.keep({0, 1});
  const program::WindowGuide guide{0, kinds, {{kinds, 3, 1, 2}}};
  SearchParts parts(builder.build(), Random(1, 0), nullptr);
  parts.annealer.temperature = 0;
  WindowMove move(parts.graph, parts.random, parts.penalties, parts.objectives, parts.evaluator, parts.annealer,
                  parts.budget, guide);
  exercise(parts, move, 100, [&](const State&, double cost) {
    CHECK(cost <= 0);
    const double before = parts.graph.values[objective] - cost;
    CHECK_THROWS_AS(checkWindowPrice(parts.graph, guide, 1, before, cost + 1), std::logic_error);
    return true;
  });
  CHECK(parts.graph.values[objective] == 0);
}

}  // namespace scree::graph_test
