#include "subsolvers/tsp/partition-crossover.hpp"

#include <doctest/doctest.h>

#include "subsolvers/tsp/fixture.hpp"

namespace scree::tsp_test {

static Tour childOf(const Tour& own, const Tour& other) {
  const Circle circle(sizeOf(own));
  PartitionCrossover crossover(own, other, Legs(circle.table, {}, sizeOf(own)));
  const double saved = crossover.choose();
  Tour child = crossover.tour();
  CHECK(std::ranges::is_permutation(child, own));
  CHECK(circle.lengthOf(own) - circle.lengthOf(child) == doctest::Approx(saved));
  return child;
}

TEST_CASE("the child of two tours with different flaws has neither") {
  CHECK(childOf(reversing(inOrder(30), 3, 8), reversing(inOrder(30), 15, 22)) == inOrder(30));
}

TEST_CASE("a double bridge is mended, though neither of its halves leaves one tour") {
  Tour bridged = inOrder(30);
  std::swap_ranges(bridged.begin() + 5, bridged.begin() + 10, bridged.begin() + 15);
  CHECK(childOf(bridged, inOrder(30)) == inOrder(30));
  CHECK(childOf(inOrder(30), bridged) == inOrder(30));
}

TEST_CASE("a child is a tour that is shorter than the first parent by what was saved") {
  Random random(1, 0);
  int improved = 0;
  for (int round = 0; round < 200; round++) {
    const Tour own = shuffled(30, random);
    Tour other = own;
    for (int k = 0; k < round % 6; k++) {
      const int from = random.below(24);
      other = reversing(other, from, from + 2 + random.below(5));
    }
    improved += childOf(own, other) != own ? 1 : 0;
  }
  CHECK(improved > 50);
}

}  // namespace scree::tsp_test
