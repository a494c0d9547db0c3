// Finds the cheapest place for a value, or for a pickup and its delivery. It skips a few places at random, so that
// repeated tries differ: greedy insertion with blinks (Christiaens and Vanden Berghe 2020).
//
// `best` is exactly what `apply` adds to the route. Routes and places are ruled out by bounds that take a detour to
// save neither cost nor time. Where legs break the triangle inequality, a cheaper place may thus be missed.

#pragma once

#include "subsolvers/routing/checks.hpp"
#include "subsolvers/routing/route-proposal.hpp"
#include "util/random.hpp"

namespace scree {

class Insertion {
 public:
  /** What the best place so far adds, with the excess at its price. Only cheaper ones are looked at. */
  double best = INF;

  Insertion(Routes& routes, Random& random)
      : routes_(routes), random_(random), proposal_(routes), marks_(routes.all.size()) {}

  bool found() const { return route_ != nullptr; }
  /** What the best place adds to its route's excess. */
  double excess() const { return excess_; }

  /** Starts a search that passes over the route `barred`. */
  void begin(int value, double most, int barred = -1) {
    value_ = value;
    partner_ = routes_.routing.partners[value];
    best = most;
    route_ = nullptr;
    mark_++;
    if (barred >= 0) marks_[barred] = mark_;
  }

  /** Tries the routes of the trial, those of near neighbours, and empty ones. */
  void tryNear(int neighbours) {
    for (int k = 0; k < std::min(sizeOf(routes_.touched), MOST_TOUCHED); k++) tryRoute(routes_.touched[k]);
    for (const int near : routes_.neighboursOf(value_).first(std::min(neighbours, routes_.routing.width))) {
      if (routes_.visits[near].route >= 0) tryRoute(routes_.visits[near].route);
    }
    routes_.work += 2 * neighbours;
    tryEmptyRoutes();
  }

  void tryEmptyRoutes() {
    const int kinds = sizeOf(routes_.emptyRoutes);
    for (int k = 0; k < std::min(kinds, MOST_KINDS); k++) {
      for (const int index : routes_.emptyRoutes[kinds > MOST_KINDS ? random_.below(kinds) : k]) {
        if (routes_.all[index].count() > 0) continue;
        tryRoute(index);
        break;
      }
    }
  }

  void tryRoute(int index) {
    if (marks_[index] == mark_) return;
    marks_[index] = mark_;
    scan(routes_.all[index]);
  }

  /** Makes the best insertion. */
  void apply() {
    Recount before;
    if constexpr (CHECKED) before = Recount(routes_, *route_);
    if (partner_ < 0) routes_.insert(*route_, gap_, value_, best - routes_.price * excess_, excess_);
    else routes_.rewrite(*route_, proposePair(*route_, gap_, secondGap_).stops());
    if constexpr (CHECKED) checkInsertion(routes_, *route_, before, best, excess_);
  }

 private:
  /**
   * The most ruined routes, and the most kinds of empty vehicle, to try. More find better places, but slow each step.
   */
  static constexpr int MOST_TOUCHED = 8;
  static constexpr int MOST_KINDS = 8;
  /** One in this many better places is skipped. Skipping more often gives more variety, and worse insertions. */
  static constexpr int BLINK = 100;

  void scan(Route& route) {
    const int count = route.count();
    if (route.frozen || count + (partner_ < 0 ? 1 : 2) > route.maxCount) return;
    const Vehicle& vehicle = *route.vehicle;
    const program::VehicleType& type = vehicle.type;
    double excess = 0;
    for (int index = 0; index < sizeOf(route.loads); index++) {
      const program::Limit& limit = type.limits[index];
      if (!limit.starts.empty() || limit.running) continue;
      const double room = limit.capacity - route.loads[index];
      excess += vehicle.units[index] * (over(limit.amounts[value_] - room) - over(-room));
    }
    const double base = type.visits[value_] + routes_.price * excess;
    routes_.work += 10;
    if (base >= best && partner_ < 0) return;
    if (vehicle.sequenced || routes_.paired) return scanByProposals(route, base);
    if (count > 0) return scanByLegs(route, base, excess);
    const double change = base + type.starts[value_] + type.ends[value_];
    if (change < best) take(route, 0, change, excess);
  }

  void scanByLegs(Route& route, double base, double excess) {
    const program::VehicleType& type = route.vehicle->type;
    const Ints stops = route.stops;
    const int count = sizeOf(stops);
    routes_.legs.fill(value_, stops, outs_.data());
    const double* ins = routes_.routing.symmetric ? outs_.data() : ins_.data();
    for (int i = 0; i < count && !routes_.routing.symmetric; i++) ins_[i] = routes_.legs(stops[i], value_);
    double least = best - base;
    int chosen = -1;
    const auto offer = [&](int gap, double detour) {
      if (detour >= least || random_.below(BLINK) == 0) return;
      least = detour;
      chosen = gap;
    };
    offer(0, type.starts[value_] - type.starts[stops[0]] + type.rate * outs_[0]);
    offer(count, type.ends[value_] - type.ends[stops.back()] + type.rate * ins[count - 1]);
    for (int gap = 1; gap < count; gap++)
      offer(gap, type.rate * (ins[gap - 1] + outs_[gap] - routes_.visits[stops[gap]].legIn));
    if (chosen >= 0) take(route, chosen, base + least, excess);
    routes_.work += 3 * count;
  }

  /** A lower bound on what a value in a gap adds to the cost of legs and of time. Past `most`, it omits the time. */
  double boundAt(const Route& route, int gap, int value, double most, double& detour) {
    const Vehicle& vehicle = *route.vehicle;
    const program::VehicleType& type = vehicle.type;
    const int before = gap > 0 ? route.stops[gap - 1] : -1;
    const int after = gap < route.count() ? route.stops[gap] : -1;
    const double in = before >= 0 ? routes_.legs(before, value) : 0;
    const double out = after >= 0 ? routes_.legs(value, after) : 0;
    detour = type.rate * (in + out - (before >= 0 && after >= 0 ? routes_.visits[after].legIn : 0));
    if (before < 0) detour += type.starts[value] - (after >= 0 ? type.starts[after] : 0);
    if (after < 0) detour += type.ends[value] - (before >= 0 ? type.ends[before] : 0);
    routes_.work += 10;
    if (vehicle.timing == nullptr || detour >= most) return detour;
    const program::Timing& timing = *vehicle.timing;
    double warp = 0;
    double time = timing.firsts[value];
    if (before >= 0) {
      warp = routes_.heads[before].warp;
      time = std::max(timing.ready[value], routes_.heads[before].end() + vehicle.gap(before, value, in));
    }
    warp += std::max(0.0, time - timing.due[value]);
    if (after >= 0) {
      const DurationSegment& tail = routes_.tails[after];
      warp +=
          tail.warp + std::max(0.0, std::min(time, timing.due[value]) + vehicle.gap(value, after, out) - tail.latest);
    }
    const double late =
        RouteProposal::warpPrice(routes_, vehicle) * over(warp) - route.lateCost - routes_.price * route.lateExcess;
    return detour + std::max(0.0, late);
  }

  void scanByProposals(Route& route, double base) {
    const int count = route.count();
    const program::Timing* timing = route.vehicle->timing;
    int gap = 0;
    int last = count;
    if (timing != nullptr && route.lateCost == 0 && route.lateExcess == 0) {
      // Times rise along a route, so the value's window rules out the gaps near its two ends.
      const double leeway = (best - base) / RouteProposal::warpPrice(routes_, *route.vehicle);
      const double done = timing->ready[value_] + timing->service[value_] - leeway;
      while (gap < count && routes_.tails[route.stops[gap]].latest < done) gap++;
      while (last > gap && routes_.heads[route.stops[last - 1]].end() > timing->due[value_] + leeway) last--;
      routes_.work += 2 * count;
    }
    for (double detour = 0; gap <= last; gap++) {
      if (base + boundAt(route, gap, value_, best - base, detour) >= best) continue;
      if (count > 0 && random_.below(BLINK) == 0) continue;
      if (partner_ < 0)
        evaluate(route, gap, proposal_.begin(route).add(route, 0, gap).add(value_).add(route, gap, count));
      else
        scanDeliveries(route, gap, route.vehicle->type.visits[value_] + route.vehicle->type.visits[partner_] + detour);
    }
  }

  void scanDeliveries(Route& route, int gap, double base) {
    double detour = 0;
    for (int second = gap; second <= route.count(); second++) {
      if (second > gap && base + boundAt(route, second, partner_, best - base, detour) >= best) continue;
      if (evaluate(route, gap, proposePair(route, gap, second))) secondGap_ = second;
    }
  }

  RouteProposal& proposePair(const Route& route, int gap, int second) {
    proposal_.begin(route).add(route, 0, gap).add(value_).add(route, gap, second);
    return proposal_.add(partner_).add(route, second, route.count());
  }

  bool evaluate(Route& route, int gap, RouteProposal& proposal) {
    // A proposal does not price broken pairs, and an insertion mends none.
    const double presentExcess = route.excess - route.pairExcess;
    const double present = route.cost + routes_.price * presentExcess;
    const double most = best + present;
    if (proposal.bound() >= most) return false;
    const double total = proposal.finish(most);
    if (total >= most) return false;
    take(route, gap, total - present, proposal.excess - presentExcess);
    return true;
  }

  void take(Route& route, int gap, double change, double excess) {
    route_ = &route;
    gap_ = gap;
    best = change;
    excess_ = excess;
  }

  Routes& routes_;
  Random& random_;
  RouteProposal proposal_;
  /** By route: the last search that looked at it. */
  std::vector<std::int64_t> marks_;
  std::int64_t mark_ = 0;
  /** The legs between the value and each stop of a route. */
  std::vector<double> ins_ = std::vector<double>(routes_.size);
  std::vector<double> outs_ = ins_;
  int value_ = 0;
  int partner_ = -1;
  Route* route_ = nullptr;
  int gap_ = 0;
  int secondGap_ = 0;
  double excess_ = 0;
};

}  // namespace scree
