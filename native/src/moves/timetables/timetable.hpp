#pragma once

#include <algorithm>
#include <numeric>

#include "program.hpp"

namespace scree {

using program::Scheduling;

/** A block is a claim on a resource that never moves. It is this many numbers: start, end, amount and place. */
inline constexpr int BLOCK = 4;

/** Earlier than any time, and finite so that costs can be added to it. */
inline constexpr double NEVER = -0x1p51;

/** A schedule as an activity list: the order in which its tasks take their resources. The other arrays are by task. */
struct Timetable {
  std::vector<int> order;
  std::vector<int> modes;
  std::vector<double> starts;
  double cost = INF;

  explicit Timetable(const Scheduling& scheduling)
      : order(scheduling.tails.size()),
        modes(scheduling.modeStart.begin(), scheduling.modeStart.end() - 1),
        starts(order.size()) {
    std::iota(order.begin(), order.end(), 0);
  }
};

/** Puts tasks in the order of their keys, but none before a predecessor; or `backwards`, none before a successor. */
inline void sortTasks(const Scheduling& scheduling, std::vector<double>& keys, std::vector<int>& order,
                      bool backwards = false) {
  const program::Arcs& arcs = backwards ? scheduling.successors : scheduling.predecessors;
  const int count = sizeOf(order);
  for (int i = 0; i < count; i++) {
    const int task = backwards ? count - 1 - i : i;
    for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++)
      keys[task] = std::max(keys[task], keys[arcs.tasks[arc]]);
  }
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    return keys[a] != keys[b] ? keys[a] < keys[b] : backwards ? a > b : a < b;
  });
}

/** The time that a machine needs between the tasks at two of its places. */
inline double setupOf(const program::Resource& resource, int from, int to) {
  return resource.setups.empty() ? 0 : resource.setups[from * resource.width + to];
}

}  // namespace scree
