// Sets the price of a unit of excess, so that the search moves along the edge of the feasible region. The price rises
// while more routes have an excess than a target, and falls while fewer do, as in hybrid genetic search (Vidal 2022).
// The target drops to 0 at the end of a round, so that the round ends with a solution.

#pragma once

#include <algorithm>
#include <utility>

#include "subsolvers/routing/routes.hpp"

namespace scree {

class PenaltyManager {
 public:
  explicit PenaltyManager(Routes& routes) : routes_(routes) { routes.price = FORBIDDING_PRICE * routes.scale; }

  /** Whether the price is so high that routes have an excess only because nothing better is known. */
  bool strict() const { return routes_.price > STRICT_PRICE * routes_.scale; }

  /** Counts the routes with an excess. Call it after each move. */
  void observe() { infeasibleSum_ += routes_.infeasible; }

  /** Sets the price from the last `steps` steps. `progress` is that of the round. Unless `relaxed`, it forbids. */
  void review(int steps, double progress, bool relaxed) {
    const double scale = routes_.scale;
    const double target = (1 + INFEASIBLE_SHARE * routes_.used) * std::min(1.0, (1 - progress) / FINAL_SHARE);
    const double ratio = (std::exchange(infeasibleSum_, 0) / steps + SMOOTHING) / (target + SMOOTHING);
    const bool lenient = relaxed && progress < LAST_RELAXED;
    const double least =
        lenient ? LEAST_PRICE * std::max(scale, routes_.cost / routes_.size) : FORBIDDING_PRICE * scale;
    if (routes_.price > FAR_ABOVE * least && ratio < 1) routes_.price = RESTART_ABOVE * least;
    const double next = routes_.price * std::pow(std::clamp(ratio, LEAST_RATIO, MOST_RATIO), ADAPTATION);
    routes_.price = std::max(least, std::min(FORBIDDING_PRICE * scale, next));
  }

 private:
  /** In typical legs: a price that no saving outweighs, and one from which an excess is rarely taken on by choice. */
  static constexpr double FORBIDDING_PRICE = 100000;
  static constexpr double STRICT_PRICE = 100;
  /** The least price, in mean costs of a visit. Near 1 it would pay to overload a few routes and drop the others. */
  static constexpr double LEAST_PRICE = 4;
  /** The target is one route plus this share of all. More crosses between solutions sooner, but meets fewer of them. */
  static constexpr double INFEASIBLE_SHARE = 0.02;
  /** The last share of a round, over which the target drops; and the progress from which the price forbids. */
  static constexpr double FINAL_SHARE = 0.25;
  static constexpr double LAST_RELAXED = 0.98;
  /** Added to both sides of the ratio of infeasible routes to the target, as either may be 0. */
  static constexpr double SMOOTHING = 0.1;
  /** A review multiplies the price by that ratio, within these bounds, to this power. More reacts sooner but swings. */
  static constexpr double LEAST_RATIO = 0.5;
  static constexpr double MOST_RATIO = 4;
  static constexpr double ADAPTATION = 0.05;
  /** In least prices: one far above would take too many reviews to come down, so it restarts lower. */
  static constexpr double FAR_ABOVE = 100;
  static constexpr double RESTART_ABOVE = 10;

  Routes& routes_;
  /** The routes with an excess, added up over the steps since the last review. */
  double infeasibleSum_ = 0;
};

}  // namespace scree
