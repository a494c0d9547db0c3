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

/**
 * Changes the order of the tasks, a mode or a task's hold, and derives all times from those. The graph
 * judges the result, so this serves any objective and any further rule.
 */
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
        now_(scheduling),
        next_(scheduling),
        holds_(size_),
        marks_(size_) {
    // Where many solutions are wanted, most differ by what only the other moves change.
    leastShare = graph.program.directions.poolSize > 1 ? 0.5 : 8;
  }

  bool propose() override {
    if (seen_ != evaluator_.version) follow();
    next_ = now_;
    nextHolds_ = holds_;
    int task = random_.coin() ? codec_.culprit() : -1;
    const double wanted = task < 0 ? 0 : codec_.wanted();
    if (task < 0) task = random_.below(size_);
    const int kind = random_.below(16);
    const bool held = std::any_of(holds_.begin(), holds_.end(), [](double hold) { return hold > -INF; });
    if (penalties_.broken.size() > size_ / 8 && kind < 4) restart();
    else if (held && kind < 2) std::fill(nextHolds_.begin(), nextHolds_.end(), -INF);
    else if (wanted > 0 ? kind < 10 : holds_[task] > -INF ? kind < 8 : kind == 2) hold(task, wanted);
    else if (kind < 6 && changeMode(task)) nextHolds_[task] = -INF;
    else if (!(kind < 13 ? overtake(task) : shift(task))) return false;
    scheduler_.build(next_, nextHolds_);
    return (next_.starts != now_.starts || next_.modes != now_.modes || !faithful_) && codec_.write(next_);
  }

  void settle(bool taken) override {
    if (!taken) return;
    std::swap(now_, next_);
    std::swap(holds_, nextHolds_);
    adopt();
    faithful_ = true;
  }

 private:
  /** A task that starts later than it could is held there. */
  void follow() {
    codec_.read(now_);
    holds_ = now_.starts;
    scheduler_.build(now_, holds_);
    faithful_ = holds_ == now_.starts && penalties_.broken.empty();
    for (int task = 0; task < size_; task++) {
      const int cause = scheduler_.causes[task];
      if ((cause >= 0 && (cause == scheduler_.previous[task] || precedes(cause, task))) ||
          holds_[task] <= scheduling_.modes.release[now_.modes[task]])
        holds_[task] = -INF;
    }
    adopt();
  }

  void adopt() {
    seen_ = evaluator_.version;
    causes_ = scheduler_.causes;
    previous_ = scheduler_.previous;
  }

  void restart() {
    std::fill(nextHolds_.begin(), nextHolds_.end(), -INF);
    if (random_.coin()) DispatchRule(scheduling_, random_).run(next_, random_.fraction());
  }

  void hold(int task, double wanted) {
    const int mode = now_.modes[task];
    const double step = random_.scaleFree(std::max(2.0, 4 * scheduling_.modes.duration[mode]));
    const double by = wanted == 0      ? (random_.coin() ? step : -step)
                      : random_.coin() ? std::round(wanted)
                                       : std::copysign(step, wanted);
    nextHolds_[task] = now_.starts[task] + by;
    // What it waits for must give way too.
    for (int other = causes_[task]; by < 0 && other >= 0; other = causes_[other])
      nextHolds_[other] = std::min(holds_[other], now_.starts[other] + by);
  }

  bool changeMode(int task) {
    const int first = scheduling_.modeStart[task];
    const int count = scheduling_.modeStart[task + 1] - first;
    if (count < 2) return false;
    next_.modes[task] = first + (now_.modes[task] - first + 1 + random_.below(count - 1)) % count;
    // A second change can give back what the first takes of a budget.
    if (random_.below(3) == 0) changeMode(random_.below(size_));
    else if (random_.coin()) shift(task);
    return true;
  }

  bool precedes(int first, int second) const {
    const program::Arcs& arcs = scheduling_.predecessors;
    return std::find(arcs.tasks.begin() + arcs.start[second], arcs.tasks.begin() + arcs.start[second + 1], first) !=
           arcs.tasks.begin() + arcs.start[second + 1];
  }

  /** Somewhere along the chain of what a task waits for, puts a task before the one that holds up its resource. */
  bool overtake(int last) {
    int task = -1;
    for (int each = last, seen = 0; causes_[each] >= 0; each = causes_[each]) {
      if (!precedes(causes_[each], each) && random_.below(++seen) == 0) task = each;
    }
    if (task < 0) return shift(last);
    int other = causes_[task];
    while (causes_[other] >= 0 && !precedes(causes_[other], other) && random_.below(3) == 0) other = causes_[other];
    nextHolds_[task] = -INF;
    return advance(positionOf(task), positionOf(other));
  }

  bool shift(int task) {
    const int from = positionOf(task);
    const int by = random_.scaleFree(size_ - 1);
    if (random_.coin()) return from > 0 && advance(from, std::max(0, from - by));
    int to = from;
    for (; to + 1 < size_ && to < from + by && !precedes(task, next_.order[to + 1]); to++)
      std::swap(next_.order[to], next_.order[to + 1]);
    return to > from;
  }

  int positionOf(int task) const {
    return static_cast<int>(std::find(next_.order.begin(), next_.order.end(), task) - next_.order.begin());
  }

  /** Moves a task forward in the order, with all that it must follow and what those follow on their machines. */
  bool advance(int from, int to) {
    const program::Arcs& arcs = scheduling_.predecessors;
    std::vector<int>& order = next_.order;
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
  Timetable now_;
  Timetable next_;
  /** By task: a time before which it does not start. */
  std::vector<double> holds_;
  std::vector<double> nextHolds_;
  std::vector<int> causes_;
  std::vector<int> previous_;
  /** Whether the graph holds exactly the present timetable. */
  bool faithful_ = false;
  std::int64_t seen_ = -1;
  std::vector<std::int64_t> marks_;
  std::int64_t mark_ = 0;
};

}  // namespace scree
