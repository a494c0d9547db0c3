#pragma once

#include <array>

#include "graph/graph.hpp"
#include "graph/values/domains.hpp"
#include "state/budget.hpp"
#include "state/evaluator.hpp"

namespace scree {

/** The largest block. Each float costs two evaluations of the graph for each gradient. */
inline constexpr int MOST_FLOATS = 24;
using Point = std::array<double, MOST_FLOATS>;

/**
 * A linear model of the objective and the constraints around the present values of a block of floats, taken from the
 * graph by finite differences. Steps are scaled for each variable, so that wide and narrow ones weigh alike.
 */
class Linearisation {
 public:
  IndexSet block;
  Point gradient{};

  Linearisation(Graph& graph, Evaluator& evaluator, Budget& budget)
      : block(sizeOf(graph.program.variables.node)),
        graph_(graph),
        evaluator_(evaluator),
        budget_(budget),
        nodes_(graph.program.nodes),
        variables_(graph.program.variables),
        reached_(sizeOf(nodes_.op)) {}

  /** Finds the constraints that the block feeds. If there are too many, it keeps those nearest to breaking. */
  void findRows() {
    reached_.clear();
    std::vector<int> found;
    for (const int variable : block) reached_.add(variables_.node[variable]);
    for (int i = 0; i < reached_.size(); i++) {
      const int node = reached_[i];
      if (nodes_.constraint[node] >= 0) found.push_back(node);
      for (int edge = nodes_.edgeStart[node]; edge < nodes_.edgeStart[node + 1] && reached_.size() < MOST_NODES;
           edge++) {
        reached_.add(nodes_.edgeTargets[edge]);
      }
    }
    graph_.operators.work += 4 * reached_.size();
    const auto rank = [&](int node) {
      return std::pair(isEquality(node) ? -INF : -finiteOrZero(residual(node)), node);
    };
    if (sizeOf(found) > MOST_ROWS)
      std::sort(found.begin(), found.end(), [&](int a, int b) { return rank(a) < rank(b); });
    rows_.resize(std::min(sizeOf(found), MOST_ROWS));
    for (int i = 0; i < sizeOf(rows_); i++) rows_[i].node = found[i];
  }

  void read(Point& point) const {
    for (int j = 0; j < block.size(); j++) point[j] = graph_.valueOf(block[j]);
  }

  /** Goes to a point. Unless `evaluating`, only the variables know of it until the next step. */
  void write(const Point& point, bool evaluating = true) {
    for (int j = 0; j < block.size(); j++) graph_.setVariable(block[j], point[j]);
    if (evaluating) evaluator_.evaluate();
  }

  /** Takes the slopes at the graph's state by central differences. */
  void measure() {
    for (Row& row : rows_) row.norm = 0;
    for (int j = 0; j < block.size() && !budget_.isLate(); j++) {
      const int variable = block[j];
      const double value = graph_.valueOf(variable);
      const double width = variables_.max[variable] - variables_.min[variable];
      const double nudge = NUDGE * std::max(std::abs(value), 0.1 * std::min(1.0, width));
      const double above = std::min(variables_.max[variable], value + nudge);
      const double below = std::max(variables_.min[variable], value - nudge);
      scales_[j] = std::min(width, 10 * (std::abs(value) + 1));
      const double factor = scales_[j] / (above - below);
      const double costAbove = costWith(variable, above);
      for (Row& row : rows_) row.slopes[j] = residual(row.node);
      gradient[j] = finiteOrZero((costAbove - costWith(variable, below)) * factor);
      for (Row& row : rows_) {
        row.slopes[j] = finiteOrZero((row.slopes[j] - residual(row.node)) * factor);
        row.norm += row.slopes[j] * row.slopes[j];
      }
      graph_.setVariable(variable, value);
    }
    evaluator_.evaluate();
  }

  /** Changes a step from the graph's state as little as makes the linearised constraints hold (Hildreth 1957). */
  void project(Point& step) {
    for (Row& row : rows_) {
      const double error = residual(row.node);
      row.target = error > 0 && !isEquality(row.node) ? -OVERSHOOT * error : -error;
      row.multiplier = 0;
    }
    Point clipped{};
    double first = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double moved = 0;
      for (Row& row : rows_) {
        const double excess = (dot(row.slopes, step) - row.target) / row.norm;
        const double pull = isEquality(row.node) ? excess : greatest(excess, -row.multiplier);
        if (pull == 0 || !std::isfinite(pull)) continue;
        row.multiplier += pull;
        moved += pull * pull * row.norm;
        for (int j = 0; j < block.size(); j++) step[j] -= pull * row.slopes[j];
      }
      for (int j = 0; j < block.size(); j++) {
        const double value = graph_.valueOf(block[j]);
        const double free = step[j] + clipped[j];
        const double within = least((variables_.max[block[j]] - value) / scales_[j],
                                    greatest((variables_.min[block[j]] - value) / scales_[j], free));
        moved += (within - step[j]) * (within - step[j]);
        clipped[j] = free - within;
        step[j] = within;
      }
      graph_.operators.work += (sizeOf(rows_) + 4) * block.size();
      if (sweep == 0) first = moved;
      if (moved <= CONVERGED * first) return;
    }
  }

  /** Takes a step from the graph's state. */
  void advance(const Point& step) {
    for (int j = 0; j < block.size(); j++) {
      const double target = graph_.valueOf(block[j]) + finiteOrZero(step[j] * scales_[j]);
      graph_.setVariable(block[j], valueNear(graph_.program, block[j], target, true));
    }
    evaluator_.evaluate();
  }

  double dot(const Point& a, const Point& b) const {
    double sum = 0;
    for (int j = 0; j < block.size(); j++) sum += a[j] * b[j];
    return sum;
  }

 private:
  /** The most constraints to linearise. Each sweep of a projection goes through all of them. */
  static constexpr int MOST_ROWS = 48;
  /** How many nodes to look through for the constraints of a block. */
  static constexpr int MOST_NODES = 4000;
  /**
   * A projection stops after this many sweeps, or once the square of what a sweep moves is this share of the first
   * one's.
   */
  static constexpr int MOST_SWEEPS = 100;
  static constexpr double CONVERGED = 1e-22;
  /**
   * The step of a central difference: about the cube root of the precision of a double, where truncation and rounding
   * balance.
   */
  static constexpr double NUDGE = 6e-6;
  /** Aiming a little inside a broken inequality ends the approach to a curved limit. */
  static constexpr double OVERSHOOT = 1.01;

  struct Row {
    int node = 0;
    Point slopes{};
    double norm = 0;
    double target = 0;
    double multiplier = 0;
  };

  static double finiteOrZero(double value) { return std::isfinite(value) ? value : 0; }
  bool isEquality(int node) const { return opOf(nodes_, node) == Op::Gap; }

  double costWith(int variable, double value) {
    graph_.setVariable(variable, value);
    graph_.propagate();
    return evaluator_.objectiveCost();
  }

  /** Positive where a constraint is broken. For a comparison it goes on below 0, where its error does not. */
  double residual(int node) const {
    const Op op = opOf(nodes_, node);
    if (op < Op::Excess || op > Op::Gap) return graph_.values[node];
    const double difference = graph_.values[operandOf(nodes_, node, 0)] - graph_.values[operandOf(nodes_, node, 1)];
    return op == Op::Shortfall ? 2 * graph_.program.absoluteTolerance - difference : difference;
  }

  Graph& graph_;
  Evaluator& evaluator_;
  Budget& budget_;
  const Nodes& nodes_;
  const program::Variables& variables_;
  IndexSet reached_;
  Point scales_{};
  std::vector<Row> rows_;
};

}  // namespace scree
