// What debug builds check of the routes. It is all computed from the stops alone, and counts no work.

#pragma once

#include "subsolvers/routing/routes.hpp"
#include "util/assert.hpp"

namespace scree {

/** A route's cost and excess, from its stops. */
struct Recount {
  /** Times (such as seconds since 1970) and priced excesses can dwarf costs. Only this share of them widens a
   * tolerance. */
  static constexpr double ROUNDING_SHARE = 1e-5;

  double cost = 0;
  double excess = 0;
  /** The part of the excess that is due to pickups and deliveries that are out of order or apart. */
  double pairExcess = 0;
  /** The size of the numbers that the cost and the excess come from. */
  double costScale = 1;
  double excessScale = 1;

  Recount() = default;

  Recount(const Routes& routes, const Route& route) {
    const Ints stops = route.stops;
    if (stops.empty()) return;
    const Vehicle& vehicle = *route.vehicle;
    const program::VehicleType& type = vehicle.type;
    const int first = stops.front();
    const int last = stops.back();
    const auto legTo = [&](int i) { return i == 0 ? 0 : routes.legs(stops[i - 1], stops[i]); };
    const auto sumOf = [&](Doubles terms) {
      double sum = 0;
      for (const int stop : stops) sum += terms[stop];
      return sum;
    };
    double length = 0;
    for (int i = 0; i < sizeOf(stops); i++) {
      length += legTo(i);
      const int partner = routes.routing.partners[stops[i]];
      const Ints side = routes.routing.pickups[stops[i]] != 0 ? stops.subspan(i) : stops.first(i);
      if (partner >= 0 && std::find(side.begin(), side.end(), partner) == side.end()) pairExcess += BROKEN_PAIR;
    }
    cost = type.starts[first] + sumOf(type.visits) + type.rate * length + type.ends[last];
    excess = pairExcess + vehicle.peakExcess(stops);
    for (int index = 0; index < sizeOf(type.limits); index++)
      excess += vehicle.overload(index, sumOf(type.limits[index].amounts), first, last, length);
    double time = 0;
    if (vehicle.timing != nullptr) {
      DurationSegment whole = vehicle.departure(first);
      for (int i = 0; i < sizeOf(stops); i++)
        whole = whole.then(i == 0 ? 0 : vehicle.gap(stops[i - 1], stops[i], legTo(i)), vehicle.visit(stops[i]));
      whole = whole.then(0, vehicle.arrival(last));
      excess += vehicle.overtime(whole, first, last);
      if (vehicle.leastPrice < INF && over(whole.warp) > 0) vehicle.addLateness(stops, cost, excess);
      time = std::isfinite(whole.end()) ? ROUNDING_SHARE * std::abs(whole.end()) : 0;
    }
    costScale = std::abs(cost) + (vehicle.leastPrice < INF ? vehicle.leastPrice * time : 0);
    excessScale = excess + vehicle.timeUnit * time;
  }
};

/** A route that has just got a proposal's stops must cost what that said. Proposals do not price broken pairs. */
inline void checkProposal(const Routes& routes, const Route& route, double cost, double excess) {
  const Recount real(routes, route);
  assertClose(cost, real.cost, "a proposed route's cost", real.costScale);
  assertClose(excess, real.excess - real.pairExcess, "a proposed route's excess", real.excessScale);
}

/** An insertion must have added `change` in all, and `excess` to the excess, of a route that was as in `before`. */
inline void checkInsertion(const Routes& routes, const Route& route, const Recount& before, double change,
                           double excess) {
  const Recount after(routes, route);
  const double excessScale = before.excessScale + after.excessScale;
  assertClose(excess, after.excess - before.excess, "an insertion's excess", excessScale);
  // The predicted cost was taken out of a total that also held the excess at its price.
  const double scale = before.costScale + after.costScale + Recount::ROUNDING_SHARE * routes.price * excessScale;
  assertClose(change - routes.price * excess, after.cost - before.cost, "an insertion's cost", scale);
}

/** Between trials, all that the routes keep up to date must follow from their stops. */
inline void checkRoutes(const Routes& routes) {
  std::vector<int> seen(routes.size);
  double cost = 0;
  double scale = 0;
  int used = 0;
  int infeasible = 0;
  int missing = 0;
  bool placed = true;
  for (const Route& route : routes.all) {
    const Recount real(routes, route);
    assertClose(route.cost, real.cost, "a route's cost", real.costScale);
    assertClose(route.excess, real.excess, "a route's excess", real.excessScale);
    for (int i = 0; i < route.count(); i++) {
      const Visit& visit = routes.visits[route.stops[i]];
      placed = seen[route.stops[i]]++ == 0 && visit.route == route.index && visit.position == i && placed;
    }
    cost += route.cost;
    scale += real.costScale;
    used += route.count() > 0 ? 1 : 0;
    infeasible += route.excess > 0 ? 1 : 0;
  }
  assertThat(placed, "each stop is in one route, and knows its place");
  for (int value = 0; value < routes.size; value++) {
    if (seen[value] != 0) continue;
    assertThat(routes.visits[value].route < 0, "a value in no route knows that");
    if (routes.routing.absences[value] == INF) missing++;
    else cost += routes.routing.absences[value];
  }
  assertClose(routes.cost, cost, "the cost of all routes", scale);
  assertThat(routes.used == used && routes.infeasible == infeasible && routes.missing == missing,
             "the routes' counts are right");
}

}  // namespace scree
