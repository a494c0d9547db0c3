#include "subsolvers/routing/exchange.hpp"

#include <doctest/doctest.h>

#include "subsolvers/routing/fixture.hpp"

namespace scree::routing_test {

TEST_CASE("exchanges add no more than is allowed, lose no stop, and leave a frozen route alone") {
  for (const bool timed : {false, true}) {
    Fleet fleet({{0, 1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11}, {}}, 12, timed);
    Routes& routes = *fleet.routes;
    Exchange exchange(routes, fleet.random);
    const auto total = [&] {
      double sum = 0;
      for (const Route& route : routes.all) sum += fleet.totalOf(route, route.stops);
      return sum;
    };
    routes.all[2].frozen = true;
    const double start = total();
    for (int step = 0; step < 400; step++) {
      const double before = total();
      if (!(step % 8 == 0 ? exchange.changeVehicle(step % 12, 5) : exchange.attempt(step % 12, 5))) continue;
      routes.keep();
      checkRoutes(routes);
      CHECK(total() <= before + 5 + 1e-9);
    }
    CHECK(total() < start);
    CHECK(routes.all[2].stops == Stops{9, 10, 11});
  }
}

}  // namespace scree::routing_test
