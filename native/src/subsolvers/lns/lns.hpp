#pragma once

#include "subsolvers/cp/formula-codec.hpp"
#include "util/bandit.hpp"

namespace scree {

/** Neighbourhoods of the best solution (Shaw 1998): some decisions are set free, and the others keep their values. */
class Fragments {
 public:
  /** The bounds that keep the others, in the order in which to try them. */
  std::vector<Literal> keepers;

  Fragments(Walk& walk, const Formula& formula, const FormulaCodec& codec)
      : walk_(walk),
        random_(walk.random),
        formula_(formula),
        variables_(codec.variables),
        free_(sizeOf(formula.roles)) {
    shares_.fill(std::min(0.5, 20.0 / std::max(1, sizeOf(variables_))));
  }

  void draw(const std::vector<double>& guide) {
    kind_ = bandit_.pick(random_);
    const int count = sizeOf(variables_);
    const int size = std::min(count, 2 + toInt(shares_[kind_] * count));
    free_.clear();
    if (kind_ == RELATED) growRelated(size);
    else if (kind_ == WINDOW) takeWindow(size, guide);
    else if (kind_ == RUNS) takeRuns(size);
    for (int tries = 0; free_.size() < size && tries < 2 * size; tries++) free_.add(variables_[random_.below(count)]);
    keepers.clear();
    for (const int variable : variables_) {
      const auto role = static_cast<program::Role>(formula_.roles[variable]);
      if (free_.has(variable) || role == program::Role::OrderedStart) continue;
      // A task may start earlier than it did, or nothing could shorten the schedule.
      keepers.push_back({2 * variable + 1, -guide[variable]});
      if (role != program::Role::Start) keepers.push_back({2 * variable, guide[variable]});
    }
    // What cannot be kept is passed over, so a different part should come last each time.
    std::rotate(keepers.begin(), keepers.begin() + random_.below(sizeOf(keepers)), keepers.end());
    for (int at = 0; at < sizeOf(formula_.orders); at += 3) {
      const Ints order = formula_.orders.subspan(at, 3);
      if (free_.has(order[1] / 2) || free_.has(order[2] / 2) || std::isnan(guide[order[0] / 2])) continue;
      keepers.push_back(guide[order[0] / 2] == 1 ? Literal{order[0], 1} : ~Literal{order[0], 1});
    }
  }

  /** One that was searched to its end grows, and one that was not shrinks. */
  void conclude(bool improved, bool exhausted) {
    bandit_.credit(kind_, improved ? 1 : 0);
    if (!improved) shares_[kind_] = std::clamp(shares_[kind_] * (exhausted ? 1.05 : 0.9), 1e-4, 0.95);
  }

 private:
  enum Kind : std::uint8_t { RANDOM, RELATED, WINDOW, RUNS, KINDS };

  /** Variables that meet in expressions. */
  void growRelated(int size) {
    const Program& program = walk_.program;
    const int count = sizeOf(program.variables.node);
    if (count == 0) return;
    free_.add(1 + random_.below(count));
    for (int tries = 0; free_.size() < size && tries < 8 * size; tries++) {
      int node = program.variables.node[free_[random_.below(free_.size())] - 1];
      for (int steps = 1 + random_.below(4); steps > 0; steps--)
        node = std::max(node, anyUserOf(program.nodes, node, random_));
      while (arityOf(program.nodes, node) > 0)
        node = operandOf(program.nodes, node, random_.below(arityOf(program.nodes, node)));
      if (opOf(program.nodes, node) == Op::Variable) free_.add(1 + recordOf(program.nodes, node));
    }
  }

  /** Variables whose values lie together: tasks in a window of time, or the items of a few bins. */
  void takeWindow(int size, const std::vector<double>& guide) {
    std::vector<std::pair<double, int>> ranked;
    for (const int variable : variables_) ranked.emplace_back(guide[variable] + random_.fraction(), variable);
    std::sort(ranked.begin(), ranked.end());
    const int first = random_.below(sizeOf(ranked) - size + 1);
    for (int at = first; at < first + size; at++) free_.add(ranked[at].second);
  }

  /** Variables that were made one after another, as the rows of an array are. */
  void takeRuns(int size) {
    for (int runs = 1 + random_.below(4), length = 1 + size / runs; runs > 0; runs--) {
      for (int k = 0, first = random_.below(sizeOf(variables_)); k < length; k++)
        free_.add(variables_[(first + k) % variables_.size()]);
    }
  }

  Walk& walk_;
  Random& random_;
  const Formula& formula_;
  const std::vector<int>& variables_;
  IndexSet free_;
  Bandit bandit_{KINDS};
  int kind_ = 0;
  /** By kind: the share of the decisions to set free. */
  std::array<double, KINDS> shares_{};
};

}  // namespace scree
