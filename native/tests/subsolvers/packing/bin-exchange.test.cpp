#include "subsolvers/packing/bin-exchange.hpp"

#include <doctest/doctest.h>

#include "subsolvers/packing/fixture.hpp"

namespace scree::packing_test {

TEST_CASE("exchanges between bins") {
  const Items items({4, 3, 5, 5, 4, 3, 3, 3}, 4, true);
  const std::vector start{0, 0, 0, 1, 1, 2, 2, 3};
  Bins bins(items.packing);
  for (int item = 0; item < bins.itemCount; item++) bins.move(item, start[item]);
  for (int bin = 0; bin < bins.count; bin++) bins.refresh(bin);
  Random random(1, 0);
  std::int64_t work = 0;
  BinExchange exchange(bins, random, work);

  SUBCASE("mend an overload and a conflict, and empty a bin") {
    CHECK(bins.infeasible.has(0));
    for (int step = 0; step < 300; step++) {
      if (exchange.find(0)) exchange.make();
    }
    CHECK(bins.infeasible.empty());
    CHECK(bins.binOf[0] != bins.binOf[1]);
    CHECK(bins.cost == 3);
  }

  SUBCASE("are undone when they are made twice") {
    for (int round = 0; round < 30; round++) {
      while (!exchange.find(INF)) continue;
      exchange.make();
      CHECK(bins.binOf != start);
      exchange.make();
      CHECK(bins.binOf == start);
    }
  }
}

}  // namespace scree::packing_test
