// What is free of all cumulative resources over time, as one step function. The steps are a linked list in the order of
// their times, from −∞ to ∞, and what is free is constant from one to the next. A reservation adds at most two steps
// and moves none, so a caller can keep a step and later search on from there.

#pragma once

#include "moves/timetables/timetable.hpp"

namespace scree {

class ResourceProfile {
 public:
  struct Step {
    double time;
    int next;
    /** A task that ends here, or −1. */
    int ending;
  };

  std::vector<Step> steps;
  std::int64_t work = 0;

  explicit ResourceProfile(const Scheduling& scheduling) : modes_(scheduling.modes), useStart_{0} {
    std::vector<int> columns;
    for (const program::Resource& resource : scheduling.resources) {
      columns.push_back(resource.machine ? -1 : sizeOf(resources_));
      if (!resource.machine) resources_.push_back(&resource);
    }
    width_ = sizeOf(resources_);
    for (int mode = 0; mode < sizeOf(modes_.duration); mode++) {
      for (int use = modes_.useStart[mode]; use < modes_.useStart[mode + 1]; use++) {
        if (columns[modes_.resources[use]] >= 0) uses_.push_back({columns[modes_.resources[use]], modes_.amounts[use]});
      }
      useStart_.push_back(sizeOf(uses_));
    }
  }

  bool concerns(int mode) const { return useStart_[mode] < useStart_[mode + 1]; }

  /** Step 0 is then the first, and step 1 the end of time. */
  void clear(bool withBlocks) {
    steps.assign({{-INF, 1, -1}, {INF, -1, -1}});
    if (sizeOf(free_) < 2 * width_) free_.resize(2 * width_);
    for (int column = 0; column < width_; column++) free_[column] = resources_[column]->capacity + 5e-10;
    for (int column = 0; withBlocks && column < width_; column++) {
      const Doubles blocks = resources_[column]->blocks;
      for (int at = 0, first = 0; at < sizeOf(blocks); at += BLOCK) {
        first = cut(first, blocks[at]);
        for (int step = first, end = cut(first, blocks[at + 1]); step != end; step = steps[step].next)
          free_[step * width_ + column] -= blocks[at + 2];
      }
    }
  }

  /** The first time from `time` on at which a mode fits. `step` lies at or before it, and is moved up to it. */
  double earliest(int mode, double time, int& step) {
    const std::span<const Use> uses = usesOf(mode);
    const double duration = modes_.duration[mode];
    while (steps[steps[step].next].time <= time) step = steps[step].next;
    for (int at = step; steps[at].time < time + duration; at = steps[at].next) {
      const double* free = &free_[at * width_];
      bool fits = true;
      for (const Use& use : uses) fits &= free[use.column] >= use.amount;
      work += 5;
      if (fits) continue;
      step = steps[at].next;
      time = steps[step].time;
    }
    return time;
  }

  /** Gives the step at which the task ends. */
  int reserve(int task, int mode, double time, int step) {
    const int first = cut(step, time);
    const int end = cut(first, time + modes_.duration[mode]);
    for (int at = first; at != end; at = steps[at].next) {
      for (const Use& use : usesOf(mode)) free_[at * width_ + use.column] -= use.amount;
      work += 5;
    }
    steps[end].ending = task;
    return end;
  }

 private:
  struct Use {
    int column;
    double amount;
  };

  std::span<const Use> usesOf(int mode) const {
    return std::span(uses_).subspan(useStart_[mode], useStart_[mode + 1] - useStart_[mode]);
  }

  /** The step that starts at a time, looking from one before it. */
  int cut(int step, double time) {
    while (steps[steps[step].next].time <= time) step = steps[step].next;
    if (steps[step].time == time) return step;
    const int added = sizeOf(steps);
    steps.push_back({time, steps[step].next, -1});
    steps[step].next = added;
    if (sizeOf(free_) < (added + 1) * width_) free_.resize(2 * (added + 1) * width_);
    for (int column = 0; column < width_; column++) free_[added * width_ + column] = free_[step * width_ + column];
    return added;
  }

  const program::Modes& modes_;
  std::vector<const program::Resource*> resources_;
  int width_ = 0;
  std::vector<int> useStart_;
  std::vector<Use> uses_;
  /** By step, for each resource. */
  std::vector<double> free_;
};

}  // namespace scree
