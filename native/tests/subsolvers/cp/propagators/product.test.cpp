#include "subsolvers/cp/propagators/product.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

TEST_CASE("a product agrees with brute force, and bounds the result and each factor") {
  const Box domains{{0, 6}, {-1, 5}, {0, 30}};
  const auto holds = [](const Values& x) { return x[0] * (x[1] + 1) == x[2]; };
  const Constraint rule{make<Product>, domains, {view(0), view(1, 1), view(2)}, solutionsIn(domains, holds)};
  rule.checkAtRandom(false);
  CHECK(rule.propagateIn({{2, 4}, {2, 4}, {0, 30}}) == Box{{2, 4}, {2, 4}, {6, 20}});
  CHECK(rule.propagateIn({{0, 6}, {2, 3}, {9, 17}}) == Box{{3, 5}, {2, 3}, {9, 17}});
  CHECK(rule.propagateIn({{3, 4}, {-1, 5}, {9, 17}}) == Box{{3, 4}, {2, 4}, {9, 17}});
}

}  // namespace scree::cp_test
