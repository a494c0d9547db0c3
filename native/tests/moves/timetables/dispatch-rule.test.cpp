#include "moves/timetables/dispatch-rule.hpp"

#include <doctest/doctest.h>

#include "moves/timetables/fixture.hpp"

namespace scree::scheduling_test {

static Timetable dispatched(const Problem& problem) {
  Random random(1, 0);
  Timetable timetable(problem.scheduling);
  DispatchRule(problem.scheduling, random).run(timetable, 0);
  return timetable;
}

TEST_CASE("the task with the most work remaining goes first") {
  CHECK(dispatched({{{{0, 5}}, {{0, 1}}, {{1, 9}}}, {0, 0}, {{1, 2}}}).order[0] == 1);
}

TEST_CASE("a machine does not stay idle for a more urgent task that is not yet released") {
  CHECK(dispatched({{{{0, 9, 1}}, {{0, 2}}}, {0}}).order == std::vector{1, 0});
}

TEST_CASE("a task takes a slower machine once the faster one has a queue") {
  const Task either{{0, 4}, {1, 5}};
  CHECK(dispatched({{either, either}, {0, 0}}).modes == std::vector{0, 3});
}

}  // namespace scree::scheduling_test
