// A move on an activity list. It changes the order of the tasks, a mode or the least start of a task, and the serial
// scheduler derives all times from those. Every proposal thus keeps the precedences and capacities that the compiler
// has found. The graph evaluates the result, so this serves any objective and any further rule. Least starts let a task
// be later than it could be, which an objective such as earliness needs.

#pragma once

#include "moves/move.hpp"
#include "moves/timetables/dispatch-rule.hpp"
#include "moves/timetables/schedule-codec.hpp"
#include "moves/timetables/serial-scheduler.hpp"
#include "state/evaluator.hpp"
#include "state/objectives.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

class Reschedule final : public Move {
 public:
  Reschedule(Graph& graph, Random& random, Penalties& penalties, Objectives& objectives, Evaluator& evaluator,
             const Scheduling& scheduling)
      : Move(graph),
        random_(random),
        penalties_(penalties),
        evaluator_(evaluator),
        scheduling_(scheduling),
        size_(sizeOf(scheduling.tails)),
        codec_(graph, random, penalties, objectives, scheduling),
        scheduler_(scheduling, graph_.operators.work),
        current_(scheduling),
        candidate_(scheduling),
        minStarts_(size_),
        marks_(size_) {
    leastShare = graph.program.directions.poolSize > 1 ? POOL_SHARE : USUAL_SHARE;
  }

  bool propose() override {
    if (seen_ != evaluator_.version) readGraph();
    candidate_ = current_;
    candidateMinStarts_ = minStarts_;
    int task = random_.coin() ? codec_.criticalTask() : -1;
    const double wanted = task < 0 ? 0 : codec_.wanted();
    if (task < 0) task = random_.below(size_);
    const int kind = random_.below(KINDS);
    const bool hasMinStarts =
        std::any_of(minStarts_.begin(), minStarts_.end(), [](double time) { return time > -INF; });
    if (penalties_.broken.size() > size_ / TASKS_PER_ERROR && kind < RESTART_KINDS) restart();
    else if (hasMinStarts && kind < CLEAR_KINDS)
      std::fill(candidateMinStarts_.begin(), candidateMinStarts_.end(), -INF);
    else if (wanted > 0 ? kind < DELAY_KINDS : minStarts_[task] > -INF ? kind < RETIME_KINDS : kind == CLEAR_KINDS)
      retime(task, wanted);
    else if (kind < MODE_KINDS && changeMode(task)) candidateMinStarts_[task] = -INF;
    else if (!(kind < CRITICAL_KINDS ? swapCritical(task) : shift(task))) return false;
    scheduler_.build(candidate_, candidateMinStarts_);
    return (candidate_.starts != current_.starts || candidate_.modes != current_.modes || !inSync_) &&
           codec_.write(candidate_);
  }

  void settle(bool taken) override {
    if (!taken) return;
    std::swap(current_, candidate_);
    std::swap(minStarts_, candidateMinStarts_);
    adopt();
    inSync_ = true;
  }

 private:
  /**
   * Its `leastShare`. It is lower where many solutions are wanted, as most differ by what only the other moves change.
   */
  static constexpr double USUAL_SHARE = 8;
  static constexpr double POOL_SHARE = 0.5;
  /**
   * A proposal draws one of `KINDS` numbers, and makes the first change below that applies and whose bound is above it:
   * a fresh start, clearing all least starts, delaying a task that should be later, moving a least start that is set, a
   * change of mode, and a swap on a critical path. The rest shift a task in the order. One number also sets a new least
   * start.
   */
  static constexpr int KINDS = 16;
  static constexpr int RESTART_KINDS = 4;
  static constexpr int CLEAR_KINDS = 2;
  static constexpr int DELAY_KINDS = 10;
  static constexpr int RETIME_KINDS = 8;
  static constexpr int MODE_KINDS = 6;
  static constexpr int CRITICAL_KINDS = 13;
  /**
   * A fresh start applies with more than one broken constraint for so many tasks, where small repairs would take
   * longer.
   */
  static constexpr int TASKS_PER_ERROR = 8;
  /** In durations of the task: the longest random change of its start. */
  static constexpr double MOST_RETIME = 4;
  /**
   * One change in this many goes a step further, to a second mode or past another task. That gains less often, but
   * more.
   */
  static constexpr int FURTHER_ODDS = 3;

  /** Reads the graph's schedule. A task that starts later than it could gets that start as its least. */
  void readGraph() {
    codec_.read(current_);
    minStarts_ = current_.starts;
    scheduler_.build(current_, minStarts_);
    inSync_ = minStarts_ == current_.starts && penalties_.broken.empty();
    for (int task = 0; task < size_; task++) {
      const int cause = scheduler_.causes[task];
      if ((cause >= 0 && (cause == scheduler_.previous[task] || precedes(cause, task))) ||
          minStarts_[task] <= scheduling_.modes.release[current_.modes[task]])
        minStarts_[task] = -INF;
    }
    adopt();
  }

  void adopt() {
    seen_ = evaluator_.version;
    causes_ = scheduler_.causes;
    previous_ = scheduler_.previous;
  }

  void restart() {
    std::fill(candidateMinStarts_.begin(), candidateMinStarts_.end(), -INF);
    if (random_.coin()) DispatchRule(scheduling_, random_).run(candidate_, random_.fraction());
  }

  void retime(int task, double wanted) {
    const int mode = current_.modes[task];
    const double step = random_.scaleFree(std::max(2.0, MOST_RETIME * scheduling_.modes.duration[mode]));
    const double by = wanted == 0      ? (random_.coin() ? step : -step)
                      : random_.coin() ? std::round(wanted)
                                       : std::copysign(step, wanted);
    candidateMinStarts_[task] = current_.starts[task] + by;
    // For it to start earlier, the tasks that it waits for must be allowed to as well.
    for (int other = causes_[task]; by < 0 && other >= 0; other = causes_[other])
      candidateMinStarts_[other] = std::min(minStarts_[other], current_.starts[other] + by);
  }

  bool changeMode(int task) {
    const int first = scheduling_.modeStart[task];
    const int count = scheduling_.modeStart[task + 1] - first;
    if (count < 2) return false;
    candidate_.modes[task] = first + (current_.modes[task] - first + 1 + random_.below(count - 1)) % count;
    // A second change can make up for what the first takes of a non-renewable resource.
    if (random_.below(FURTHER_ODDS) == 0) changeMode(random_.below(size_));
    else if (random_.coin()) shift(task);
    return true;
  }

  bool precedes(int first, int second) const {
    const program::Arcs& arcs = scheduling_.predecessors;
    return std::find(arcs.tasks.begin() + arcs.start[second], arcs.tasks.begin() + arcs.start[second + 1], first) !=
           arcs.tasks.begin() + arcs.start[second + 1];
  }

  /** Somewhere on the critical path to a task, puts a task before one that keeps it from its resource. */
  bool swapCritical(int last) {
    int task = -1;
    for (int each = last, seen = 0; causes_[each] >= 0; each = causes_[each]) {
      if (!precedes(causes_[each], each) && random_.below(++seen) == 0) task = each;
    }
    if (task < 0) return shift(last);
    int other = causes_[task];
    while (causes_[other] >= 0 && !precedes(causes_[other], other) && random_.below(FURTHER_ODDS) == 0)
      other = causes_[other];
    candidateMinStarts_[task] = -INF;
    return advance(positionOf(task), positionOf(other));
  }

  bool shift(int task) {
    const int from = positionOf(task);
    const int by = random_.scaleFree(size_ - 1);
    if (random_.coin()) return from > 0 && advance(from, std::max(0, from - by));
    int to = from;
    for (; to + 1 < size_ && to < from + by && !precedes(task, candidate_.order[to + 1]); to++)
      std::swap(candidate_.order[to], candidate_.order[to + 1]);
    return to > from;
  }

  int positionOf(int task) const {
    return static_cast<int>(std::find(candidate_.order.begin(), candidate_.order.end(), task) -
                            candidate_.order.begin());
  }

  /** Moves a task forward in the order, with all that it must follow and what those follow on their machines. */
  bool advance(int from, int to) {
    const program::Arcs& arcs = scheduling_.predecessors;
    std::vector<int>& order = candidate_.order;
    marks_[order[from]] = ++mark_;
    for (int i = from; i >= to; i--) {
      const int task = order[i];
      if (marks_[task] != mark_) continue;
      for (int arc = arcs.start[task]; arc < arcs.start[task + 1]; arc++) marks_[arcs.tasks[arc]] = mark_;
      if (i < from && previous_[task] >= 0) marks_[previous_[task]] = mark_;
    }
    std::stable_partition(order.begin() + to, order.begin() + from + 1,
                          [&](int task) { return marks_[task] == mark_; });
    return true;
  }

  Random& random_;
  Penalties& penalties_;
  Evaluator& evaluator_;
  const Scheduling& scheduling_;
  int size_;
  ScheduleCodec codec_;
  SerialScheduler scheduler_;
  Timetable current_;
  Timetable candidate_;
  /** By task: a time before which it does not start. */
  std::vector<double> minStarts_;
  std::vector<double> candidateMinStarts_;
  std::vector<int> causes_;
  std::vector<int> previous_;
  /** Whether the graph holds exactly the present timetable. */
  bool inSync_ = false;
  std::int64_t seen_ = -1;
  std::vector<std::int64_t> marks_;
  std::int64_t mark_ = 0;
};

}  // namespace scree
