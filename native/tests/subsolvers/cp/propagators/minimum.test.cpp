#include "subsolvers/cp/propagators/minimum.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

TEST_CASE("a minimum agrees with brute force, and leaves only bounds that some solution has") {
  const Box domains{{0, 4}, {0, 4}, {0, 4}, {0, 4}, {0, 1}, {0, 1}};
  const std::vector<Literal> pairs{view(0, 1), ALWAYS, view(1, 2), isTrue(4), view(2), isTrue(5), negated(3, 6)};
  const auto holds = [](const Values& x) {
    return x[0] + 1 >= x[1] + 2 || (x[4] == 1 && x[0] + 1 >= x[2]) || (x[5] == 1 && x[0] + 1 >= 6 - x[3]);
  };
  Constraint{make<Minimum>, domains, pairs, solutionsIn(domains, holds)}.checkAtRandom(true);
}

}  // namespace scree::cp_test
