#pragma once

#include "graph/graph.hpp"
#include "state/decisions.hpp"

namespace scree {

/**
 * The constraints' errors, each in its own unit, and weights that rise on those that stay broken
 * (Morris 1993, the breakout method). One price sets them all against the objective. It rises while the search is
 * mostly infeasible and falls while it is not, which keeps the search near the border.
 */
class Penalties {
 public:
  IndexSet broken;
  /** The errors added up, unweighted. */
  double violation = 0;
  /** What the pending move adds to the weighted errors, and what the violation would then be. */
  double delta = 0;
  double nextViolation = 0;
  /** What a unit of weighted error costs. Until the objective has shown its scale, constraints come first. */
  double price;

  explicit Penalties(const Graph& graph)
      : broken(sizeOf(graph.program.constraints.node)),
        price(graph.program.objectives.empty() ? 1 : GREATEST_PRICE),
        graph_(graph),
        constraints_(graph.program.constraints),
        errors_(constraints_.node.size()),
        weights_(constraints_.node.size(), 1),
        optimising_(!graph.program.objectives.empty()),
        period_(toInt(std::min<double>(LONGEST_PERIOD, SHORTEST_PERIOD + 2 * decisionCount(graph.program)))) {}

  /** A constraint's error with the pending move. */
  double errorOf(int constraint) const {
    const double error = graph_.values[constraints_.node[constraint]];
    return (std::isfinite(error) ? error : constraints_.worst[constraint]) / constraints_.unit[constraint];
  }

  /** What one more of a constraint's raw error adds to the weighted errors. */
  double weightOf(int constraint) const { return weights_[constraint] / constraints_.unit[constraint]; }

  bool hasWorsened(int constraint) const { return errorOf(constraint) > errors_[constraint]; }

  void reset() {
    broken.clear();
    violation = 0;
    for (int constraint = 0; constraint < sizeOf(errors_); constraint++) {
      errors_[constraint] = errorOf(constraint);
      violation += errors_[constraint];
      if (errors_[constraint] > 0) broken.add(constraint);
    }
    peak_ = violation;
  }

  /** Works out `delta` and `nextViolation`. */
  void assess() {
    int brokenCount = broken.size();
    double total = violation;
    delta = 0;
    for (const int constraint : graph_.touchedConstraints) {
      const double error = errorOf(constraint);
      const double old = errors_[constraint];
      delta += weights_[constraint] * (error - old);
      total += error - old;
      brokenCount += (error > 0 ? 1 : 0) - (old > 0 ? 1 : 0);
    }
    // A total that has overflowed comes back as NaN.
    const bool cancelled = !(total >= CANCELLED * peak_);
    if (cancelled) total = brokenCount == 0 ? 0 : totalAfresh();
    nextPeak_ = cancelled ? total : greatest(peak_, total);
    // The count decides, as the running total carries rounding errors.
    nextViolation = brokenCount == 0 ? 0 : greatest(total, std::numeric_limits<double>::denorm_min());
  }

  /** Takes in the move that was last assessed. */
  void commit() {
    for (const int constraint : graph_.touchedConstraints) {
      errors_[constraint] = errorOf(constraint);
      if (errors_[constraint] > 0) broken.add(constraint);
      else broken.remove(constraint);
    }
    violation = nextViolation;
    peak_ = nextPeak_;
  }

  /** Hears that the objective in focus now changes by about `unit`. */
  void rescale(double unit) {
    if (optimising_ && broken.empty()) price = FIRST_PRICE * unit;
  }

  /** Counts a move that has ended. `overLimit` counts like a broken constraint. True if a review is due. */
  bool countMove(bool overLimit) {
    if (broken.empty() && !overLimit) feasibleMoves_++;
    return ++moves_ == period_;
  }

  void review(double unit) {
    if (feasibleMoves_ == 0) raiseWeights();
    if (optimising_) {
      const double next = price * (2 * feasibleMoves_ < period_ ? PRICE_RISE : PRICE_FALL);
      price = std::clamp(next, unit * LEAST_PRICE, unit * GREATEST_PRICE);
    }
    moves_ = feasibleMoves_ = 0;
  }

 private:
  /** How fast the price of errors follows the search in and out of the feasible region. */
  static constexpr double PRICE_RISE = 1.15;
  static constexpr double PRICE_FALL = 0.95;
  /** In typical changes of the objective: the price at a feasible start, and its limits. */
  static constexpr int FIRST_PRICE = 2;
  static constexpr double LEAST_PRICE = 0.01;
  static constexpr double GREATEST_PRICE = 1e9;
  /** Weights and price are reviewed after about two moves for each decision, within these limits. */
  static constexpr int SHORTEST_PERIOD = 10;
  static constexpr int LONGEST_PERIOD = 500;
  /** Weights sink back to 1 by this factor, once there have been about as many raises as constraints. */
  static constexpr double FORGETTING = 0.7;
  /** A running total that falls to this share of its peak has lost too many digits, and is added up afresh. */
  static constexpr double CANCELLED = 1e-5;

  void raiseWeights() {
    // An equality that is always missed by a hair would otherwise come to outweigh all else.
    for (const int constraint : broken)
      weights_[constraint] += std::fmin(1.0, errors_[constraint] * broken.size() / violation);
    raises_ += broken.size();
    if (raises_ < sizeOf(weights_) + 4) return;
    raises_ = 0;
    for (double& weight : weights_) weight = 1 + (weight - 1) * FORGETTING;
  }

  /** The errors with the pending move, added up. */
  double totalAfresh() const {
    double sum = 0;
    for (const int constraint : broken) sum += errorOf(constraint);
    for (const int constraint : graph_.touchedConstraints) {
      if (!(errors_[constraint] > 0)) sum += errorOf(constraint);
    }
    return sum;
  }

  const Graph& graph_;
  const program::Constraints& constraints_;
  std::vector<double> errors_;
  std::vector<double> weights_;
  bool optimising_;
  int period_;
  /** Since the last review: the moves, and those after which nothing was broken. */
  int moves_ = 0;
  int feasibleMoves_ = 0;
  int raises_ = 0;
  /** The greatest violation since it was last added up, without and with the pending move. */
  double peak_ = 0;
  double nextPeak_ = 0;
};

}  // namespace scree
