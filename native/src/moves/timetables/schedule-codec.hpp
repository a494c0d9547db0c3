// Translates between timetables and the model's decisions. Each mode lists the values that it gives to variables, and a
// machine may have a list that holds the order of its tasks. Writing only makes a pending move, which the graph then
// evaluates.

#pragma once

#include "graph/graph.hpp"
#include "graph/list-edits.hpp"
#include "graph/violation-projection.hpp"
#include "moves/timetables/timetable.hpp"
#include "state/objectives.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

class ScheduleCodec {
 public:
  ScheduleCodec(Graph& graph, Random& random, Penalties& penalties, Objectives& objectives,
                const Scheduling& scheduling)
      : graph_(graph),
        random_(random),
        penalties_(penalties),
        objectives_(objectives),
        scheduling_(scheduling),
        modes_(scheduling.modes),
        projection_(graph, random),
        lists_(scheduling.resources.size()),
        tasks_(graph.program.variables.node.size(), -1) {
    for (int task = 0; task < sizeOf(scheduling.tails); task++) {
      for (int at = modes_.writeStart[scheduling.modeStart[task]];
           at < modes_.writeStart[scheduling.modeStart[task + 1]]; at++) {
        if (modes_.variables[at] >= 0) tasks_[modes_.variables[at]] = task;
      }
    }
  }

  /** Makes a timetable the pending move. False, with nothing done, if a list cannot have so many tasks or so few. */
  bool write(const Timetable& timetable) {
    for (std::vector<int>& list : lists_) list.clear();
    for (const int task : timetable.order) {
      const int mode = timetable.modes[task];
      for (int use = modes_.useStart[mode]; use < modes_.useStart[mode + 1]; use++)
        lists_[modes_.resources[use]].push_back(modes_.places[use]);
    }
    for (const bool checking : {true, false}) {
      for (int resource = 0; resource < sizeOf(lists_); resource++) {
        if (scheduling_.resources[resource].collection < 0) continue;
        Collection& list = graph_.collections[scheduling_.resources[resource].collection];
        const int count = sizeOf(lists_[resource]);
        if (count < list.declaration.minCount || count > list.declaration.maxCount) return false;
        if (!checking) rewriteList(graph_, list, lists_[resource]);
      }
    }
    for (const int task : timetable.order) {
      const int mode = timetable.modes[task];
      for (int at = modes_.writeStart[mode]; at < modes_.writeStart[mode + 1]; at++) {
        const double value =
            std::isnan(modes_.values[at]) ? std::min(timetable.starts[task], modes_.latest[mode]) : modes_.values[at];
        if (modes_.variables[at] >= 0) graph_.setVariable(modes_.variables[at], value);
      }
    }
    graph_.operators.work += 15 * std::ssize(timetable.order);
    return true;
  }

  /** The timetable that is nearest to the graph's decisions. */
  void read(Timetable& timetable) {
    for (int task = 0; task < sizeOf(timetable.order); task++) {
      int fewest = std::numeric_limits<int>::max();
      for (int mode = scheduling_.modeStart[task]; mode < scheduling_.modeStart[task + 1]; mode++) {
        const int mismatches = mismatchesOf(mode);
        if (mismatches >= fewest) continue;
        fewest = mismatches;
        timetable.modes[task] = mode;
      }
      const int mode = timetable.modes[task];
      timetable.starts[task] = modes_.release[mode];
      for (int at = modes_.writeStart[mode]; at < modes_.writeStart[mode + 1]; at++) {
        if (modes_.variables[at] >= 0 && std::isnan(modes_.values[at]))
          timetable.starts[task] = graph_.valueOf(modes_.variables[at]);
      }
    }
    std::vector<double> keys = timetable.starts;
    sortTasks(scheduling_, keys, timetable.order);
    graph_.operators.work += 40 * std::ssize(modes_.duration);
  }

  /** A task that takes part in a broken constraint, or if none is broken, in the objective; or −1. */
  int criticalTask() {
    const Program& program = graph_.program;
    const IndexSet& broken = penalties_.broken;
    if (broken.empty() && program.objectives.empty()) return -1;
    const int node = broken.empty() ? program.objectives[objectives_.focus].node
                                    : program.constraints.node[broken[random_.below(broken.size())]];
    const bool found = projection_.trace(node, broken.empty() ? -objectives_.unit() : -graph_.values[node]) &&
                       opOf(program.nodes, projection_.node) == Op::Variable;
    return found ? tasks_[recordOf(program.nodes, projection_.node)] : -1;
  }

  /** How the decision of the last `criticalTask` should change; 0 when that is unknown. */
  double wanted() const { return projection_.wanted; }

 private:
  /** A task's place in a list outweighs all its variables, since other counts of the lists may not be allowed. */
  static constexpr int LIST_WEIGHT = 1000;

  /** How badly a mode fits the graph's decisions. */
  int mismatchesOf(int mode) const {
    int mismatches = 0;
    for (int at = modes_.writeStart[mode]; at < modes_.writeStart[mode + 1]; at++) {
      const bool differs = modes_.variables[at] >= 0 && !std::isnan(modes_.values[at]) &&
                           graph_.valueOf(modes_.variables[at]) != modes_.values[at];
      mismatches += differs ? 1 : 0;
    }
    for (int use = modes_.useStart[mode]; use < modes_.useStart[mode + 1]; use++) {
      const int list = scheduling_.resources[modes_.resources[use]].collection;
      if (list >= 0)
        mismatches += graph_.collections[list].positions[modes_.places[use]] < 0 ? LIST_WEIGHT : -LIST_WEIGHT;
    }
    return mismatches;
  }

  Graph& graph_;
  Random& random_;
  Penalties& penalties_;
  Objectives& objectives_;
  const Scheduling& scheduling_;
  const program::Modes& modes_;
  ViolationProjection projection_;
  /** By resource: the places of its tasks in order. */
  std::vector<std::vector<int>> lists_;
  /** By variable: its task, or −1. */
  std::vector<int> tasks_;
};

}  // namespace scree
