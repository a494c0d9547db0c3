// The serial schedule generation scheme (Kolisch 1996). It takes the tasks in a given order, and starts each as early
// as its release, its predecessors and its resources allow. A machine runs its tasks in that order, and a cumulative
// resource fills its gaps.
//
// The order must have each task after its predecessors. The schedule then keeps all precedences and capacities. It may
// miss deadlines, which add to its cost.

#pragma once

#include <utility>

#include "moves/timetables/checks.hpp"
#include "moves/timetables/resource-profile.hpp"

namespace scree {

class SerialScheduler {
 public:
  /** By task, after a build: the task that it had to wait for, and the one before it on its machine; or −1. */
  std::vector<int> causes;
  std::vector<int> previous;

  SerialScheduler(const Scheduling& scheduling, std::int64_t& work)
      : causes(scheduling.tails.size()),
        previous(causes),
        scheduling_(scheduling),
        modes_(scheduling.modes),
        work_(work),
        profile_(scheduling),
        endSteps_(causes),
        ends_(causes.size()),
        keys_(ends_),
        machines_(scheduling.resources.size()) {}

  /** Sets the starts and the cost. `minStarts` is empty, or gives each task a time before which it does not start. */
  void build(Timetable& timetable, Doubles minStarts = {}) {
    place(timetable, minStarts, false);
    double late = 0;
    timetable.cost = NEVER;
    for (int task = 0; task < sizeOf(ends_); task++) {
      timetable.cost = std::max(timetable.cost, ends_[task] + scheduling_.tails[task]);
      late += std::max(0.0, timetable.starts[task] - modes_.latest[timetable.modes[task]]);
    }
    timetable.cost += LATENESS_PRICE * late;
    if constexpr (CHECKED) checkSchedule(scheduling_, timetable, minStarts);
  }

  /**
   * Double justification: packs a built schedule to the right and back to the left (Valls, Ballestín and Quintanilla
   * 2005).
   */
  void justify(Timetable& timetable) {
    for (const bool backwards : {true, false}) {
      for (int task = 0; task < sizeOf(ends_); task++) keys_[task] = -ends_[task];
      std::reverse(timetable.order.begin(), timetable.order.end());
      sortTasks(scheduling_, keys_, timetable.order, backwards);
      work_ += 30 * std::ssize(ends_);
      if (backwards) place(timetable, {}, true);
      else build(timetable);
    }
  }

 private:
  /**
   * What a unit of time past a deadline costs, in units of makespan. More favours feasible schedules over short ones.
   */
  static constexpr double LATENESS_PRICE = 10;

  struct Machine {
    int task = -1;
    int place = 0;
    /** Its first block that may still be in the way. */
    int block = 0;
  };

  /** Backwards, time runs from the end, and releases and blocks are left out. */
  void place(Timetable& timetable, Doubles minStarts, bool backwards) {
    const program::Arcs& arcs = backwards ? scheduling_.successors : scheduling_.predecessors;
    profile_.clear(!backwards);
    std::fill(machines_.begin(), machines_.end(), Machine{});
    for (const int task : timetable.order) {
      const int mode = timetable.modes[task];
      time_ = backwards ? std::max(0.0, scheduling_.tails[task]) : modes_.release[mode];
      if (!minStarts.empty()) time_ = std::max(time_, minStarts[task]);
      cause_ = previous[task] = -1;
      int step = 0;
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++) {
        const int other = arcs.tasks[arc];
        waitFor(other, arcs.lags[arc]);
        if (arcs.lags[arc] >= 0 && profile_.steps[endSteps_[other]].time > profile_.steps[step].time)
          step = endSteps_[other];
      }
      if (modes_.useStart[mode] < modes_.useStart[mode + 1]) step = takeResources(task, mode, step, backwards);
      const bool absent = modes_.absent[mode] != 0;
      timetable.starts[task] = time_;
      ends_[task] = absent ? -INF : time_ + modes_.duration[mode];
      endSteps_[task] = absent ? 0 : step;
      causes[task] = cause_;
    }
    work_ += 25 * std::ssize(ends_) + std::exchange(profile_.work, 0);
  }

  void waitFor(int task, double lag) {
    if (ends_[task] + lag < time_) return;
    time_ = ends_[task] + lag;
    cause_ = task;
  }

  int takeResources(int task, int mode, int step, bool backwards) {
    bool blocked = false;
    for (int use = modes_.useStart[mode]; use < modes_.useStart[mode + 1]; use++) {
      const program::Resource& resource = scheduling_.resources[modes_.resources[use]];
      if (!resource.machine) continue;
      Machine& machine = machines_[modes_.resources[use]];
      const int place = modes_.places[use];
      if (machine.task >= 0)
        waitFor(machine.task,
                backwards ? setupOf(resource, place, machine.place) : setupOf(resource, machine.place, place));
      previous[task] = std::exchange(machine.task, task);
      machine.place = place;
      blocked = blocked || (!backwards && !resource.blocks.empty());
    }
    for (double before = -INF; time_ != before && time_ < INF;) {
      before = time_;
      if (profile_.concerns(mode)) time_ = profile_.earliest(mode, time_, step);
      if (time_ != before || (cause_ < 0 && profile_.steps[step].time == time_)) cause_ = profile_.steps[step].ending;
      before = time_;
      if (blocked) passBlocks(mode);
    }
    return profile_.concerns(mode) ? profile_.reserve(task, mode, time_, step) : step;
  }

  void passBlocks(int mode) {
    for (int use = modes_.useStart[mode]; use < modes_.useStart[mode + 1]; use++) {
      const program::Resource& resource = scheduling_.resources[modes_.resources[use]];
      const Doubles blocks = resource.blocks;
      int& at = machines_[modes_.resources[use]].block;
      const int place = modes_.places[use];
      for (; resource.machine && at < sizeOf(blocks); at += BLOCK) {
        const int other = toInt(blocks[at + 3]);
        if (time_ + modes_.duration[mode] + setupOf(resource, place, other) <= blocks[at]) break;
        time_ = std::max(time_, blocks[at + 1] + setupOf(resource, other, place));
      }
    }
  }

  const Scheduling& scheduling_;
  const program::Modes& modes_;
  std::int64_t& work_;
  ResourceProfile profile_;
  /** By task: a step of the profile at or before its end, and that end. */
  std::vector<int> endSteps_;
  std::vector<double> ends_;
  std::vector<double> keys_;
  std::vector<Machine> machines_;
  /** Of the task being placed. */
  double time_ = 0;
  int cause_ = -1;
};

}  // namespace scree
