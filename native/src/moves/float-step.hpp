#pragma once

#include "graph/values/domains.hpp"
#include "moves/move.hpp"
#include "util/random.hpp"

namespace scree {

/** Moves one float by a step that grows when taken and shrinks when not (Rechenberg 1973; Corana et al. 1987). */
class FloatStep final : public Move {
 public:
  FloatStep(Graph& graph, Random& random, std::vector<int> floats)
      : Move(graph), random_(random), floats_(std::move(floats)), steps_(floats_.size(), 0.1) {}

  bool propose() override {
    last_ = random_.below(sizeOf(floats_));
    const int variable = floats_[last_];
    const double min = program_.variables.min[variable];
    const double max = program_.variables.max[variable];
    const double value = graph_.valueOf(variable);
    const double step = steps_[last_] * (max - min) * random_.exponential();
    const bool up = value == min || (value != max && random_.coin());
    const double next = valueNear(program_, variable, up ? value + step : value - step, up);
    // A step too small to show must grow.
    if (next == value) steps_[last_] *= 4;
    graph_.setVariable(variable, next);
    return next != value;
  }

  void settle(bool taken) override {
    steps_[last_] = std::clamp(steps_[last_] * (taken ? GROWTH : SHRINKAGE), 1e-30, 1.0);
  }

 private:
  /** With these, about a third of the steps are taken. */
  static constexpr double GROWTH = 1.6;
  static constexpr double SHRINKAGE = 0.8;

  Random& random_;
  std::vector<int> floats_;
  /** As shares of the variables' widths. */
  std::vector<double> steps_;
  int last_ = 0;
};

}  // namespace scree
