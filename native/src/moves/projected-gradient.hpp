#pragma once

#include "graph/violation-projection.hpp"
#include "moves/linearisation.hpp"
#include "moves/move.hpp"
#include "state/budget.hpp"
#include "state/evaluator.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Moves a few floats together: conjugate gradients (Polak and Ribière 1969) projected onto the constraints,
 * a line search, and Newton steps back onto curved ones (Rosen 1961). It thus slides along equalities.
 */
class ProjectedGradient final : public Move {
 public:
  ProjectedGradient(Graph& graph, Random& random, Penalties& penalties, Evaluator& evaluator, Budget& budget,
                    std::vector<int> floats)
      : Move(graph),
        random_(random),
        penalties_(penalties),
        evaluator_(evaluator),
        budget_(budget),
        floats_(std::move(floats)),
        model_(graph, evaluator, budget),
        projection_(graph, random) {
    leastShare = LEAST_SHARE;
  }

  bool propose() override {
    const std::int64_t end = graph_.operators.work + MOST_WORK;
    const auto spent = [&] { return graph_.operators.work > end || budget_.isLate(); };
    chooseBlock();
    model_.findRows();
    model_.measure();
    for (int tries = 0; tries < MOST_CORRECTIONS && violation() > 0 && approach() && !spent(); tries++)
      model_.measure();
    allowed_ = violation() * (1 + 1e-12);
    bestCost_ = evaluator_.objectiveCost();
    reach_ = std::max(reach_, LEAST_OPENING_REACH);
    for (int turn = 0; turn < 2 * model_.block.size() + 2; turn++) {
      if (!aim(turn > 0) || !searchLine() || spent()) break;
      model_.measure();
    }
    return true;
  }

 private:
  /** The work after which one move ends, so that other moves get their turns. */
  static constexpr int MOST_WORK = 300'000;
  /** Newton steps back onto the constraints, before a point is given up. */
  static constexpr int MOST_CORRECTIONS = 8;
  /** How often the line search shrinks or grows its step, and by what factor. */
  static constexpr int MOST_RESIZINGS = 12;
  static constexpr double RESIZING = 3;
  /** Its gains come seldom and are large, which its rate of success understates. */
  static constexpr double LEAST_SHARE = 0.2;
  /** The scaled length of a step: at first, at least when a move starts, and at least within one. */
  static constexpr double FIRST_REACH = 0.01;
  static constexpr double LEAST_OPENING_REACH = 1e-5;
  static constexpr double LEAST_REACH = 1e-14;
  /** A Newton step that comes no nearer is divided by this, for up to so many tries. */
  static constexpr double DAMPING = 4;
  static constexpr int MOST_DAMPINGS = 4;

  struct Sample {
    double distance;
    double cost;
  };

  double violation() const { return penalties_.nextViolation; }

  /** All the floats if they are few, or else some that meet in expressions. */
  void chooseBlock() {
    IndexSet& block = model_.block;
    block.clear();
    if (sizeOf(floats_) <= MOST_FLOATS && random_.below(4) > 0) {
      for (const int variable : floats_) block.add(variable);
      return;
    }
    block.add(floats_[random_.below(sizeOf(floats_))]);
    for (int tries = 2 * random_.scaleFree(MOST_FLOATS); tries > 0 && block.size() < MOST_FLOATS; tries--) {
      int node = program_.variables.node[block[random_.below(block.size())]];
      for (int steps = 1 + random_.below(4); steps > 0; steps--)
        node = std::max(node, anyUserOf(nodes_, node, random_));
      if (!projection_.trace(node, 0) || opOf(nodes_, projection_.node) != Op::Variable) continue;
      if (program_.variables.continuous[recordOf(nodes_, projection_.node)] != 0)
        block.add(recordOf(nodes_, projection_.node));
    }
  }

  /** A damped Newton step towards the constraints. False, and undone, if it comes no nearer. */
  bool approach() {
    const double before = violation();
    Point step{};
    model_.read(origin_);
    model_.project(step);
    for (int tries = 0; tries < MOST_DAMPINGS; tries++) {
      model_.advance(step);
      if (violation() < before) return true;
      model_.write(origin_);
      for (double& part : step) part /= DAMPING;
    }
    return false;
  }

  /** False where no direction leads down. */
  bool aim(bool conjugate) {
    const int size = model_.block.size();
    const double steepness = std::sqrt(model_.dot(model_.gradient, model_.gradient));
    if (!(steepness > 0 && steepness < INF)) return false;
    Point step{};
    for (int j = 0; j < size; j++) step[j] = -model_.gradient[j] * reach_ / steepness;
    model_.project(step);
    for (double& part : step) part *= steepness / reach_;
    const double ratio = (model_.dot(step, step) - model_.dot(step, downhill_)) / model_.dot(downhill_, downhill_);
    const bool keeps = conjugate && ratio > 0 && ratio < INF;
    for (int j = 0; j < size; j++) direction_[j] = step[j] + (keeps ? ratio * direction_[j] : 0);
    downhill_ = step;
    if (model_.dot(direction_, model_.gradient) >= 0) direction_ = step;
    return model_.dot(direction_, direction_) > 0;
  }

  /** Brackets the lowest point along the direction, and tries the vertex of the parabola through the bracket. */
  bool searchLine() {
    const double start = bestCost_;
    model_.read(origin_);
    best_ = origin_;
    Sample a{0, start};
    Sample b = trial(reach_);
    Sample c{RESIZING * reach_, INF};
    const bool growing = b.cost < start;
    for (int tries = 0; tries < MOST_RESIZINGS && !(b.cost < start); tries++) {
      c = b;
      b = trial(b.distance / RESIZING);
    }
    for (int tries = 0; growing && tries < MOST_RESIZINGS; tries++) {
      c = trial(RESIZING * b.distance);
      if (!(c.cost < b.cost)) break;
      a = b;
      b = c;
    }
    const double left = (b.distance - a.distance) * (b.cost - c.cost);
    const double right = (b.distance - c.distance) * (b.cost - a.cost);
    const double vertex =
        b.distance - ((b.distance - a.distance) * left - (b.distance - c.distance) * right) / (2 * (left - right));
    if (b.cost < start && vertex > a.distance && vertex < c.distance) trial(vertex);
    model_.write(best_);
    reach_ = std::clamp(b.distance, LEAST_REACH, 1.0);
    return bestCost_ < start;
  }

  /** The cost of going that far and back onto the constraints; infinite if that fails. */
  Sample trial(double distance) {
    if (budget_.isLate()) return {distance, INF};
    const double factor = distance / std::sqrt(model_.dot(direction_, direction_));
    model_.write(origin_, !program_.constraints.node.empty());
    Point step{};
    for (int j = 0; j < model_.block.size(); j++) step[j] = factor * direction_[j];
    model_.project(step);
    model_.advance(step);
    double before = INF;
    for (int tries = 0; violation() > allowed_; tries++) {
      if (tries == MOST_CORRECTIONS || !(violation() < before)) return {distance, INF};
      before = violation();
      step = {};
      model_.project(step);
      model_.advance(step);
    }
    const double cost = evaluator_.objectiveCost();
    if (cost < bestCost_) {
      bestCost_ = cost;
      model_.read(best_);
    }
    return {distance, cost};
  }

  Random& random_;
  Penalties& penalties_;
  Evaluator& evaluator_;
  Budget& budget_;
  std::vector<int> floats_;
  Linearisation model_;
  ViolationProjection projection_;
  Point origin_{};
  Point best_{};
  Point direction_{};
  Point downhill_{};
  /** The length of the last step that paid. */
  double reach_ = FIRST_REACH;
  double bestCost_ = 0;
  /** No trial may break the constraints more than this. */
  double allowed_ = 0;
};

}  // namespace scree
