// First schedules, by the priority rule "most work remaining". `run` simulates the machines and gives a non-delay
// schedule, in which no machine stays idle while a task waits for it. Noise on the priorities makes each call differ.
// The order that it gives always has a task after its predecessors.

#pragma once

#include <queue>

#include "moves/timetables/timetable.hpp"
#include "util/random.hpp"

namespace scree {

class DispatchRule {
 public:
  DispatchRule(const Scheduling& scheduling, Random& random)
      : scheduling_(scheduling), modes_(scheduling.modes), random_(random), workRemaining_(scheduling.tails.size()) {
    const program::Arcs& arcs = scheduling.successors;
    for (int task = sizeOf(workRemaining_) - 1; task >= 0; task--) {
      double after = std::max(0.0, scheduling.tails[task]);
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++)
        after = std::max(after, workRemaining_[arcs.tasks[arc]] + arcs.lags[arc]);
      const Doubles durations = modes_.duration.subspan(scheduling.modeStart[task],
                                                        scheduling.modeStart[task + 1] - scheduling.modeStart[task]);
      workRemaining_[task] = after + *std::min_element(durations.begin(), durations.end());
    }
  }

  /** Sets the order and the modes so that no machine stays idle while a task waits for it. `noise` is from 0 to 1. */
  void run(Timetable& timetable, double noise) {
    const int count = sizeOf(workRemaining_);
    const program::Arcs& arcs = scheduling_.successors;
    std::vector<Machine> machines(scheduling_.resources.size() + 1);
    std::vector<int> waiting(count);
    Queue events;
    timetable.order.clear();
    for (int task = 0; task < count; task++) {
      waiting[task] = scheduling_.predecessors.start[task + 1] - scheduling_.predecessors.start[task];
      timetable.starts[task] = modes_.release[scheduling_.modeStart[task]];
      if (waiting[task] == 0) events.emplace(timetable.starts[task], task);
    }
    while (!events.empty()) {
      const auto [time, item] = events.top();
      events.pop();
      if (item < count) {
        const int mode = timetable.modes[item] = modeFor(item, time, machines, noise);
        Machine& machine = machines[machineOf(mode)];
        machine.backlog = std::max(machine.backlog, time) + modes_.duration[mode];
        if (machine.ready.empty()) events.emplace(std::max(time, machine.free), count + machineOf(mode));
        machine.ready.emplace(-workRemaining_[item] * (1 - noise * random_.fraction()), item);
        continue;
      }
      Machine& machine = machines[item - count];
      const int task = machine.ready.top().second;
      machine.ready.pop();
      timetable.order.push_back(task);
      const double end = time + modes_.duration[timetable.modes[task]];
      machine.free = item - count < sizeOf(scheduling_.resources) ? end : time;
      if (!machine.ready.empty()) events.emplace(machine.free, item);
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++) {
        const int next = arcs.tasks[arc];
        timetable.starts[next] = std::max(timetable.starts[next], end + arcs.lags[arc]);
        if (--waiting[next] == 0) events.emplace(timetable.starts[next], next);
      }
    }
  }

  /** For cumulative resources: an order by the rule alone. */
  void sort(Timetable& timetable, double noise) {
    std::vector<double> keys(workRemaining_.size());
    for (int task = 0; task < sizeOf(keys); task++)
      keys[task] = -workRemaining_[task] * (1 - noise * random_.fraction());
    sortTasks(scheduling_, keys, timetable.order);
  }

 private:
  /** In choosing a mode, its duration counts this many times its wait, as it also delays the tasks that come later. */
  static constexpr double DURATION_WEIGHT = 2;

  /** The least key first. At one time, tasks become ready before machines choose. */
  using Queue = std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>;
  struct Machine {
    Queue ready;
    double free = -INF;
    /** When it would be done with all that it has been given. */
    double backlog = -INF;
  };

  /** One past the last stands for none. */
  int machineOf(int mode) const {
    for (int use = modes_.useStart[mode]; use < modes_.useStart[mode + 1]; use++) {
      if (scheduling_.resources[modes_.resources[use]].machine) return modes_.resources[use];
    }
    return sizeOf(scheduling_.resources);
  }

  int modeFor(int task, double time, const std::vector<Machine>& machines, double noise) {
    int best = scheduling_.modeStart[task];
    double least = INF;
    for (int mode = best; mode < scheduling_.modeStart[task + 1]; mode++) {
      const double wait =
          machineOf(mode) + 1 < sizeOf(machines) ? std::max(0.0, machines[machineOf(mode)].backlog - time) : 0;
      const double cost = (wait + DURATION_WEIGHT * modes_.duration[mode]) * (1 + noise * random_.fraction());
      if (cost >= least || modes_.absent[mode] != 0) continue;
      least = cost;
      best = mode;
    }
    return best;
  }

  const Scheduling& scheduling_;
  const program::Modes& modes_;
  Random& random_;
  std::vector<double> workRemaining_;
};

}  // namespace scree
