#pragma once

#include "graph/values/domains.hpp"
#include "graph/violation-projection.hpp"
#include "moves/move.hpp"
#include "state/groups.hpp"
#include "state/objectives.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Feasibility jump (Luteberget and Sartor 2023), on a sample: looks at a few variables of a broken constraint, and
 * moves one to the value that is cheapest for its linear rows and the objective. That cost is piecewise linear in the
 * value, so only the bounds and the points where a row becomes tight are priced, without the graph.
 */
class FeasibilityJump final : public Move {
 public:
  FeasibilityJump(Graph& graph, Random& random, Groups& groups, Penalties& penalties, Objectives& objectives)
      : Move(graph),
        random_(random),
        groups_(groups),
        penalties_(penalties),
        objectives_(objectives),
        projection_(graph, random) {}

  bool propose() override {
    const IndexSet& broken = penalties_.broken;
    const int error = broken.empty() ? -1 : program_.constraints.node[broken[random_.below(broken.size())]];
    bestCost_ = INF;
    for (int tries = 1 + random_.below(MOST_VARIABLES); tries > 0; tries--) {
      if (error < 0) consider(random_.below(sizeOf(program_.variables.node)));
      else if (projection_.trace(error, -graph_.values[error]) && opOf(nodes_, projection_.node) == Op::Variable)
        consider(recordOf(nodes_, projection_.node));
    }
    return bestCost_ < INF && groups_.assign(bestVariable_, bestValue_);
  }

 private:
  /**
   * The most variables for one jump, rows for each, and tight points to price. More find better jumps, and fewer of
   * them.
   */
  static constexpr int MOST_VARIABLES = 8;
  static constexpr int MOST_ROWS = 64;
  static constexpr int MOST_BREAKPOINTS = 6;

  /** A variable's slope in a row, by how much that is over its limit, what a unit of that costs, and whether under
   * counts too. */
  struct Row {
    double slope;
    double residual;
    double price;
    bool equality;
  };

  void consider(int variable) {
    const auto& variables = program_.variables;
    if (variables.group[variable] >= 0) return;
    readRows(variables.node[variable]);
    weigh(variable, variables.min[variable]);
    weigh(variable, variables.max[variable]);
    if (variables.max[variable] - variables.min[variable] == 1 && variables.continuous[variable] == 0) return;
    for (int i = 0, first = random_.below(sizeOf(rows_)); i < std::min(sizeOf(rows_), MOST_BREAKPOINTS); i++) {
      const Row& row = rows_[(first + i) % sizeOf(rows_)];
      const double tight = graph_.valueOf(variable) - row.residual / row.slope;
      if (!std::isfinite(tight)) continue;
      weigh(variable, valueNear(program_, variable, tight, true));
      weigh(variable, valueNear(program_, variable, tight, false));
    }
  }

  void readRows(int node) {
    const Ints edgeStart = nodes_.edgeStart;
    const int objective = program_.objectives.empty() ? -1 : program_.objectives[objectives_.focus].node;
    rows_.clear();
    objectiveSlope_ = node == objective ? 1 : 0;
    for (int edge = edgeStart[node]; edge < std::min(edgeStart[node + 1], edgeStart[node] + MOST_ROWS); edge++) {
      const int user = nodes_.edgeTargets[edge];
      if (opOf(nodes_, user) != Op::Linear) {
        addRow(user, node, 1);
      } else if (user == objective) {
        objectiveSlope_ += nodes_.edgeWeights[edge];
      } else {
        for (int next = edgeStart[user]; next < std::min(edgeStart[user + 1], edgeStart[user] + 2); next++) {
          addRow(nodes_.edgeTargets[next], user, nodes_.edgeWeights[edge]);
        }
      }
    }
    graph_.operators.work += 10 + 10 * sizeOf(rows_);
  }

  void addRow(int error, int side, double slope) {
    const Op op = opOf(nodes_, error);
    if ((op != Op::Excess && op != Op::Gap) || nodes_.constraint[error] < 0 || sizeOf(rows_) == MOST_ROWS) return;
    const int left = operandOf(nodes_, error, 0);
    rows_.push_back({left == side ? slope : -slope, graph_.values[left] - graph_.values[operandOf(nodes_, error, 1)],
                     penalties_.price * penalties_.weightOf(nodes_.constraint[error]), op == Op::Gap});
  }

  void weigh(int variable, double next) {
    const double change = next - graph_.valueOf(variable);
    if (change == 0) return;
    double cost = objectiveSlope_ * change;
    for (const auto& [slope, before, price, equality] : rows_) {
      const double after = before + slope * change;
      cost += price * (equality ? std::abs(after) - std::abs(before) : std::max(0.0, after) - std::max(0.0, before));
    }
    graph_.operators.work += 2 * sizeOf(rows_);
    if (!(cost < bestCost_)) return;
    bestCost_ = cost;
    bestVariable_ = variable;
    bestValue_ = next;
  }

  Random& random_;
  Groups& groups_;
  Penalties& penalties_;
  Objectives& objectives_;
  ViolationProjection projection_;
  std::vector<Row> rows_;
  double objectiveSlope_ = 0;
  double bestCost_ = 0;
  int bestVariable_ = 0;
  double bestValue_ = 0;
};

}  // namespace scree
