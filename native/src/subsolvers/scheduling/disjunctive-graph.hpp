// The disjunctive graph (Roy and Sussmann 1964) of tasks that each need at most one machine. Its arcs are the
// precedences and the order on each machine. A task's head is the longest path to its start, and its tail the longest
// path from there on.
//
// It keeps the tasks in a topological order, and refuses a move that would make a cycle. A move reorders only the tasks
// between its two places, so only the heads from there on and the tails up to there are computed again.

#pragma once

#include <utility>

#include "moves/timetables/timetable.hpp"
#include "util/assert.hpp"

namespace scree {

class DisjunctiveGraph {
 public:
  struct Task {
    /** Its earliest start, and the longest path from that start on. */
    double head = 0;
    double tail = 0;
    /** Its earliest start and the longest path from its end, by its precedences alone. */
    double jobHead = 0;
    double jobTail = 0;
    double duration = 0;
    /** After the task before it on its machine. */
    double setup = 0;
    double release = 0;
    double last = 0;
    /** Its neighbours on its machine, or `none`. */
    int previous = 0;
    int next = 0;
    int mode = 0;
    int machine = -1;
    int rank = 0;
  };

  /** Stands for no task. No path goes through it. */
  int none;
  std::vector<Task> tasks;
  /** By machine: its first task. */
  std::vector<int> firsts;
  /** The tasks that a longest path can start at. */
  std::vector<int> sources;
  /** The earliest release. */
  double origin = 0;
  double makespan = 0;
  bool hasSetups = false;

  static bool suits(const Scheduling& scheduling) {
    const program::Modes& modes = scheduling.modes;
    for (int mode = 0; mode < sizeOf(modes.duration); mode++) {
      if (modes.absent[mode] != 0 || modes.useStart[mode + 1] - modes.useStart[mode] > 1) return false;
    }
    return std::all_of(scheduling.resources.begin(), scheduling.resources.end(),
                       [](const auto& each) { return each.machine && each.blocks.empty(); });
  }

  DisjunctiveGraph(const Scheduling& scheduling, std::int64_t& work)
      : none(sizeOf(scheduling.tails)),
        tasks(none + 1),
        scheduling_(scheduling),
        modes_(scheduling.modes),
        work_(work),
        marks_(none + 1) {
    tasks[none].head = tasks[none].tail = -INF;
    for (const program::Resource& resource : scheduling.resources) hasSetups = hasSetups || !resource.setups.empty();
    origin = *std::min_element(modes_.release.begin(), modes_.release.end());
    for (int task = 0; task < none; task++) {
      const Doubles releases = modes_.release.subspan(scheduling.modeStart[task],
                                                      scheduling.modeStart[task + 1] - scheduling.modeStart[task]);
      const bool released = *std::max_element(releases.begin(), releases.end()) > origin;
      if (released || scheduling.predecessors.start[task] == scheduling.predecessors.start[task + 1])
        sources.push_back(task);
    }
  }

  /** Deadlines become tails, so that a makespan of at most `target` also means that all are met. */
  void load(const Timetable& timetable, double target) {
    target_ = target;
    order_ = timetable.order;
    firsts.assign(scheduling_.resources.size(), none);
    std::vector<int> lasts = firsts;
    for (int rank = 0; rank < none; rank++) {
      const int task = order_[rank];
      const int machine = machineOf(timetable.modes[task]);
      tasks[task].rank = rank;
      link(task, timetable.modes[task], machine < 0 ? none : std::exchange(lasts[machine], task), none);
    }
    update(0, none - 1);
    if constexpr (CHECKED) check();
  }

  void store(Timetable& timetable) const {
    timetable.order = order_;
    for (int task = 0; task < none; task++) {
      timetable.modes[task] = tasks[task].mode;
      timetable.starts[task] = tasks[task].head;
    }
    timetable.cost = makespan;
    work_ += 2 * none;
  }

  int machineOf(int mode) const {
    return modes_.useStart[mode] < modes_.useStart[mode + 1] ? modes_.resources[modes_.useStart[mode]] : -1;
  }

  /** Between two modes on one machine, of which either may be −1. */
  double setupBetween(int from, int to) const {
    if (!hasSetups || from < 0 || to < 0) return 0;
    return setupOf(scheduling_.resources[machineOf(from)], modes_.places[modes_.useStart[from]],
                   modes_.places[modes_.useStart[to]]);
  }

  int modeOf(int task) const { return task == none ? -1 : tasks[task].mode; }

  /** Puts a task between two neighbours on a mode's machine. False, with nothing done, if that would make a cycle. */
  bool move(int task, int mode, int before, int after) {
    const Task old = tasks[task];
    unlink(task);
    link(task, mode, before, after);
    const bool later = before != none && tasks[before].rank > old.rank;
    const bool earlier = after != none && tasks[after].rank < old.rank;
    const int end = later ? tasks[before].rank : earlier ? tasks[after].rank : old.rank;
    if (!reorder(old.rank, end)) {
      unlink(task);
      link(task, old.mode, old.previous, old.next);
      if constexpr (CHECKED) check();
      return false;
    }
    update(std::min(old.rank, end), std::max(old.rank, end));
    if constexpr (CHECKED) check();
    return true;
  }

 private:
  void join(int machine, int from, int to) {
    if (from != none) tasks[from].next = to;
    else if (machine >= 0) firsts[machine] = to;
    if (to == none) return;
    tasks[to].previous = from;
    tasks[to].setup = setupBetween(modeOf(from), tasks[to].mode);
  }

  void unlink(int task) { join(tasks[task].machine, tasks[task].previous, tasks[task].next); }

  void link(int index, int mode, int before, int after) {
    Task& task = tasks[index];
    task.mode = mode;
    task.machine = machineOf(mode);
    task.duration = modes_.duration[mode];
    task.release = modes_.release[mode];
    task.last = std::max(scheduling_.tails[index], target_ - modes_.latest[mode] - task.duration);
    join(task.machine, before, index);
    join(task.machine, index, after);
  }

  /** Carries the task at one rank past that at another, with all between that depend on it. */
  bool reorder(int from, int to) {
    if (from == to) return true;
    const int step = to > from ? 1 : -1;
    const program::Arcs& arcs = step > 0 ? scheduling_.predecessors : scheduling_.successors;
    carried_.assign(1, order_[from]);
    marks_[order_[from]] = ++mark_;
    for (int rank = from + step; rank != to + step; rank += step) {
      const int task = order_[rank];
      bool depends = marks_[step > 0 ? tasks[task].previous : tasks[task].next] == mark_;
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++) depends |= marks_[arcs.tasks[arc]] == mark_;
      if (!depends) continue;
      if (rank == to) return false;
      marks_[task] = mark_;
      carried_.push_back(task);
    }
    int free = from;
    const auto put = [&](int task) {
      order_[free] = task;
      tasks[task].rank = free;
      free += step;
    };
    for (int rank = from; rank != to + step; rank += step) {
      if (marks_[order_[rank]] != mark_) put(order_[rank]);
    }
    for (const int task : carried_) put(task);
    work_ += 5 * std::abs(to - from);
    return true;
  }

  /** The heads from one rank on, and the tails up to another. */
  void update(int first, int last) {
    const program::Arcs& before = scheduling_.predecessors;
    const program::Arcs& after = scheduling_.successors;
    for (int rank = first; rank < none; rank++) {
      const int index = order_[rank];
      Task& task = tasks[index];
      double head = task.release;
      for (int arc = before.start[index]; arc < before.start[index + 1]; arc++) {
        head = std::max(head, tasks[before.tasks[arc]].head + tasks[before.tasks[arc]].duration + before.lags[arc]);
      }
      task.jobHead = head;
      task.head = std::max(head, tasks[task.previous].head + tasks[task.previous].duration + task.setup);
    }
    for (int rank = last; rank >= 0; rank--) {
      const int index = order_[rank];
      Task& task = tasks[index];
      double tail = task.last;
      for (int arc = after.start[index]; arc < after.start[index + 1]; arc++)
        tail = std::max(tail, tasks[after.tasks[arc]].tail + after.lags[arc]);
      task.jobTail = tail;
      task.tail = task.duration + std::max(tail, tasks[task.next].tail + tasks[task.next].setup);
    }
    makespan = -INF;
    for (const int task : sources) makespan = std::max(makespan, tasks[task].head + tasks[task].tail);
    work_ += 4 * (none - first + last) + sizeOf(sources);
  }

  /** If all arcs go forward in the order, heads and tails that fit their neighbours' are the longest paths. */
  void check() const {
    const program::Arcs& before = scheduling_.predecessors;
    const program::Arcs& after = scheduling_.successors;
    const auto endOf = [&](int task) { return tasks[task].head + modes_.duration[tasks[task].mode]; };
    const auto setup = [&](int from, int to) { return setupBetween(modeOf(from), modeOf(to)); };
    double longest = -INF;
    bool ordered = true;
    bool headsFit = true;
    bool tailsFit = true;
    for (int rank = 0; rank < none; rank++) {
      const int index = order_[rank];
      const Task& task = tasks[index];
      const Task& right = tasks[task.next];
      ordered = ordered && task.rank == rank && (task.next == none || (right.previous == index && right.rank > rank));
      double head = std::max(modes_.release[task.mode], endOf(task.previous) + setup(task.previous, index));
      double tail = std::max(task.last, setup(index, task.next) + right.tail);
      for (int arc = before.start[index]; arc < before.start[index + 1]; arc++) {
        ordered = ordered && tasks[before.tasks[arc]].rank < rank;
        head = std::max(head, endOf(before.tasks[arc]) + before.lags[arc]);
      }
      for (int arc = after.start[index]; arc < after.start[index + 1]; arc++)
        tail = std::max(tail, after.lags[arc] + tasks[after.tasks[arc]].tail);
      headsFit = headsFit && task.head == head;
      tailsFit = tailsFit && task.tail == modes_.duration[task.mode] + tail;
      longest = std::max(longest, task.head + task.tail);
    }
    assertThat(ordered, "the disjunctive graph's order is topological");
    assertThat(headsFit, "a head is the longest path to its task");
    assertThat(tailsFit, "a tail is the longest path from its task");
    assertThat(makespan == longest, "the makespan is the longest path");
  }

  const Scheduling& scheduling_;
  const program::Modes& modes_;
  std::int64_t& work_;
  double target_ = 0;
  /** Each task comes after all that it waits for. */
  std::vector<int> order_;
  std::vector<int> carried_;
  std::vector<std::int64_t> marks_;
  std::int64_t mark_ = 0;
};

}  // namespace scree
