#pragma once

#include "subsolvers/scheduling/disjunctive-graph.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Tabu search on the blocks of a critical path: the neighbourhood N7 (Zhang, Li, Guan and Rao 2007) with the estimates
 * of Balas and Vazacopoulos (1998), and changes of machine after Mastrolilli and Gambardella (2000).
 */
class CriticalPathTabu {
 public:
  DisjunctiveGraph shop;

  CriticalPathTabu(const Scheduling& scheduling, Random& random, std::int64_t& work)
      : shop(scheduling, work),
        scheduling_(scheduling),
        tasks_(shop.tasks),
        random_(random),
        work_(work),
        pairs_(PAIR_SLOTS),
        modes_(scheduling.modes.duration.size()) {}

  void begin(const Timetable& timetable, double target) {
    shop.load(timetable, target);
    clock_ += 1000;
  }

  /** Makes the best move that is allowed. A tabu one is, if it promises less than `record`. False if there is none. */
  bool step(double record) {
    record_ = record;
    best_ = fallback_ = {};
    ties_ = offers_ = 0;
    clock_++;
    findPath();
    for (int first = 0, last = 0; first < sizeOf(path_); first = ++last) {
      while (last + 1 < sizeOf(path_) && tasks_[path_[last]].next == path_[last + 1]) last++;
      tryBlock(first, last);
    }
    for (const int task : path_) {
      for (int mode = scheduling_.modeStart[task]; mode < scheduling_.modeStart[task + 1]; mode++) {
        if (mode != tasks_[task].mode) tryMode(task, mode);
      }
    }
    const Candidate chosen = best_.task >= 0 ? best_ : fallback_;
    if (chosen.task < 0) return false;
    make(chosen);
    return true;
  }

 private:
  /** A task for a place between two others. Within a block, it passes the tasks of the path from `from` to `to`. */
  struct Candidate {
    int task = -1;
    int mode = 0;
    int before = 0;
    int after = 0;
    int from = 0;
    int to = 0;
    double estimate = INF;
  };

  /** The fewest steps for which a move may not be undone. */
  static constexpr int TENURE = 3;
  static constexpr int PAIR_SLOTS = 1 << 14;
  /** In a long block, no task passes more than this many others. */
  static constexpr int FARTHEST = 32;

  /** Until when one task may not come before another again. */
  std::int64_t& ban(int first, int second) {
    return pairs_[((static_cast<std::uint32_t>(first) * 0x85ebca6bU + second) * 0x9e3779b1U) >> 18U];
  }

  void findPath() {
    const program::Arcs& arcs = scheduling_.successors;
    path_.clear();
    int task = -1;
    int seen = 0;
    for (const int source : shop.sources) {
      if (tasks_[source].release + tasks_[source].tail == shop.makespan && random_.below(++seen) == 0) task = source;
    }
    while (task >= 0) {
      path_.push_back(task);
      const DisjunctiveGraph::Task& here = tasks_[task];
      const double rest = here.tail - here.duration;
      seen = here.next != shop.none && tasks_[here.next].tail + tasks_[here.next].setup == rest ? 1 : 0;
      int next = seen == 1 ? here.next : -1;
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++) {
        if (tasks_[arcs.tasks[arc]].tail + arcs.lags[arc] == rest && (++seen == 1 || random_.below(seen) == 0))
          next = arcs.tasks[arc];
      }
      task = next;
    }
    work_ += 15 * sizeOf(path_) + sizeOf(shop.sources);
  }

  void tryBlock(int first, int last) {
    // Without setups, only a change at an end of a block that meets another can shorten the path.
    const bool front = shop.hasSetups || tasks_[path_[first]].head > shop.origin;
    const bool back = shop.hasSetups || tasks_[path_[last]].tail != tasks_[path_[last]].duration;
    for (int i = std::max(first, last - FARTHEST); i < last && (back || i == first); i++) {
      tryShift(i, last);
      if (i + 1 < last) tryShift(last, i);
    }
    for (int i = first + 1; front && i < std::min(last, first + FARTHEST); i++) {
      tryShift(first, i);
      if (i > first + 1) tryShift(i, first);
    }
    for (int i = first + 1; shop.hasSetups && i + 1 < last; i++)
      tryShift(i, std::min(last - 1, i + random_.scaleFree(7)));
  }

  /** Moves the task at one index of the path just past that at another. */
  void tryShift(int from, int to) {
    const int task = path_[from];
    const DisjunctiveGraph::Task& moved = tasks_[task];
    const DisjunctiveGraph::Task& passed = tasks_[path_[to]];
    const bool later = to > from;
    const int low = std::min(from, to);
    const int count = std::abs(to - from) + 1;
    if (count > 2 && (later ? passed.tail < moved.jobTail : passed.head + passed.duration < moved.jobHead)) return;
    const auto at = [&](int k) {
      return later ? (k + 1 < count ? path_[low + k + 1] : task) : k > 0 ? path_[low + k - 1] : task;
    };
    int neighbour = tasks_[path_[low]].previous;
    double end = tasks_[neighbour].head + tasks_[neighbour].duration;
    double estimate = -INF;
    bool tabu = false;
    // The longest path leaves the reordered tasks from one of them.
    for (int k = 0; k < count; k++) {
      const int index = at(k);
      const DisjunctiveGraph::Task& each = tasks_[index];
      end = std::max(each.jobHead, end + shop.setupBetween(shop.modeOf(neighbour), each.mode)) + each.duration;
      estimate = std::max(estimate, end + each.jobTail);
      tabu = tabu || (index != task && (later ? ban(index, task) : ban(task, index)) > clock_);
      neighbour = index;
    }
    const int after = tasks_[path_[low + count - 1]].next;
    estimate =
        std::max(estimate, end + shop.setupBetween(tasks_[neighbour].mode, shop.modeOf(after)) + tasks_[after].tail);
    work_ += 15 + 6 * count;
    offer({task, moved.mode, later ? path_[to] : passed.previous, later ? passed.next : path_[to], from, to, estimate},
          tabu);
  }

  void tryMode(int task, int mode) {
    const DisjunctiveGraph::Task& moved = tasks_[task];
    const int machine = shop.machineOf(mode);
    const double duration = scheduling_.modes.duration[mode];
    const double head = std::max(moved.jobHead, scheduling_.modes.release[mode]);
    // Of equal estimates, the one that leaves less work is better.
    const double bias = (duration - moved.duration) * 0.5;
    Candidate found{task, mode, moved.previous, moved.next, 0, 0, INF};
    if (machine == moved.machine) found.estimate = moved.head + moved.tail + duration - moved.duration;
    for (int before = shop.none, after = machine < 0 ? shop.none : shop.firsts[machine]; machine != moved.machine;) {
      const DisjunctiveGraph::Task& next = tasks_[after];
      const bool mustPrecede =
          after != shop.none && next.head + next.duration <= moved.jobHead && next.tail > moved.jobTail;
      work_ += 4;
      if (!mustPrecede) {
        const double start = std::max(
            head, tasks_[before].head + tasks_[before].duration + shop.setupBetween(shop.modeOf(before), mode));
        const double estimate =
            start + duration + std::max(moved.jobTail, next.tail + shop.setupBetween(mode, shop.modeOf(after)));
        if (estimate < found.estimate) found = {task, mode, before, after, 0, 0, estimate};
        if (after == shop.none || next.tail <= moved.jobTail) break;
      }
      before = std::exchange(after, next.next);
    }
    found.estimate += bias;
    offer(found, modes_[mode] > clock_);
  }

  void offer(const Candidate& candidate, bool tabu) {
    if (tabu && candidate.estimate >= record_) {
      if (best_.task < 0 && random_.below(++offers_) == 0) fallback_ = candidate;
      return;
    }
    if (candidate.estimate < best_.estimate) ties_ = 0;
    if (candidate.estimate <= best_.estimate && random_.below(++ties_) == 0) best_ = candidate;
  }

  void make(const Candidate& move) {
    const std::int64_t until = clock_ + TENURE + random_.below(2 * TENURE);
    const int left = tasks_[move.task].mode;
    const bool done = shop.move(move.task, move.mode, move.before, move.after);
    // One that turns out to make a cycle is banned itself.
    if (move.mode != left) modes_[done ? left : move.mode] = until + random_.below(3 * TENURE);
    for (int i = std::min(move.from, move.to); i <= std::max(move.from, move.to); i++) {
      if (i != move.from) ((move.to > move.from) == done ? ban(move.task, path_[i]) : ban(path_[i], move.task)) = until;
    }
  }

  const Scheduling& scheduling_;
  const std::vector<DisjunctiveGraph::Task>& tasks_;
  Random& random_;
  std::int64_t& work_;
  std::vector<std::int64_t> pairs_;
  /** By mode: until when its task may not go back to it. */
  std::vector<std::int64_t> modes_;
  std::int64_t clock_ = 0;
  std::vector<int> path_;
  double record_ = INF;
  Candidate best_;
  /** A random one of the tabu moves. */
  Candidate fallback_;
  int ties_ = 0;
  int offers_ = 0;
};

}  // namespace scree
