#include "subsolvers/cp/propagators/all-different.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

TEST_CASE("all-different agrees with brute force, and moves bounds off the values that are taken") {
  const Constraint rule = differentViews<AllDifferent>();
  rule.checkAtRandom(false);
  CHECK(rule.propagateIn({{0, 4}, {0, 0}, {1, 1}, {0, 0}})[0] == std::pair(2, 3));
}

}  // namespace scree::cp_test
