#pragma once

#include "graph/values/domains.hpp"
#include "moves/move.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Moves one float by a random step. Each float has its own step size, which grows when a step is taken and shrinks when
 * not (Rechenberg 1973; Corana et al. 1987), so it follows the scale at which that float still matters.
 */
class FloatStep final : public Move {
 public:
  FloatStep(Graph& graph, Random& random, std::vector<int> floats)
      : Move(graph), random_(random), floats_(std::move(floats)), steps_(floats_.size(), FIRST_STEP) {}

  bool propose() override {
    last_ = random_.below(sizeOf(floats_));
    const int variable = floats_[last_];
    const double min = program_.variables.min[variable];
    const double max = program_.variables.max[variable];
    const double value = graph_.valueOf(variable);
    const double step = steps_[last_] * (max - min) * random_.exponential();
    const bool up = value == min || (value != max && random_.coin());
    const double next = valueNear(program_, variable, up ? value + step : value - step, up);
    if (next == value) steps_[last_] *= UNDERFLOW_GROWTH;
    graph_.setVariable(variable, next);
    return next != value;
  }

  void settle(bool taken) override {
    steps_[last_] = std::clamp(steps_[last_] * (taken ? GROWTH : SHRINKAGE), LEAST_STEP, 1.0);
  }

 private:
  /** With these, about a third of the steps are taken. */
  static constexpr double GROWTH = 1.6;
  static constexpr double SHRINKAGE = 0.8;
  /** A step's size at first and at least, as shares of the width, and its growth when it is too small to show. */
  static constexpr double FIRST_STEP = 0.1;
  static constexpr double LEAST_STEP = 1e-30;
  static constexpr double UNDERFLOW_GROWTH = 4;

  Random& random_;
  std::vector<int> floats_;
  /** As shares of the variables' widths. */
  std::vector<double> steps_;
  int last_ = 0;
};

}  // namespace scree
