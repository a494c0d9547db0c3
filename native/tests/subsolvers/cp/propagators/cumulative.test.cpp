#include "subsolvers/cp/propagators/cumulative.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

/** The variables are the capacity, three starts, the second task's length and the third one's demand. */
inline Constraint resource() {
  const Box domains{{2, 4}, {0, 4}, {0, 2}, {0, 5}, {0, 2}, {0, 3}};
  const std::vector<Literal> pairs{view(0), view(1),     constant(3), constant(2), view(2, 1),
                                   view(4), constant(2), view(3),     constant(2), view(5)};
  const auto fits = [](const Values& x) {
    for (int time = 0; time < 8; time++) {
      const auto load = [time](int start, int length, int demand) {
        return start <= time && time < start + length ? demand : 0;
      };
      if (load(x[1], 3, 2) + load(x[2] + 1, x[4], 2) + load(x[3], 2, x[5]) > x[0]) return false;
    }
    return true;
  };
  return {make<Cumulative>, domains, pairs, solutionsIn(domains, fits)};
}

TEST_CASE("a cumulative resource agrees with brute force") { resource().checkAtRandom(false); }

TEST_CASE("a task is pushed off the part that another must run in, to either side") {
  const Constraint rule = resource();
  CHECK(rule.propagateIn({{2, 3}, {1, 2}, {0, 2}, {1, 5}, {0, 0}, {2, 3}}).at(3) == std::pair(4, 5));
  CHECK(rule.propagateIn({{2, 3}, {2, 3}, {0, 2}, {0, 4}, {0, 0}, {2, 3}}).at(3) == std::pair(0, 1));
}

TEST_CASE("the profile raises the capacity, and limits a demand") {
  const Box left = resource().propagateIn({{2, 4}, {1, 1}, {0, 2}, {2, 2}, {0, 0}, {1, 3}});
  CHECK(left == Box{{3, 4}, {1, 1}, {0, 2}, {2, 2}, {0, 0}, {1, 2}});
}

}  // namespace scree::cp_test
