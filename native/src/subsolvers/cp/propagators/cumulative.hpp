#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * Time-tabling for tasks that share a capacity, with pointwise explanations (Schutt et al. 2011). A task's compulsory
 * part runs from its latest start to its earliest end, and those parts add up to a profile.
 *
 * The profile's peak raises the capacity. A task is pushed off each step of the profile that has no room for it, and
 * its demand is limited to what the others leave in its compulsory part.
 */
class Cumulative final : public Propagator {
 public:
  Cumulative(const Formula& formula, int rule, Trail& trail) : Propagator(formula, rule, trail), capacity_(pairs_[0]) {
    slow = true;
    for (int at = 1; at < sizeOf(pairs_); at += 3) tasks_.push_back({pairs_[at], pairs_[at + 1], pairs_[at + 2]});
  }

  bool propagate() override {
    measure();
    const auto peak = std::max_element(steps_.begin(), steps_.end(),
                                       [](const Step& a, const Step& b) { return a.height < b.height; });
    if (peak == steps_.end()) return true;
    if (peak->height > trail_.min(capacity_)) {
      const double time = peak->from + std::floor((peak->to - peak->from) / 2);
      const double height = std::min(peak->height, trail_.max(capacity_) + 1);
      explain(nullptr, time, time + 1, height);
      if (!trail_.imply(atLeast(capacity_, height))) return false;
    }
    const double room = trail_.max(capacity_);
    for (const Task& task : tasks_) {
      if (peak->height + trail_.max(task.demand) > room && !(limitDemand(task) && push(task, 1) && push(task, -1)))
        return false;
    }
    return true;
  }

 private:
  struct Task {
    Literal start;
    Literal length;
    Literal demand;
    /** Its least length and demand, and the part that it must run in, when the profile was made. */
    double span = 0;
    double height = 0;
    double from = 0;
    double to = 0;

    bool covers(double time) const { return from <= time && time < to; }
  };
  struct Step {
    double from;
    double to;
    double height;
  };

  void measure() {
    events_.clear();
    steps_.clear();
    for (Task& task : tasks_) {
      task.span = trail_.min(task.length);
      task.height = trail_.min(task.demand);
      task.from = trail_.max(task.start);
      task.to = trail_.min(task.start) + task.span;
      if (task.from >= task.to || task.height == 0) continue;
      events_.emplace_back(task.from, task.height);
      events_.emplace_back(task.to, -task.height);
    }
    std::sort(events_.begin(), events_.end());
    double height = 0;
    for (int at = 0; at + 1 < sizeOf(events_); at++) {
      height += events_[at].second;
      if (height > 0 && events_[at].first < events_[at + 1].first)
        steps_.push_back({events_[at].first, events_[at + 1].first, height});
    }
    trail_.work += 15 * std::ssize(tasks_) + 20 * std::ssize(events_);
  }

  void becauseRunning(const Task& task, double from, double to) {
    trail_.because(atMost(task.start, from));
    trail_.because(atLeast(task.start, to - task.span));
    trail_.because(atLeast(task.length, task.span));
  }

  /** Why other tasks take at least `height` all through a part of a step. Those that it can spare are left out. */
  void explain(const Task* pushed, double from, double to, double height) {
    double spare = -height;
    for (const Task& task : tasks_) spare += &task != pushed && task.covers(from) ? task.height : 0;
    for (const Task& task : tasks_) {
      if (&task == pushed || !task.covers(from)) continue;
      if (task.height <= spare) {
        spare -= task.height;
        continue;
      }
      becauseRunning(task, from, to);
      trail_.because(atLeast(task.demand, task.height));
    }
    trail_.work += 3 * std::ssize(tasks_);
  }

  bool limitDemand(const Task& task) {
    if (task.from >= task.to || trail_.isFixed(task.demand.side)) return true;
    for (const Step& step : steps_) {
      const double time = std::max(step.from, task.from);
      const double others = step.height - task.height;
      if (time >= std::min(step.to, task.to) || others + trail_.max(task.demand) <= trail_.max(capacity_)) continue;
      explain(&task, time, time + 1, others);
      becauseRunning(task, time, time + 1);
      becauseMax(capacity_);
      if (!trail_.imply(atMost(task.demand, trail_.max(capacity_) - others))) return false;
    }
    return true;
  }

  /** Later, or with a sign of −1, earlier. */
  bool push(const Task& task, int sign) {
    if (task.span <= 0 || task.height == 0 || trail_.isFixed(task.start.side)) return true;
    const Literal start = sign > 0 ? task.start : Literal{task.start.side ^ 1, -task.start.bound - task.span};
    const double allowed = trail_.max(capacity_) - task.height;
    for (int k = 0; k < sizeOf(steps_); k++) {
      const Step& step = steps_[sign > 0 ? k : sizeOf(steps_) - 1 - k];
      const double from = sign > 0 ? step.from : -step.to;
      const double to = sign > 0 ? step.to : -step.from;
      trail_.work += 2;
      if (from >= trail_.min(start) + task.span) break;
      if (step.height <= allowed || task.covers(step.from)) continue;
      // Each push is explained by one point in time, unless that would take too many.
      while (trail_.min(start) < to) {
        const double time = std::min(to, trail_.min(start) + task.span) - 1;
        const double end = to - time > MOST_HOPS * task.span ? to : time + 1;
        explain(&task, sign > 0 ? time : -end, sign > 0 ? end : -time, allowed + 1);
        trail_.because(atLeast(start, time + 1 - task.span));
        trail_.because(atLeast(task.length, task.span));
        trail_.because(atLeast(task.demand, task.height));
        becauseMax(capacity_);
        if (!trail_.imply(atLeast(start, end))) return false;
      }
    }
    return true;
  }

  /**
   * A task is pushed past a step in at most this many lengths of its own. Short pushes give more general clauses, but
   * each is an entry on the trail.
   */
  static constexpr double MOST_HOPS = 8;

  Literal capacity_;
  std::vector<Task> tasks_;
  std::vector<std::pair<double, double>> events_;
  std::vector<Step> steps_;
};

}  // namespace scree
