// The population of a makespan search, and the two ways to make a child of it. The distance between two schedules is
// the sum of their starts' differences. A new schedule replaces a member near it that is no better, is dropped if one
// near it is better, and otherwise replaces the worst. What counts as near shrinks to 0 over a round, so the pool first
// explores and then converges (Constantino and Segura 2022).

#pragma once

#include "moves/timetables/timetable.hpp"
#include "util/random.hpp"

namespace scree {

class ElitePool {
 public:
  std::vector<Timetable> members;
  int capacity = 1;

  ElitePool(const Scheduling& scheduling, Random& random)
      : scheduling_(scheduling), random_(random), keys_(scheduling.tails.size()), shares_(keys_) {}

  bool full() const { return sizeOf(members) >= capacity; }

  const Timetable& best() const { return *std::min_element(members.begin(), members.end(), isCheaper); }

  void reset(int size) {
    capacity = size;
    std::sort(members.begin(), members.end(), isCheaper);
    if (members.size() > 1) members.erase(members.begin() + 1, members.end());
    spread_ = 0;
  }

  void admit(const Timetable& candidate, double progress) {
    const auto worst = std::max_element(members.begin(), members.end(), isCheaper);
    if (full() && candidate.cost > worst->cost) return;
    const double radius = RADIUS * spread_ * (1 - progress);
    auto replaced = members.end();
    for (auto member = members.begin(); member != members.end(); member++) {
      if (distance(*member, candidate, radius) > radius) continue;
      if (member->cost < candidate.cost) return;
      replaced = member;
    }
    if (replaced == members.end() && !full()) members.push_back(candidate);
    else *(replaced == members.end() ? worst : replaced) = candidate;
    if (!full() || spread_ > 0) return;
    for (int i = 1; i < sizeOf(members); i++)
      spread_ += distance(members[i - 1], members[i], INF) / (sizeOf(members) - 1);
  }

  /** Path relinking: the order and the modes of a schedule between two members (Peng, Lü and Cheng 2015). */
  void relink(Timetable& child) {
    const auto [first, second] = parents();
    const program::Arcs& arcs = scheduling_.predecessors;
    const double middle = LEAST_STEP + STEP_RANGE * random_.fraction();
    for (int task = 0; task < sizeOf(keys_); task++) {
      // The tasks of one job go equally far along the path.
      const bool chained = arcs.start[task] < arcs.start[task + 1];
      shares_[task] =
          chained ? shares_[arcs.tasks[arcs.start[task]]] : middle + STEP_NOISE * (random_.fraction() - 0.5);
      keys_[task] = first.starts[task] + shares_[task] * (second.starts[task] - first.starts[task]);
      child.modes[task] = (random_.fraction() < shares_[task] ? second : first).modes[task];
    }
    sortTasks(scheduling_, keys_, child.order);
  }

  /**
   * Crossover: one member's tasks in a window of time, and the others in another's order (Debels and Vanhoucke 2007).
   */
  void crossover(Timetable& child) {
    const auto [first, second] = parents();
    const int count = sizeOf(keys_);
    const double a = first.starts[random_.below(count)];
    const double b = first.starts[random_.below(count)];
    const double far = 4 * (reachOf(first) + reachOf(second) + 1);
    for (int task = 0; task < count; task++) {
      const double start = first.starts[task];
      const bool inside = start >= std::min(a, b) && start <= std::max(a, b);
      keys_[task] = random_.fraction() + (inside ? start : second.starts[task] + (start < a ? -far : far));
      child.modes[task] = (inside ? first : second).modes[task];
    }
    for (int changes = random_.below(MOST_MUTATIONS + 1); changes > 0; changes--) {
      const int rank = random_.below(count);
      const int task = first.order[rank];
      const int by = random_.scaleFree(count / 2);
      keys_[task] = keys_[first.order[std::clamp(rank + (random_.coin() ? by : -by), 0, count - 1)]] - 1;
      child.modes[task] =
          scheduling_.modeStart[task] + random_.below(scheduling_.modeStart[task + 1] - scheduling_.modeStart[task]);
    }
    sortTasks(scheduling_, keys_, child.order);
  }

 private:
  /**
   * What counts as near at first, as a share of the distance between the first members. More keeps variety for longer.
   */
  static constexpr double RADIUS = 0.5;
  /** The most random changes to a child of `crossover`. More add variety, and keep less of what its parents got right.
   */
  static constexpr int MOST_MUTATIONS = 3;
  /**
   * How far along the path a child of `relink` lies: the least share, the range above that, and the range by which each
   * job differs. Tabu search would lead a child that is close to a parent back to it.
   */
  static constexpr double LEAST_STEP = 0.25;
  static constexpr double STEP_RANGE = 0.5;
  static constexpr double STEP_NOISE = 0.5;

  static bool isCheaper(const Timetable& a, const Timetable& b) { return a.cost < b.cost; }

  std::pair<const Timetable&, const Timetable&> parents() {
    const int count = sizeOf(members);
    const int first = random_.below(count);
    return {members[first], members[(first + 1 + random_.below(std::max(1, count - 1))) % count]};
  }

  /** The start that is farthest from 0. */
  static double reachOf(const Timetable& timetable) {
    double reach = 0;
    for (const double start : timetable.starts) reach = std::max(reach, std::abs(start));
    return reach;
  }

  /** The starts' differences added up, or some of them once that is above `most`. */
  static double distance(const Timetable& a, const Timetable& b, double most) {
    double sum = 0;
    for (int task = 0; task < sizeOf(a.starts) && sum <= most; task++) sum += std::abs(a.starts[task] - b.starts[task]);
    return sum;
  }

  const Scheduling& scheduling_;
  Random& random_;
  std::vector<double> keys_;
  std::vector<double> shares_;
  /** The mean distance between the first members. */
  double spread_ = 0;
};

}  // namespace scree
