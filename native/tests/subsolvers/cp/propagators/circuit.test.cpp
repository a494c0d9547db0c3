#include "subsolvers/cp/propagators/circuit.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

inline constexpr int STOPS = 4;

/** Whether following the successors from some value comes back to it too soon. Each is −1 while it is open. */
inline bool hasSubtour(const Values& next) {
  for (int start = 0; start < STOPS; start++) {
    int at = next[start];
    for (int steps = 2; steps < STOPS && at >= 0 && at != start; steps++) at = next[at];
    if (at == start) return true;
  }
  return false;
}

/** The successors, and then a boolean for each arc. */
inline Box boxOfSuccessors(const Values& next) {
  Box box;
  for (const int to : next) box.emplace_back(std::max(to, 0), to < 0 ? STOPS - 1 : to);
  for (const int to : next) {
    for (int each = 0; each < STOPS; each++) box.emplace_back(each == to ? 1 : 0, each == to || to < 0 ? 1 : 0);
  }
  return box;
}

TEST_CASE("a circuit refutes exactly the subtours, and forbids each arc that would close one") {
  const auto openCount = [](const Values& next) { return std::count(next.begin(), next.end(), -1); };
  const std::vector<Values> partials = solutionsIn(Box(STOPS, {-1, STOPS - 1}), [](Values next) {
    std::erase(next, -1);
    return std::set(next.begin(), next.end()).size() == next.size();
  });
  Constraint rule{make<Circuit>, boxOfSuccessors(Values(STOPS, -1)), {}, {}};
  for (int i = 0; i < sizeOf(rule.domains); i++) rule.pairs.push_back(i < STOPS ? view(i) : isTrue(i));
  for (const Values& next : partials) {
    if (openCount(next) > 0 || hasSubtour(next)) continue;
    Values& solution = rule.solutions.emplace_back();
    for (const auto& [value, same] : boxOfSuccessors(next)) solution.push_back(value);
  }
  REQUIRE(rule.solutions.size() == 6);

  for (const Values& next : partials) {
    const Box left = rule.propagateIn(boxOfSuccessors(next));
    REQUIRE(left.empty() == hasSubtour(next));
    for (int arc = 0; !left.empty() && arc < STOPS * STOPS; arc++) {
      const auto [from, to] = std::pair(arc / STOPS, arc % STOPS);
      // Other rules keep a value from following itself, or from following two.
      if (next[from] >= 0 || from == to || std::count(next.begin(), next.end(), to) > 0) continue;
      Values longer = next;
      longer[from] = to;
      CHECK((left[STOPS + arc].second == 0) == hasSubtour(longer));
    }
  }
}

}  // namespace scree::cp_test
