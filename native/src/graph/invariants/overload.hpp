#pragma once

#include "graph/invariants/invariant.hpp"
#include "util/stack.hpp"

namespace scree {

/**
 * The error of `cumulative`: the demand above a capacity, added up over time by a sweep over the starts and ends. When
 * a few tasks move, only their old and new windows are swept, with the tasks that meet them there.
 */
class OverloadInvariant final : public Invariant {
 public:
  OverloadInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        trail_(operators_.trail),
        node_(node),
        inputs_(operandsOf(operators_.program.nodes, node)),
        taskCount_(sizeOf(inputs_) / 3),
        floats_(operators_.program.nodes.parameter[node] == 1),
        seenCells_(trail_.allocate(sizeOf(inputs_))),
        outdated_(taskCount_) {}

  double reset() override {
    everything_ = false;
    outdated_.clear();
    bool defined = true;
    for (int input = 0; input < sizeOf(inputs_); input++) defined = !std::isnan(see(input)) && defined;
    return defined ? overload(-INF, INF, -1, 0) : UNDEFINED;
  }

  void notify(int input, double /*old*/, double value) override {
    if (input == 0 || std::isnan(value)) everything_ = true;
    else outdated_.add((input - 1) / 3);
  }

  double update() override {
    double total = trail_.values[node_];
    if (everything_ || floats_ || std::isnan(total) || outdated_.size() > MOST_UPDATED) return reset();
    for (const int task : outdated_) {
      total -= shareOf(task);
      for (int part = START; part <= DEMAND; part++) see(3 * task + part);
      total += shareOf(task);
    }
    outdated_.clear();
    return total;
  }

  /** A task that overloads, to go just after or just before one that it meets, or else to shrink. */
  int project(Random& random, double& wanted, int /*index*/) override {
    int task = random.below(taskCount_);
    for (int tries = 1; tries < MOST_TRIES && !(shareOf(task) > 0); tries++) task = random.below(taskCount_);
    const int choice = random.below(PROJECTION_ODDS);
    const int other = choice == 0 ? 0 : 3 * task + START + choice;
    if (choice < 3 && opOf(operators_.program.nodes, inputs_[other]) != Op::Constant) {
      wanted = other == 0 ? 1 : -1;
      return other;
    }
    wanted = 0;
    for (int i = 0, first = random.below(taskCount_); i < taskCount_ && wanted == 0; i++) {
      const int met = (first + i) % taskCount_;
      if (met == task || !(seen(met, START) < seen(task, END) && seen(met, END) > seen(task, START))) continue;
      wanted = random.coin() ? seen(met, END) - seen(task, START) : seen(met, START) - seen(task, END);
    }
    return 3 * task + START;
  }

 private:
  /** How many random tasks a projection tries, to find one that adds to the overload. */
  static constexpr int MOST_TRIES = 8;
  /** Where a task's numbers lie among the operands, after the capacity. */
  static constexpr int START = 1;
  static constexpr int END = 2;
  static constexpr int DEMAND = 3;
  /** When more tasks than this have changed, one sweep over all is cheaper than two for each. */
  static constexpr int MOST_UPDATED = 8;
  /** Of so many projections, one each goes to the capacity, a task's end and its demand. The rest move its start. */
  static constexpr int PROJECTION_ODDS = 12;

  struct Event {
    double time;
    double step;
  };

  double seen(int task, int part) const { return trail_.values[seenCells_ + 3 * task + part]; }

  double see(int input) {
    const double value = trail_.values[inputs_[input]];
    if (value != trail_.values[seenCells_ + input]) trail_.set(seenCells_ + input, value);
    return value;
  }

  /** How much less the overload would be without a task. */
  double shareOf(int task) {
    return seen(task, START) < seen(task, END) ? overload(seen(task, START), seen(task, END), task, seen(task, DEMAND))
                                               : 0;
  }

  /** The overload in a window. With a task, what its demand adds to that of the others. */
  double overload(double from, double to, int task, double demand) {
    events_.clear();
    for (int other = 0; other < taskCount_; other++) {
      const double start = seen(other, START);
      const double end = seen(other, END);
      if (!(start < to && end > from && start < end) || other == task) continue;
      events_.push_back({std::max(start, from), seen(other, DEMAND)});
      events_.push_back({std::min(end, to), -seen(other, DEMAND)});
    }
    std::sort(events_.begin(), events_.end(), [](const Event& a, const Event& b) { return a.time < b.time; });
    events_.push_back({to, 0});
    Sum load;
    Sum total;
    double time = from;
    for (const Event& event : events_) {
      const double over = task < 0 ? excess(load.total()) : excess(load.total() + demand) - excess(load.total());
      if (over != 0 && event.time - time < INF) total.add((event.time - time) * over);
      load.add(event.step);
      time = event.time;
    }
    operators_.work += 2 * taskCount_ + 20 * sizeOf(events_);
    return total.total();
  }

  double excess(double load) const {
    const Program& program = operators_.program;
    const double capacity = trail_.values[seenCells_];
    const double tolerance =
        floats_ ? program.absoluteTolerance + program.relativeTolerance * std::max(std::abs(load), capacity) : 0;
    return load - capacity > tolerance ? load - capacity : 0;
  }

  Operators& operators_;
  ValueTrail& trail_;
  int node_;
  Ints inputs_;
  int taskCount_;
  /** Whether loads compare within the tolerance, and are added up afresh each time so that they do not drift. */
  bool floats_;
  /** The operands as last counted. */
  int seenCells_;
  IndexSet outdated_;
  bool everything_ = false;
  std::vector<Event> events_;
};

}  // namespace scree
