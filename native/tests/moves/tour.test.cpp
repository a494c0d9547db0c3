#include "moves/tour.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a tour move costs no more than the annealer allowed, and a wrong price is noticed") {
  constexpr int SIZE = 12;
  for (const TourEdit edit : {TourEdit::Reverse, TourEdit::MoveShortSegment, TourEdit::ExchangeSegments}) {
    const bool symmetric = edit != TourEdit::ExchangeSegments;
    ProgramBuilder builder;
    builder.minimize(addPathSum(builder, builder.list(SIZE, SIZE), SIZE, symmetric));
    const Ints neighbours =
        builder.keepInts(times(4 * SIZE, [](int at) { return (at / 4 + 1 + 3 * (at % 4)) % SIZE; }));
    const program::TourGuide guide{0, 1, 0, 0, symmetric, false, false, neighbours, 4};
    SearchParts parts(builder.build(), Random(1, 0), nullptr);
    parts.annealer.temperature = 30;
    TourMove move(parts.graph, parts.random, parts.objectives, parts.annealer, parts.budget, guide, edit);
    exercise(parts, move, 50, [&](const State& before, double cost) {
      CHECK(State(parts.graph) != before);
      CHECK(cost <= parts.annealer.allowance);
      CHECK_THROWS_AS(checkTourPrice(parts.graph, guide, cost + 1), std::logic_error);
      return true;
    });
  }
}

}  // namespace scree::graph_test
