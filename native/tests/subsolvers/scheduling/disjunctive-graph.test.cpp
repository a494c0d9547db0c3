#include "subsolvers/scheduling/disjunctive-graph.hpp"

#include <doctest/doctest.h>

#include "moves/timetables/fixture.hpp"
#include "moves/timetables/serial-scheduler.hpp"

namespace scree::scheduling_test {

TEST_CASE("a move in a disjunctive graph changes the longest paths, unless it would make a cycle") {
  const Problem problem({{{0, 3}}, {{1, 2}}, {{1, 4}}, {{0, 1}}}, {0, 0}, {{0, 1}, {2, 3}});
  std::int64_t work = 0;
  DisjunctiveGraph graph(problem.scheduling, work);
  graph.load(Timetable(problem.scheduling), 1000);
  CHECK_FALSE(graph.move(0, 0, 3, graph.none));
  CHECK(graph.makespan == 10);
  CHECK(graph.move(2, 2, graph.none, 1));
  CHECK(graph.makespan == 6);
  CHECK(graph.tasks[1].head == 4);
  CHECK(graph.tasks[0].tail == 5);
}

TEST_CASE("after random moves, the heads are the starts that the serial scheduler gives") {
  Random random(1, 0);
  const Problem problem = randomShop(random, 2);
  std::int64_t work = 0;
  DisjunctiveGraph graph(problem.scheduling, work);
  SerialScheduler scheduler(problem.scheduling, work);
  Timetable timetable(problem.scheduling);
  graph.load(timetable, 1000);
  for (int round = 0; round < 300; round++) {
    const int mode = random.below(18);
    std::vector others{graph.none};
    for (int each = graph.firsts[graph.machineOf(mode)]; each != graph.none; each = graph.tasks[each].next) {
      if (each != mode / 2) others.push_back(each);
    }
    const int gap = random.below(sizeOf(others));
    graph.move(mode / 2, mode, others[gap], others[(gap + 1) % others.size()]);
    graph.store(timetable);
    const Times heads = timetable.starts;
    scheduler.build(timetable);
    CHECK(timetable.starts == heads);
    CHECK(timetable.cost == graph.makespan);
  }
}

}  // namespace scree::scheduling_test
