#pragma once

#include "subsolvers/routing/insertion.hpp"

namespace scree {

/** Puts loose values back one by one, each in its cheapest place (Christiaens and Vanden Berghe 2020). */
class Recreate {
 public:
  /** Values in no route whose absence the trial does not pay for. A pickup stands for its delivery too. */
  std::vector<int> loose;

  Recreate(Routes& routes, Random& random) : routes_(routes), random_(random), insertion_(routes, random) {
    const program::Routing& routing = routes.routing;
    const program::VehicleType& type = routing.vehicleTypes[0];
    for (int value = 0; value < routes.size; value++) {
      double floor = routing.absences[value];
      for (const auto& each : routing.vehicleTypes) floor = std::min(floor, each.visits[value]);
      floors_.push_back(floor);
      remoteness_.push_back(type.starts[value] + type.ends[value]);
    }
  }

  /** Takes in a value that has just left its route, or with `absent`, that was in none. */
  void loosen(int value, bool absent) {
    const double absence = routes_.routing.absences[value];
    if (absent && absence == INF) routes_.missingChange--;
    else if (absent) routes_.absenceChange -= absence;
    if (routes_.routing.partners[value] < 0 || routes_.routing.pickups[value] != 0) loose.push_back(value);
  }

  /** Sorts the loose values by one of several rules. The last goes back first. */
  void shuffle() {
    const program::VehicleType& type = routes_.routing.vehicleTypes[0];
    const int rule = random_.below(type.timings.empty() ? 11 : 17);
    if (rule < 4 || (rule < 8 && type.limits.empty())) {
      for (int i = 1; i < sizeOf(loose); i++) std::swap(loose[i], loose[random_.below(i + 1)]);
    } else if (rule < 8) {
      sortBy(type.limits[0].amounts, 1);
    } else if (rule < 11) {
      sortBy(remoteness_, rule < 10 ? 1 : -1);
    } else {
      sortBy(rule < 14 ? type.timings[0].due : type.timings[0].ready, rule % 3 == 0 ? 1 : -1);
    }
  }

  void sortFarthestFirst() { sortBy(remoteness_, 1); }

  /**
   * Puts them all back, or gives up once the trial must add more than `most`. The first may not go to the route
   * `barred`, and if `opening` it gets an empty one. If `eager`, optional ones go in even at a loss.
   */
  bool run(double most, int barred, bool opening, bool eager) {
    double change = routes_.change();
    for (const int value : loose) change += floorOf(value);
    for (bool first = true; !loose.empty(); first = false) {
      change -= floorOf(loose.back());
      if (!place(most - change, first ? barred : -1, first && opening, eager)) return false;
      change += placed_;
    }
    return true;
  }

  /** Settles the last loose value for less than `most`. False if that cannot be done. */
  bool place(double most, int barred = -1, bool opening = false, bool eager = false) {
    const int value = loose.back();
    const int partner = routes_.routing.partners[value];
    const double absence = routes_.routing.absences[value] + (partner < 0 ? 0 : routes_.routing.absences[partner]);
    const double goodwill = eager ? EAGERNESS * routes_.scale * random_.exponential() : 0;
    insertion_.begin(value, std::min(most, opening ? INF : absence + goodwill), barred);
    if (isShort()) {
      insertion_.best = most;
      for (const int index : routes_.touched) {
        if (routes_.all[index].count() < routes_.all[index].minCount) insertion_.tryRoute(index);
      }
    } else {
      if (opening) insertion_.trySpares();
      if (!insertion_.found()) insertion_.tryNear(NEIGHBOURS);
      const bool stuck = insertion_.found() ? insertion_.excess() > 0 && most == INF : most == INF && absence == INF;
      for (int index = 0; stuck && index < sizeOf(routes_.all); index++) insertion_.tryRoute(index);
    }
    loose.pop_back();
    placed_ = insertion_.found() ? insertion_.best : absence;
    if (insertion_.found()) insertion_.apply();
    else routes_.absenceChange += absence;
    return placed_ < most;
  }

  /** Puts the last loose value in one route. */
  bool placeIn(int route) {
    insertion_.begin(loose.back(), INF);
    loose.pop_back();
    insertion_.tryRoute(route);
    if (insertion_.found()) insertion_.apply();
    return insertion_.found();
  }

 private:
  /** A value is tried in the routes of this many of its neighbours. */
  static constexpr int NEIGHBOURS = 24;
  /** In typical legs. A cluster of optional visits may pay for a detour that no one of them does. */
  static constexpr double EAGERNESS = 2;

  /** About the least that settling a value can cost. */
  double floorOf(int value) const {
    const int partner = routes_.routing.partners[value];
    return floors_[value] + (partner < 0 ? 0 : floors_[partner]);
  }

  /** Whether routes that have too few stops need all that is still loose. */
  bool isShort() const {
    if (!bounded_) return false;
    int shortage = 0;
    for (const int index : routes_.touched)
      shortage += std::max(0, routes_.all[index].minCount - routes_.all[index].count());
    return shortage >= sizeOf(loose);
  }

  void sortBy(Doubles keys, double sign) {
    std::sort(loose.begin(), loose.end(),
              [&](int a, int b) { return keys[a] != keys[b] ? sign * keys[a] < sign * keys[b] : a < b; });
  }

  Routes& routes_;
  Random& random_;
  Insertion insertion_;
  std::vector<double> floors_;
  std::vector<double> remoteness_;
  bool bounded_ =
      std::any_of(routes_.all.begin(), routes_.all.end(), [](const Route& route) { return route.minCount > 0; });
  /** What the value that was settled last added. */
  double placed_ = 0;
};

}  // namespace scree
