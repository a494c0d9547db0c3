#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <set>
#include <tuple>

#include "subsolvers/cp/propagators/propagator.hpp"
#include "util/random.hpp"

namespace scree::cp_test {

using Values = std::vector<int>;
/** The least and the greatest value of each variable. Empty for a conflict. */
using Box = std::vector<std::pair<int, int>>;

// A test numbers its variables from 0.
inline Literal view(int variable, double offset = 0) { return {2 * variable + 2, offset}; }
inline Literal negated(int variable, double offset = 0) { return {2 * variable + 3, offset}; }
inline Literal constant(double value) { return {0, value}; }
inline Literal isTrue(int variable) { return {2 * variable + 2, 1}; }
inline constexpr Literal ALWAYS{0, 0};

inline bool satisfies(const Values& values, Literal literal) {
  const int value = literal.side < 2 ? 0 : values[literal.side / 2 - 1];
  return (literal.side % 2 == 0 ? value : -value) >= literal.bound;
}

inline std::vector<Values> solutionsIn(const Box& box, const std::function<bool(const Values&)>& holds) {
  std::vector<Values> all;
  Values values;
  for (const auto& [min, max] : box) values.push_back(min);
  for (int carried = 0; carried < sizeOf(box);) {
    if (holds(values)) all.push_back(values);
    for (carried = 0; carried < sizeOf(box) && ++values[carried] > box[carried].second; carried++)
      values[carried] = box[carried].first;
  }
  return all;
}

/** One rule over small domains, with all its solutions by brute force. */
struct Constraint {
  std::function<std::unique_ptr<Propagator>(const Formula&, Trail&)> create;
  Box domains;
  std::vector<Literal> pairs;
  std::vector<Values> solutions;

  /**
   * Runs the propagator in a box until it has no more to say, and gives what is left. Each explanation is checked
   * against the solutions in the whole domains. As its premises hold, that also shows that no solution was removed.
   */
  Box propagateIn(Box box) const {
    std::vector<double> lows{0, 0};
    for (const auto& [min, max] : domains) lows.insert(lows.end(), {1.0 * min, -1.0 * max});
    std::vector<int> sides;
    std::vector<double> numbers;
    for (const Literal pair : pairs) {
      sides.push_back(pair.side);
      numbers.push_back(pair.bound);
    }
    const std::vector<int> starts{0, sizeOf(pairs)};
    Trail trail(lows);
    const auto propagator = create({.lows = lows, .starts = starts, .sides = sides, .numbers = numbers}, trail);
    // The box is decided at level 1, so that explanations must name its bounds.
    trail.openLevel();
    for (int i = 0; i < sizeOf(box); i++) {
      trail.set(atLeast(view(i), box[i].first), {});
      trail.set(atMost(view(i), box[i].second), {});
    }
    const int decided = sizeOf(trail.entries);
    bool consistent = true;
    for (int before = -1; consistent && sizeOf(trail.entries) > before;) {
      before = sizeOf(trail.entries);
      consistent = propagator->propagate();
    }
    for (int at = decided; at < sizeOf(trail.entries); at++)
      REQUIRE(explains(trail, trail.entries[at].reason, {trail.entries[at].side, trail.entries[at].bound}, at));
    if (!consistent) {
      REQUIRE((trail.fails(trail.refused) && explains(trail, trail.refusal, trail.refused, sizeOf(trail.entries))));
      return {};
    }
    for (int i = 0; i < sizeOf(box); i++) box[i] = {toInt(trail.min(view(i))), toInt(trail.max(view(i)))};
    return box;
  }

  /**
   * Does that in many random boxes. An assignment that is no solution must be refuted. If `tight`, each bound that is
   * left must be that of a solution.
   */
  void checkAtRandom(bool tight) const {
    Random random(1, 0);
    int narrowed = 0;
    for (int round = 0; round < 200; round++) {
      Box box = domains;
      for (auto& [min, max] : box) {
        const int a = min + random.below(max - min + 1);
        const int b = round % 4 == 0 ? a : min + random.below(max - min + 1);
        if (round % 4 == 0 || random.below(4) > 0) std::tie(min, max) = std::minmax(a, b);
      }
      const Box left = propagateIn(box);
      if (tight || round % 4 == 0) REQUIRE(left == hullIn(box));
      if (!left.empty() && left != box) narrowed++;
    }
    CHECK(narrowed > 5);
  }

 private:
  /** The premises must have held before the entry at `position`, and imply the conclusion in every solution. */
  bool explains(const Trail& trail, Reason reason, Literal conclusion, int position) const {
    const auto all = [&](auto holds) {
      return std::all_of(trail.premises.begin() + reason.first, trail.premises.begin() + reason.second, holds);
    };
    const auto refutes = [&](const Values& values) {
      return !satisfies(values, conclusion) && all([&](Literal premise) { return satisfies(values, premise); });
    };
    return all([&](Literal premise) { return trail.lowBefore(premise.side, position) >= premise.bound; }) &&
           std::none_of(solutions.begin(), solutions.end(), refutes);
  }

  /** The least box that holds the solutions in a box. */
  Box hullIn(const Box& box) const {
    Box hull;
    for (const Values& values : solutions) {
      int i = 0;
      while (i < sizeOf(box) && values[i] >= box[i].first && values[i] <= box[i].second) i++;
      if (i < sizeOf(box)) continue;
      hull.resize(box.size(), {INT32_MAX, INT32_MIN});
      for (i = 0; i < sizeOf(box); i++)
        hull[i] = {std::min(hull[i].first, values[i]), std::max(hull[i].second, values[i])};
    }
    return hull;
  }
};

template <typename Kind>
std::unique_ptr<Propagator> make(const Formula& formula, Trail& trail) {
  return std::make_unique<Kind>(formula, 0, trail);
}

/** Four views that must differ: one plain, two shifted and one negated. */
template <typename Kind>
Constraint differentViews() {
  const Box domains(4, {0, 4});
  const auto differ = [](const Values& x) { return std::set{x[0], x[1] + 1, x[2] - 1, 4 - x[3]}.size() == 4; };
  return {make<Kind>, domains, {view(0), view(1, 1), view(2, -1), negated(3, 4)}, solutionsIn(domains, differ)};
}

}  // namespace scree::cp_test
