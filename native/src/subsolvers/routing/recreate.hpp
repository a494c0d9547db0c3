// The recreate step of SISR (Christiaens and Vanden Berghe 2020). It sorts the values that a ruin has taken out by a
// random rule, and gives each its cheapest place, or leaves it out if that costs less. It gives up as soon as the cost
// so far, with an estimate of the least that the other values will add, is more than the trial may cost.

#pragma once

#include "subsolvers/routing/insertion.hpp"

namespace scree {

class Recreate {
 public:
  /** The values that are still to be placed or left out. A pickup stands for its delivery too. */
  std::vector<int> unassigned;

  Recreate(Routes& routes, Random& random) : routes_(routes), random_(random), insertion_(routes, random) {
    const program::Routing& routing = routes.routing;
    const program::VehicleType& type = routing.vehicleTypes[0];
    for (int value = 0; value < routes.size; value++) {
      double least = routing.absences[value];
      for (const auto& each : routing.vehicleTypes) least = std::min(least, each.visits[value]);
      leastCosts_.push_back(least);
      depotDistances_.push_back(type.starts[value] + type.ends[value]);
    }
  }

  /** Takes in a value that has just left its route, or with `absent`, that was in none. */
  void addUnassigned(int value, bool absent) {
    const double absence = routes_.routing.absences[value];
    if (absent && absence == INF) routes_.missingChange--;
    else if (absent) routes_.absenceChange -= absence;
    if (routes_.routing.partners[value] < 0 || routes_.routing.pickups[value] != 0) unassigned.push_back(value);
  }

  /** Sorts the unassigned values by one of several rules. The last is placed first. */
  void shuffle() {
    const program::VehicleType& type = routes_.routing.vehicleTypes[0];
    const int rule = random_.below(type.timings.empty() ? UNTIMED_RULES : ALL_RULES);
    if (rule < RANDOM_RULES || (rule < DEMAND_RULES && type.limits.empty())) {
      for (int i = 1; i < sizeOf(unassigned); i++) std::swap(unassigned[i], unassigned[random_.below(i + 1)]);
    } else if (rule < DEMAND_RULES) {
      sortBy(type.limits[0].amounts, 1);
    } else if (rule < UNTIMED_RULES) {
      sortBy(depotDistances_, rule < FAR_RULES ? 1 : -1);
    } else {
      sortBy(rule < DUE_RULES ? type.timings[0].due : type.timings[0].ready, rule % 3 == 0 ? 1 : -1);
    }
  }

  void sortFarthestFirst() { sortBy(depotDistances_, 1); }

  /**
   * Puts them all back, or gives up once the trial must add more than `most`. The first may not go to the route
   * `barred`, and if `opening` it gets an empty one. If `eager`, optional ones go in even at a loss.
   */
  bool run(double most, int barred, bool opening, bool eager) {
    double change = routes_.change();
    for (const int value : unassigned) change += leastCostOf(value);
    for (bool first = true; !unassigned.empty(); first = false) {
      change -= leastCostOf(unassigned.back());
      if (!place(most - change, first ? barred : -1, first && opening, eager)) return false;
      change += placed_;
    }
    return true;
  }

  /** Places the last unassigned value or leaves it out, for less than `most`. False if that cannot be done. */
  bool place(double most, int barred = -1, bool opening = false, bool eager = false) {
    const int value = unassigned.back();
    const int partner = routes_.routing.partners[value];
    const double absence = routes_.routing.absences[value] + (partner < 0 ? 0 : routes_.routing.absences[partner]);
    const double acceptedLoss = eager ? EAGERNESS * routes_.scale * random_.exponential() : 0;
    insertion_.begin(value, std::min(most, opening ? INF : absence + acceptedLoss), barred);
    if (isShort()) {
      insertion_.best = most;
      for (const int index : routes_.touched) {
        if (routes_.all[index].count() < routes_.all[index].minCount) insertion_.tryRoute(index);
      }
    } else {
      if (opening) insertion_.tryEmptyRoutes();
      if (!insertion_.found()) insertion_.tryNear(NEIGHBOURS);
      const bool stuck = insertion_.found() ? insertion_.excess() > 0 && most == INF : most == INF && absence == INF;
      for (int index = 0; stuck && index < sizeOf(routes_.all); index++) insertion_.tryRoute(index);
    }
    unassigned.pop_back();
    placed_ = insertion_.found() ? insertion_.best : absence;
    if (insertion_.found()) insertion_.apply();
    else routes_.absenceChange += absence;
    return placed_ < most;
  }

  /** Puts the last unassigned value in one route. */
  bool placeIn(int route) {
    insertion_.begin(unassigned.back(), INF);
    unassigned.pop_back();
    insertion_.tryRoute(route);
    if (insertion_.found()) insertion_.apply();
    return insertion_.found();
  }

 private:
  /**
   * A value is tried in the routes of this many of its neighbours. More rarely find a better place, and take longer.
   */
  static constexpr int NEIGHBOURS = 24;
  /**
   * In typical legs: the mean loss that an eager insertion accepts. A cluster of optional stops may pay for a detour
   * that no one of them does.
   */
  static constexpr double EAGERNESS = 2;
  /**
   * The rules of sorting, as running totals of their weights. The first four are the paper's: at random, largest demand
   * first, farthest from the depot first and nearest first. With time windows, the ends and the starts of those follow.
   */
  static constexpr int RANDOM_RULES = 4;
  static constexpr int DEMAND_RULES = 8;
  static constexpr int FAR_RULES = 10;
  static constexpr int UNTIMED_RULES = 11;
  static constexpr int DUE_RULES = 14;
  static constexpr int ALL_RULES = 17;

  /** About the least that placing a value or leaving it out can cost, with its partner. */
  double leastCostOf(int value) const {
    const int partner = routes_.routing.partners[value];
    return leastCosts_[value] + (partner < 0 ? 0 : leastCosts_[partner]);
  }

  /** Whether routes that have too few stops need all the values that are left. */
  bool isShort() const {
    if (!bounded_) return false;
    int shortage = 0;
    for (const int index : routes_.touched)
      shortage += std::max(0, routes_.all[index].minCount - routes_.all[index].count());
    return shortage >= sizeOf(unassigned);
  }

  void sortBy(Doubles keys, double sign) {
    std::sort(unassigned.begin(), unassigned.end(),
              [&](int a, int b) { return keys[a] != keys[b] ? sign * keys[a] < sign * keys[b] : a < b; });
  }

  Routes& routes_;
  Random& random_;
  Insertion insertion_;
  std::vector<double> leastCosts_;
  std::vector<double> depotDistances_;
  bool bounded_ =
      std::any_of(routes_.all.begin(), routes_.all.end(), [](const Route& route) { return route.minCount > 0; });
  /** What the last call of `place` added. */
  double placed_ = 0;
};

}  // namespace scree
