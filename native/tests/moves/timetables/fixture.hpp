#pragma once

#include <array>
#include <deque>

#include "moves/timetables/timetable.hpp"
#include "util/random.hpp"

namespace scree::scheduling_test {

struct Mode {
  int resource = 0;
  double duration = 0;
  double release = 0;
  double amount = 1;
};
using Task = std::vector<Mode>;
using Times = std::vector<double>;

/** A `Scheduling` with its memory. A resource of capacity 0 is a machine. A precedence is two tasks. */
class Problem {
 public:
  Scheduling scheduling;

  Problem(const std::vector<Task>& tasks, const Times& capacities,
          const std::vector<std::array<int, 2>>& precedences = {}) {
    std::vector<int> modeStart{0};
    std::vector<int> places;
    std::vector<Mode> all;
    for (const Task& task : tasks) {
      all.insert(all.end(), task.begin(), task.end());
      places.resize(all.size(), sizeOf(modeStart) - 1);
      modeStart.push_back(sizeOf(all));
    }
    const auto column = [&]<typename Value>(Value Mode::*field) {
      std::vector<Value> values;
      for (const Mode& mode : all) values.push_back(mode.*field);
      return keep(values);
    };
    std::vector<int> useStart(all.size() + 1);
    std::iota(useStart.begin(), useStart.end(), 0);
    scheduling.tails = keep(Times(tasks.size()));
    scheduling.modeStart = keep(modeStart);
    scheduling.predecessors = arcsOf(precedences, 0);
    scheduling.successors = arcsOf(precedences, 1);
    scheduling.modes = {.duration = column(&Mode::duration),
                        .release = column(&Mode::release),
                        .latest = keep(Times(all.size(), 10'000)),
                        .absent = keep(std::vector<int>(all.size())),
                        .useStart = keep(useStart),
                        .resources = column(&Mode::resource),
                        .places = keep(places),
                        .amounts = column(&Mode::amount)};
    for (const double capacity : capacities)
      scheduling.resources.push_back({std::max(1.0, capacity), capacity == 0, -1, {}, sizeOf(tasks), {}});
  }

  Ints keep(const std::vector<int>& values) { return ints_.emplace_back(values); }
  Doubles keep(const Times& values) { return doubles_.emplace_back(values); }

 private:
  program::Arcs arcsOf(const std::vector<std::array<int, 2>>& precedences, int side) {
    std::vector<int> start{0};
    std::vector<int> others;
    for (int task = 0; task < sizeOf(scheduling.tails); task++) {
      for (const auto& pair : precedences) {
        if (pair[1 - side] == task) others.push_back(pair[side]);
      }
      start.push_back(sizeOf(others));
    }
    return {keep(start), keep(others), keep(Times(others.size()))};
  }

  std::deque<std::vector<int>> ints_;
  std::deque<Times> doubles_;
};

/** Three jobs of three steps on three machines, with a choice of so many machines for each step. */
inline Problem randomShop(Random& random, int choices) {
  std::vector<Task> tasks(9);
  for (Task& task : tasks) {
    const int first = random.below(3);
    for (int k = 0; k < choices; k++) task.push_back({(first + k) % 3, 1.0 + random.below(9)});
  }
  return {tasks, {0, 0, 0}, {{0, 1}, {1, 2}, {3, 4}, {4, 5}, {6, 7}, {7, 8}}};
}

}  // namespace scree::scheduling_test
