#include "subsolvers/packing/first-fit.hpp"

#include <doctest/doctest.h>

#include "subsolvers/packing/fixture.hpp"

namespace scree::packing_test {

static std::vector<int> binsAfterFirstFit(const Items& items) {
  Bins bins(items.packing);
  for (FirstFit firstFit(bins); !firstFit.done();) firstFit.placeNext();
  return bins.binOf;
}

TEST_CASE("items go, largest first, into the first bin with room") {
  CHECK(binsAfterFirstFit({{2, 7, 5, 3, 4, 6}, 5}) == std::vector{2, 0, 2, 0, 1, 1});
}

TEST_CASE("an item passes over a bin that holds one that it conflicts with") {
  CHECK(binsAfterFirstFit({{4, 3, 2}, 2, true}) == std::vector{0, 1, 0});
}

TEST_CASE("an item that fits nowhere goes where there is most room") {
  CHECK(binsAfterFirstFit({{9, 7, 8, 6}, 3}) == std::vector{0, 2, 1, 2});
}

}  // namespace scree::packing_test
