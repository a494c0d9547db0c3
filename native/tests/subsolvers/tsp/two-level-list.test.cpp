#include "subsolvers/tsp/two-level-list.hpp"

#include <doctest/doctest.h>

#include "subsolvers/tsp/fixture.hpp"

namespace scree::tsp_test {

TEST_CASE("a two-level list follows an array through random flips") {
  for (const int size : {5, 8, 17, 100}) {
    Random random(size, 0);
    Tour tour = shuffled(size, random);
    TwoLevelList list(size);
    list.load(tour);
    for (int round = 0; round < 300; round++) {
      std::rotate(tour.begin(), tour.begin() + random.below(size), tour.end());
      const int end = 1 + random.below(size - 2);
      list.flip(tour[0], tour[1], tour[end], tour[end + 1]);
      tour = reversing(tour, 1, end + 1);
      // A flip may turn the whole tour around.
      const int side = list.next(tour[0]) == tour[1] ? 1 : 0;
      for (int i = 0; i < size; i++) {
        REQUIRE(list.step(tour[i], side) == tour[(i + 1) % size]);
        REQUIRE(list.step(tour[(i + 1) % size], 1 - side) == tour[i]);
      }
      const int b = random.below(size);
      const int c = random.below(size);
      CHECK(list.between(tour[0], tour[b], tour[c], side) == (b <= c));
    }
  }
}

}  // namespace scree::tsp_test
