#include "subsolvers/routing/insertion.hpp"

#include <doctest/doctest.h>

#include "subsolvers/routing/fixture.hpp"

namespace scree::routing_test {

/** Inserts a value, and gives the predicted change. It searches several times, as each search may blink. */
static double insertBest(Fleet& fleet, int value) {
  Insertion insertion(*fleet.routes, fleet.random);
  double least = INF;
  for (int tries = 0; tries < 5 || (tries < 10 && !insertion.found()); tries++) {
    insertion.begin(value, least + 1e-6);
    for (const Route& route : fleet.routes->all) insertion.tryRoute(route.index);
    if (insertion.found()) least = insertion.best;
  }
  REQUIRE(insertion.found());
  insertion.apply();
  return least;
}

TEST_CASE("a stop goes to its cheapest place") {
  for (int seed = 0; seed < 60; seed++) {
    Fleet fleet({{0, 1, 2, 3}, {4, 5, 6}, {}}, 8, seed % 2 == 1, seed);
    double least = INF;
    for (const Route& route : fleet.routes->all) {
      for (int gap = 0; gap <= route.count(); gap++) {
        Stops stops = route.stops;
        stops.insert(stops.begin() + gap, 7);
        least = std::min(least, fleet.totalOf(route, stops) - fleet.routes->total(route));
      }
    }
    CHECK(insertBest(fleet, 7) == doctest::Approx(least));
    CHECK(fleet.routes->change() == doctest::Approx(least));
  }
}

TEST_CASE("a delivery goes in with its pickup, and after it") {
  for (int seed = 0; seed < 30; seed++) {
    Fleet fleet({{0, 1, 2, 3}, {4, 5, 6}, {}}, 9, false, seed);
    fleet.pair(8, 7);
    insertBest(fleet, 8);
    CHECK(fleet.routes->visits[7].route == fleet.routes->visits[8].route);
    CHECK(fleet.routes->visits[7].position > fleet.routes->visits[8].position);
  }
}

TEST_CASE("an insertion gets no credit for a broken pair that stays in its route") {
  Fleet fleet({{0, 1, 2, 3}, {4, 5, 6}}, 8, false);
  fleet.pair(3, 0);
  const double predicted = insertBest(fleet, 7);
  CHECK(predicted == doctest::Approx(fleet.routes->change()));
}

}  // namespace scree::routing_test
