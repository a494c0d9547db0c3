#include "moves/timetables/resource-profile.hpp"

#include <doctest/doctest.h>

#include "moves/timetables/fixture.hpp"

namespace scree::scheduling_test {

TEST_CASE("the earliest fit in a profile is the one that a table of all times gives") {
  Random random(1, 0);
  std::vector<Task> tasks(40);
  for (Task& task : tasks) task.push_back({random.below(2), 1.0 + random.below(6), 0, 1.0 + random.below(4)});
  Problem problem(tasks, {6, 4});
  problem.scheduling.resources[0].blocks = problem.keep(Times{10, 20, 4, 0});
  std::array free{Times(400, 6), Times(400, 4)};
  std::fill_n(free[0].begin() + 10, 10, 2);
  ResourceProfile profile(problem.scheduling);
  profile.clear(true);
  for (int task = 0; task < sizeOf(tasks); task++) {
    const Mode& mode = tasks[task][0];
    const auto during = [&](int start) { return std::span(free[mode.resource]).subspan(start, toInt(mode.duration)); };
    const int from = random.below(30);
    int start = from;
    while (std::ranges::min(during(start)) < mode.amount) start++;
    int step = 0;
    REQUIRE(profile.earliest(task, from, step) == start);
    CHECK(profile.steps[profile.reserve(task, task, start, step)].time == start + mode.duration);
    for (double& left : during(start)) left -= mode.amount;
  }
}

}  // namespace scree::scheduling_test
