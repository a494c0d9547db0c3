#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * Tasks that cannot overlap: overload checking and edge finding (Nuijten 1994) and detectable precedences (Vilím 2004),
 * explained after Vilím (2005). Each finds a set of tasks that must all come before another, and raises that one's
 * start to the earliest time at which the set can be done.
 *
 * It takes quadratic time, and lowers deadlines by running again on the mirrored schedule. Only tasks that are known to
 * be active take part.
 */
class Disjunctive final : public Propagator {
 public:
  Disjunctive(const Formula& formula, int rule, Trail& trail) : Propagator(formula, rule, trail) {
    slow = optional = true;
  }

  bool propagate() override {
    for (const bool mirrored : {false, true}) {
      tasks_.clear();
      for (int at = 0; at < sizeOf(pairs_); at += 3) {
        const double length = pairs_[at + 1].bound;
        const Literal start = mirrored ? Literal{pairs_[at].side ^ 1, -pairs_[at].bound - length} : pairs_[at];
        if (trail_.holds(pairs_[at + 2]))
          tasks_.push_back({start, pairs_[at + 2], length, trail_.min(start), trail_.max(start) + length});
      }
      std::sort(tasks_.begin(), tasks_.end(), [](const Task& a, const Task& b) { return a.release < b.release; });
      trail_.work += 5 * std::ssize(tasks_) * (5 + std::ssize(tasks_));
      for (const Task& task : tasks_) {
        if (!findEdges(task.deadline) || !detectPrecedences(task)) return false;
      }
    }
    return true;
  }

 private:
  struct Task {
    Literal start;
    Literal active;
    double length;
    double release;
    double deadline;
    /** For one deadline: the earliest that the tasks from this one on that end by it are done, and the first of those
     * that make it so. */
    double done = 0;
    int first = 0;
  };

  void becauseWithin(const Task& task, double release, double deadline) {
    trail_.because(task.active);
    trail_.because(atLeast(task.start, release));
    if (deadline < INF) trail_.because(atMost(task.start, deadline - task.length));
  }

  /** The tasks that must start before one can end all go before it. */
  bool detectPrecedences(const Task& task) {
    const double end = task.release + task.length;
    const auto precedes = [&](const Task& other) { return &other != &task && other.deadline - other.length < end; };
    double done = -INF;
    int first = 0;
    for (int index = 0; index < sizeOf(tasks_); index++) {
      if (!precedes(tasks_[index])) continue;
      if (tasks_[index].release >= done) first = index;
      done = std::max(done, tasks_[index].release) + tasks_[index].length;
    }
    if (done <= trail_.min(task.start)) return true;
    double latest = -INF;
    for (const Task& other : std::span(tasks_).subspan(first))
      latest = precedes(other) ? std::max(latest, other.deadline - other.length) : latest;
    for (const Task& other : std::span(tasks_).subspan(first)) {
      if (precedes(other)) becauseWithin(other, tasks_[first].release, latest + other.length);
    }
    becauseWithin(task, latest + 1 - task.length, INF);
    return trail_.imply(atLeast(task.start, done));
  }

  /** A task that cannot end by a deadline together with those that must goes after them all. */
  bool findEdges(double deadline) {
    double load = 0;
    double done = -INF;
    int first = 0;
    for (int index = sizeOf(tasks_) - 1; index >= 0; index--) {
      Task& task = tasks_[index];
      if (task.deadline <= deadline && task.release + (load += task.length) > done) {
        done = task.release + load;
        first = index;
      }
      if (done > deadline) {
        explain(first, first, deadline, done - 1);
        return trail_.imply(CONTRADICTION);
      }
      task.done = done;
      task.first = first;
    }
    for (int index = 0; index < sizeOf(tasks_); index++) {
      const Task& task = tasks_[index];
      if (task.deadline <= deadline) load -= task.length;
      else if (first < index && done + task.length > deadline
                   ? !follow(task, first, done, first, deadline)
                   : task.release + load + task.length > deadline &&
                         !follow(task, index, task.done, task.first, deadline))
        return false;
    }
    return true;
  }

  /** The tasks from `setStart` on leave no room for one, and those from `first` on are not `done` any earlier. */
  bool follow(const Task& task, int setStart, double done, int first, double deadline) {
    if (done <= trail_.min(task.start)) return true;
    explain(setStart, first, deadline, deadline);
    becauseWithin(task, tasks_[setStart].release, INF);
    return trail_.imply(atLeast(task.start, done));
  }

  void explain(int setStart, int first, double deadline, double stated) {
    for (int index = setStart; index < sizeOf(tasks_); index++) {
      if (tasks_[index].deadline <= deadline)
        becauseWithin(tasks_[index], tasks_[index < first ? setStart : first].release, stated);
    }
  }

  /** The active ones, earliest first. */
  std::vector<Task> tasks_;
};

}  // namespace scree
