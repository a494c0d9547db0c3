#include "subsolvers/scheduling/critical-path-tabu.hpp"

#include <doctest/doctest.h>

#include "moves/timetables/fixture.hpp"
#include "moves/timetables/serial-scheduler.hpp"

namespace scree::scheduling_test {

/** The makespans along a search of at most so many steps. */
static Times makespansOf(const Problem& problem, int steps) {
  Random random(1, 0);
  std::int64_t work = 0;
  CriticalPathTabu tabu(problem.scheduling, random, work);
  tabu.begin(Timetable(problem.scheduling), 1000);
  Times makespans{tabu.graph.makespan};
  while (sizeOf(makespans) <= steps && tabu.step(std::ranges::min(makespans))) makespans.push_back(tabu.graph.makespan);
  return makespans;
}

TEST_CASE("tabu search finds the optima of small job shops") {
  for (int seed = 0; seed < 3; seed++) {
    Random random(seed, 0);
    const Problem problem = randomShop(random, 1);
    std::int64_t work = 0;
    SerialScheduler scheduler(problem.scheduling, work);
    Timetable timetable(problem.scheduling);
    std::array jobs{0, 0, 0, 1, 1, 1, 2, 2, 2};
    double optimum = INF;
    do {
      std::array next{0, 3, 6};
      for (int rank = 0; rank < 9; rank++) timetable.order[rank] = next[jobs[rank]]++;
      scheduler.build(timetable);
      optimum = std::min(optimum, timetable.cost);
    } while (std::next_permutation(jobs.begin(), jobs.end()));
    CHECK(std::ranges::min(makespansOf(problem, 200)) == optimum);
  }
}

TEST_CASE("tabu search changes machines, and does not go straight back to a local optimum") {
  const Task task{{0, 1, 0}, {1, 1, 1}, {2, 1, 2}};
  CHECK(makespansOf({{task}, {0, 0, 0}}, 2) == Times{1, 2, 3});
}

}  // namespace scree::scheduling_test
