#include "moves/timetables/serial-scheduler.hpp"

#include <doctest/doctest.h>

#include "moves/timetables/fixture.hpp"

namespace scree::scheduling_test {

static Timetable built(const Problem& problem, const Times& minStarts = {}, bool justified = false) {
  std::int64_t work = 0;
  Timetable timetable(problem.scheduling);
  SerialScheduler scheduler(problem.scheduling, work);
  scheduler.build(timetable, minStarts);
  if (justified) scheduler.justify(timetable);
  return timetable;
}

TEST_CASE("a machine keeps the order given, where a cumulative resource fills its gaps") {
  const std::vector<Task> tasks{{{0, 2, 5}}, {{0, 3}}};
  CHECK(built({tasks, {0}}).starts == Times{5, 7});
  CHECK(built({tasks, {1}}).starts == Times{5, 0});
}

TEST_CASE("a task waits for its least start, setups, predecessors and blocks") {
  Problem problem({{{0, 2}}, {{0, 3}}, {{1, 2}}, {{1, 4}}}, {0, 0}, {{1, 2}});
  problem.scheduling.resources[0].setups = problem.keep(Times(16, 4));
  problem.scheduling.resources[1].blocks = problem.keep(Times{15, 20, 1, 0});
  CHECK(built(problem, {1, 0, 0, 0}).starts == Times{1, 7, 10, 20});
}

TEST_CASE("justification shortens a schedule that starts its long task last") {
  const Problem problem({{{0, 2}}, {{0, 2}}, {{0, 4}}}, {2});
  CHECK(built(problem).cost == 6);
  CHECK(built(problem, {}, true).cost == 4);
}

TEST_CASE("the debug build's check sees two tasks overlap") {
  const auto checkOverlap = [](const Problem& problem) {
    Timetable timetable = built(problem);
    timetable.starts[1]--;
    CHECK_THROWS(checkSchedule(problem.scheduling, timetable, {}));
  };
  const std::vector<Task> tasks{{{0, 2}}, {{0, 2}}};
  checkOverlap({tasks, {2}, {{0, 1}}});
  checkOverlap({tasks, {0}});
  checkOverlap({tasks, {1}});
}

}  // namespace scree::scheduling_test
