#pragma once

#include "graph/graph.hpp"
#include "state/delta-histogram.hpp"

namespace scree {

/**
 * The objectives' part of a move's cost. They are ranked, so one is in focus at a time. Those before it are held at
 * limits, which follow them down, and those after it are free.
 */
class Objectives {
 public:
  /** The objective being lowered. */
  int focus = 0;
  /** Whether the committed state has an earlier objective above its limit. */
  bool overLimit = false;
  /** By objective: how much moves have worsened it. */
  std::vector<DeltaHistogram> histograms;

  explicit Objectives(const Graph& graph) : histograms(graph.program.objectives.size()), values_(graph.values) {
    for (const auto& objective : graph.program.objectives) entries_.push_back({objective.node});
  }

  /** The size of a typical change of the objective in focus. */
  double unit() const { return entries_.empty() ? 1 : entries_[focus].unit; }

  /** Turns to an objective, with those before it held at these limits. `read` must follow. */
  void concentrate(int objective, Doubles limits) {
    focus = objective;
    for (int index = 0; index < sizeOf(entries_); index++) {
      entries_[index].limit = limits[index];
      entries_[index].unit = histograms[index].quantile(0.5);
    }
  }

  /** What the pending move adds to the objective in focus, plus `price` for each unit by which it passes a limit. */
  double cost(double price) const {
    double total = 0;
    for (int index = 0; index < sizeOf(entries_); index++) {
      const auto& [node, committed, limit, size] = entries_[index];
      const double change = values_[node] - committed;
      // Where an objective is undefined all moves look alike, and the search would lose what it has.
      if (std::isnan(change)) {
        if (!std::isnan(committed)) return INF;
        continue;
      }
      if (index == focus) total += change;
      else if (index < focus) total += price * (greatest(values_[node], limit) - greatest(committed, limit)) / size;
    }
    return total;
  }

  /** For a move that prices its own candidates: one of their changes, which stands for `count` of them. */
  void sample(double change, int count) {
    if (change > 0) histograms[focus].add(change, count);
  }

  /** Counts the pending move's changes. `sampled` says that `sample` has counted that of the focus. */
  void samplePending(bool sampled) {
    for (int index = 0; index < sizeOf(entries_); index++) {
      const double change = values_[entries_[index].node] - entries_[index].committed;
      if (change > 0 && !(sampled && index == focus)) histograms[index].add(change, 1);
    }
  }

  /** Takes the graph's values as the committed ones. Only a `feasible` state lowers the limits. */
  void read(bool feasible) {
    overLimit = false;
    for (int index = 0; index < sizeOf(entries_); index++) {
      Entry& entry = entries_[index];
      entry.committed = values_[entry.node];
      if (index >= focus) continue;
      if (entry.committed > entry.limit) overLimit = true;
      else if (feasible && !overLimit) entry.limit = entry.committed;
    }
  }

 private:
  struct Entry {
    int node;
    double committed = 0;
    double limit = 0;
    /** The size of a typical change. */
    double unit = 1;
  };

  const std::vector<double>& values_;
  std::vector<Entry> entries_;
};

}  // namespace scree
