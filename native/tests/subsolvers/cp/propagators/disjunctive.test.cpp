#include "subsolvers/cp/propagators/disjunctive.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

/** The variables are the starts, and then whether the last task is active. */
inline Constraint machine(const Values& lengths, int horizon) {
  const int last = sizeOf(lengths) - 1;
  Constraint rule{make<Disjunctive>, {}, {}, {}};
  for (int i = 0; i <= last; i++) {
    rule.domains.emplace_back(0, horizon - lengths[i]);
    rule.pairs.insert(rule.pairs.end(), {view(i), constant(lengths[i]), i == last ? isTrue(last + 1) : ALWAYS});
  }
  rule.domains.emplace_back(0, 1);
  rule.solutions = solutionsIn(rule.domains, [&](const Values& x) {
    for (int i = 0; i < last + x[last + 1]; i++) {
      for (int j = 0; j < i; j++) {
        if (x[i] + lengths[i] > x[j] && x[j] + lengths[j] > x[i]) return false;
      }
    }
    return true;
  });
  return rule;
}

TEST_CASE("a disjunctive resource agrees with brute force") { machine({1, 2, 3, 2}, 9).checkAtRandom(false); }

TEST_CASE("three tasks that overload a window are refuted, unless one is not known to be active") {
  const Constraint rule = machine({2, 2, 2}, 8);
  CHECK(rule.propagateIn({{0, 3}, {0, 3}, {0, 3}, {1, 1}}).empty());
  CHECK(!rule.propagateIn({{0, 3}, {0, 3}, {0, 3}, {0, 1}}).empty());
}

TEST_CASE("edge finding puts a task after a set that leaves it no room, or before it") {
  const Constraint rule = machine({3, 3, 2}, 12);
  CHECK(rule.propagateIn({{0, 4}, {0, 4}, {0, 10}, {1, 1}}).at(2) == std::pair(6, 10));
  CHECK(rule.propagateIn({{5, 9}, {5, 9}, {0, 10}, {1, 1}}).at(2) == std::pair(0, 4));
}

TEST_CASE("a task goes after all that must start before it can end") {
  CHECK(machine({4, 4, 2}, 16).propagateIn({{0, 7}, {0, 7}, {6, 14}, {1, 1}}).at(2) == std::pair(8, 14));
}

}  // namespace scree::cp_test
