// Tabu search for the makespan of a job shop, flexible or not. Only a change on a critical path can shorten a schedule,
// so each step takes one such path and cuts it into blocks, which are its tasks in a row on one machine.
//
// A task moves to or from an end of its block (the neighbourhood N7 of Zhang, Li, Guan and Rao 2007), or to another
// machine (after Mastrolilli and Gambardella 2000). Moves are compared by estimates from the heads and tails (Balas and
// Vazacopoulos 1998), and only the chosen one is computed exactly. Putting two tasks back in their old order is then
// tabu for a few steps.

#pragma once

#include "subsolvers/scheduling/disjunctive-graph.hpp"
#include "util/random.hpp"

namespace scree {

class CriticalPathTabu {
 public:
  DisjunctiveGraph graph;

  CriticalPathTabu(const Scheduling& scheduling, Random& random, std::int64_t& work)
      : graph(scheduling, work),
        scheduling_(scheduling),
        tasks_(graph.tasks),
        random_(random),
        work_(work),
        pairTabu_(PAIR_SLOTS),
        modeTabu_(scheduling.modes.duration.size()) {}

  void begin(const Timetable& timetable, double target) {
    graph.load(timetable, target);
    iteration_ += LONGER_THAN_ANY_TENURE;
  }

  /**
   * Makes the best move that is not tabu or is estimated below `aspiration`, or else a random tabu one. False if there
   * is no move.
   */
  bool step(double aspiration) {
    aspiration_ = aspiration;
    best_ = fallback_ = {};
    ties_ = offers_ = 0;
    iteration_++;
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
  /**
   * The fewest steps for which a move may not be undone, the range of the random steps that are added, and that of more
   * for a change of mode. Longer tenures escape from deeper optima, but forbid more good moves.
   */
  static constexpr int TENURE = 3;
  static constexpr int TENURE_SPREAD = 6;
  static constexpr int MODE_TENURE_SPREAD = 9;
  static constexpr int LONGER_THAN_ANY_TENURE = 1000;
  /** The size of the hash table of tabu pairs. A collision only makes another move tabu for a while. */
  static constexpr int PAIR_SLOTS = 1 << 14;
  /** No task passes more than this many others, or a long block would take quadratic time to estimate. */
  static constexpr int MOST_SHIFT = 32;
  /** With setups, a shift inside a block can gain too. Each task tries one, past at most so many others. */
  static constexpr int MOST_INNER_SHIFT = 7;
  /** The share of a change of duration that is added to an estimate, which favours modes that leave less work. */
  static constexpr double WORKLOAD_WEIGHT = 0.5;

  /** A move of a task to between two others. Within a block, it passes the tasks of the path from `from` to `to`. */
  struct Candidate {
    int task = -1;
    int mode = 0;
    int before = 0;
    int after = 0;
    int from = 0;
    int to = 0;
    double estimate = INF;
  };

  /** Until when one task may not come before another again. */
  std::int64_t& tabuUntil(int first, int second) {
    return pairTabu_[((static_cast<std::uint32_t>(first) * 0x85ebca6bU + second) * 0x9e3779b1U) >> 18U];
  }

  void findPath() {
    const program::Arcs& arcs = scheduling_.successors;
    path_.clear();
    int task = -1;
    int seen = 0;
    for (const int source : graph.sources) {
      if (tasks_[source].release + tasks_[source].tail == graph.makespan && random_.below(++seen) == 0) task = source;
    }
    while (task >= 0) {
      path_.push_back(task);
      const DisjunctiveGraph::Task& here = tasks_[task];
      const double rest = here.tail - here.duration;
      seen = here.next != graph.none && tasks_[here.next].tail + tasks_[here.next].setup == rest ? 1 : 0;
      int next = seen == 1 ? here.next : -1;
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++) {
        if (tasks_[arcs.tasks[arc]].tail + arcs.lags[arc] == rest && (++seen == 1 || random_.below(seen) == 0))
          next = arcs.tasks[arc];
      }
      task = next;
    }
    work_ += 15 * sizeOf(path_) + sizeOf(graph.sources);
  }

  void tryBlock(int first, int last) {
    // Without setups, only a change at an end of a block that meets another can shorten the path.
    const bool front = graph.hasSetups || tasks_[path_[first]].head > graph.origin;
    const bool back = graph.hasSetups || tasks_[path_[last]].tail != tasks_[path_[last]].duration;
    for (int i = std::max(first, last - MOST_SHIFT); i < last && (back || i == first); i++) {
      tryShift(i, last);
      if (i + 1 < last) tryShift(last, i);
    }
    for (int i = first + 1; front && i < std::min(last, first + MOST_SHIFT); i++) {
      tryShift(first, i);
      if (i > first + 1) tryShift(i, first);
    }
    for (int i = first + 1; graph.hasSetups && i + 1 < last; i++)
      tryShift(i, std::min(last - 1, i + random_.scaleFree(MOST_INNER_SHIFT)));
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
    // The estimate is the longest path through any of the reordered tasks.
    for (int k = 0; k < count; k++) {
      const int index = at(k);
      const DisjunctiveGraph::Task& each = tasks_[index];
      end = std::max(each.jobHead, end + graph.setupBetween(graph.modeOf(neighbour), each.mode)) + each.duration;
      estimate = std::max(estimate, end + each.jobTail);
      tabu = tabu || (index != task && (later ? tabuUntil(index, task) : tabuUntil(task, index)) > iteration_);
      neighbour = index;
    }
    const int after = tasks_[path_[low + count - 1]].next;
    estimate =
        std::max(estimate, end + graph.setupBetween(tasks_[neighbour].mode, graph.modeOf(after)) + tasks_[after].tail);
    work_ += 15 + 6 * count;
    offer({task, moved.mode, later ? path_[to] : passed.previous, later ? passed.next : path_[to], from, to, estimate},
          tabu);
  }

  void tryMode(int task, int mode) {
    const DisjunctiveGraph::Task& moved = tasks_[task];
    const int machine = graph.machineOf(mode);
    const double duration = scheduling_.modes.duration[mode];
    const double head = std::max(moved.jobHead, scheduling_.modes.release[mode]);
    const double bias = (duration - moved.duration) * WORKLOAD_WEIGHT;
    Candidate found{task, mode, moved.previous, moved.next, 0, 0, INF};
    if (machine == moved.machine) found.estimate = moved.head + moved.tail + duration - moved.duration;
    for (int before = graph.none, after = machine < 0 ? graph.none : graph.firsts[machine]; machine != moved.machine;) {
      const DisjunctiveGraph::Task& next = tasks_[after];
      const bool mustPrecede =
          after != graph.none && next.head + next.duration <= moved.jobHead && next.tail > moved.jobTail;
      work_ += 4;
      if (!mustPrecede) {
        const double start = std::max(
            head, tasks_[before].head + tasks_[before].duration + graph.setupBetween(graph.modeOf(before), mode));
        const double estimate =
            start + duration + std::max(moved.jobTail, next.tail + graph.setupBetween(mode, graph.modeOf(after)));
        if (estimate < found.estimate) found = {task, mode, before, after, 0, 0, estimate};
        if (after == graph.none || next.tail <= moved.jobTail) break;
      }
      before = std::exchange(after, next.next);
    }
    found.estimate += bias;
    offer(found, modeTabu_[mode] > iteration_);
  }

  void offer(const Candidate& candidate, bool tabu) {
    if (tabu && candidate.estimate >= aspiration_) {
      if (best_.task < 0 && random_.below(++offers_) == 0) fallback_ = candidate;
      return;
    }
    if (candidate.estimate < best_.estimate) ties_ = 0;
    if (candidate.estimate <= best_.estimate && random_.below(++ties_) == 0) best_ = candidate;
  }

  void make(const Candidate& move) {
    const std::int64_t until = iteration_ + TENURE + random_.below(TENURE_SPREAD);
    const int left = tasks_[move.task].mode;
    const bool done = graph.move(move.task, move.mode, move.before, move.after);
    // A move that would have made a cycle becomes tabu itself, in place of its reverse.
    if (move.mode != left) modeTabu_[done ? left : move.mode] = until + random_.below(MODE_TENURE_SPREAD);
    for (int i = std::min(move.from, move.to); i <= std::max(move.from, move.to); i++) {
      if (i != move.from)
        ((move.to > move.from) == done ? tabuUntil(move.task, path_[i]) : tabuUntil(path_[i], move.task)) = until;
    }
  }

  const Scheduling& scheduling_;
  const std::vector<DisjunctiveGraph::Task>& tasks_;
  Random& random_;
  std::int64_t& work_;
  std::vector<std::int64_t> pairTabu_;
  /** By mode: until when its task may not go back to it. */
  std::vector<std::int64_t> modeTabu_;
  std::int64_t iteration_ = 0;
  std::vector<int> path_;
  double aspiration_ = INF;
  Candidate best_;
  /** A random one of the tabu moves. */
  Candidate fallback_;
  int ties_ = 0;
  int offers_ = 0;
};

}  // namespace scree
