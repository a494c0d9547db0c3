#include "subsolvers/routing/ruin.hpp"

#include <doctest/doctest.h>

#include "subsolvers/routing/fixture.hpp"

namespace scree::routing_test {

TEST_CASE("a delivery leaves with its pickup, which stands for both") {
  Fleet fleet({{0, 1, 2, 3}, {4, 5, 6}}, 7, false);
  fleet.pair(1, 3);
  Recreate recreate(*fleet.routes, fleet.random);
  Ruin(*fleet.routes, recreate, fleet.random).only(3, 5);
  CHECK(recreate.unassigned == Stops{1, 5});
  CHECK(fleet.plan() == std::vector<Stops>{{0, 2}, {4, 6}});
}

TEST_CASE("recreating puts back all that a ruin took, and takes in what was missing") {
  Fleet fleet({{0, 1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11}}, 13, true);
  Routes& routes = *fleet.routes;
  Recreate recreate(routes, fleet.random);
  Ruin ruin(routes, recreate, fleet.random);
  routes.all[2].frozen = true;
  for (const int seed : {12, 0, 1, 2, 3, 4, 5, 6, 7, 8}) {
    ruin.around(seed, std::vector<bool>(13));
    CHECK(!recreate.unassigned.empty());
    recreate.shuffle();
    CHECK(recreate.run(INF, -1, false, false));
    routes.keep();
    checkRoutes(routes);
    CHECK(routes.missing == 0);
    CHECK(routes.all[2].stops == Stops{9, 10, 11});
  }
}

}  // namespace scree::routing_test
