#pragma once

#include "graph/graph.hpp"

namespace scree {

/**
 * The constraints' errors, each in its own unit, and weights that rise on those that stay broken
 * (Morris 1993, the breakout method).
 */
class Penalties {
 public:
  IndexSet broken;
  /** The errors added up, unweighted. */
  double violation = 0;
  /** What the pending move adds to the weighted errors, and what the violation would then be. */
  double delta = 0;
  double nextViolation = 0;

  explicit Penalties(const Graph& graph)
      : broken(sizeOf(graph.program.constraints.node)),
        graph_(graph),
        constraints_(graph.program.constraints),
        errors_(constraints_.node.size()),
        weights_(constraints_.node.size(), 1) {}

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

  void raiseWeights() {
    // An equality that is always missed by a hair would otherwise come to outweigh all else.
    for (const int constraint : broken)
      weights_[constraint] += std::fmin(1.0, errors_[constraint] * broken.size() / violation);
    raises_ += broken.size();
    if (raises_ < sizeOf(weights_) + 4) return;
    raises_ = 0;
    for (double& weight : weights_) weight = 1 + (weight - 1) * FORGETTING;
  }

 private:
  /** Weights sink back to 1 by this factor, once there have been about as many raises as constraints. */
  static constexpr double FORGETTING = 0.7;
  /** A running total that falls to this share of its peak has lost too many digits, and is added up afresh. */
  static constexpr double CANCELLED = 1e-5;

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
  int raises_ = 0;
  /** The greatest violation since it was last added up, without and with the pending move. */
  double peak_ = 0;
  double nextPeak_ = 0;
};

}  // namespace scree
