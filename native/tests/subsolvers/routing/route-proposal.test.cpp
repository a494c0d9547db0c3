#include "subsolvers/routing/route-proposal.hpp"

#include <doctest/doctest.h>

#include "subsolvers/routing/fixture.hpp"

namespace scree::routing_test {

TEST_CASE("a route proposal costs what its stops do, and its bound no more") {
  for (const bool timed : {false, true}) {
    Fleet fleet({{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}, {10, 11, 12, 13, 14}}, 16, timed);
    RouteProposal proposal(*fleet.routes);
    for (int round = 0; round < 300; round++) {
      const Route& target = fleet.routes->all[fleet.random.below(3)];
      Stops stops;
      proposal.begin(target);
      for (const Route& source : fleet.routes->all) {
        const int from = fleet.random.below(5);
        const int to = from + fleet.random.below(6 - from);
        const bool reversed = fleet.random.coin();
        proposal.add(source, from, to, reversed);
        for (int i = from; i < to; i++) stops.push_back(source.stops[reversed ? from + to - 1 - i : i]);
        if (source.index == round % 4) proposal.add(stops.emplace_back(15));
      }
      CHECK(proposal.bound() <= fleet.totalOf(target, stops) + 1e-9);
      CHECK(proposal.finish(INF) == doctest::Approx(fleet.totalOf(target, stops)));
      CHECK(std::ranges::equal(proposal.stops(), stops));
    }
  }
}

}  // namespace scree::routing_test
