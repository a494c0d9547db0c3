#pragma once

#include <optional>

#include "graph/values/legs.hpp"
#include "subsolvers/routing/duration-segment.hpp"

namespace scree {

/** A kind of vehicle, with what follows from its description. Excesses are counted in typical legs. */
class Vehicle {
 public:
  const program::VehicleType& type;
  const program::Timing* timing = type.timings.empty() ? nullptr : type.timings.data();
  /** By limit, and for time: the excess that one unit too many makes. */
  std::vector<double> units;
  double timeUnit = 0;
  /** The least that a unit of lateness costs; infinite if all lateness is forbidden. */
  double leastPrice = INF;
  /** Whether some limit holds all along the route, and whether any rule depends on the order of the stops. */
  bool running = false;
  bool sequenced = timing != nullptr;

  /** `typicalLeg` is in the units of the routing's legs. */
  Vehicle(const Program& program, const program::VehicleType& given, const Legs& legs, double typicalLeg)
      : type(given), legs_(legs) {
    const int size = sizeOf(type.visits);
    for (const program::Limit& limit : type.limits) {
      double total = 0;
      for (const double amount : limit.amounts) total += std::abs(amount);
      const double typical = total / size + limit.rate * typicalLeg;
      units.push_back(limit.capacity > 0 && typical > 0 ? 1 / typical : 1);
      running = running || limit.running;
      sequenced = sequenced || limit.running || !limit.starts.empty();
    }
    if (timing == nullptr) return;
    if (timing->table >= 0) timeLegs_.emplace(program.tables[timing->table], timing->places, size);
    double total = 0;
    for (int value = 0; value < size; value++) {
      total += timing->service[value] + timing->rate * typicalLeg;
      if (timing->due[value] < INF) leastPrice = std::min(leastPrice, timing->prices[value]);
      if (timing->lastDue[value] < INF) leastPrice = std::min(leastPrice, timing->lastPrices[value]);
    }
    timeUnit = total > 0 ? size / total : 1;
  }

  /** From one start of service to the next, given the routing's leg between them. */
  double gap(int from, int to, double leg) const {
    return timing->service[from] + timing->rate * (timeLegs_ ? (*timeLegs_)(from, to) : leg);
  }

  DurationSegment visit(int stop) const {
    const double ready = timing->ready[stop];
    const double late = std::max(0.0, ready - timing->due[stop]);
    return {0, late, late > 0 ? timing->due[stop] : ready, timing->due[stop]};
  }
  DurationSegment departure(int first) const { return {0, 0, timing->firsts[first], INF}; }
  DurationSegment arrival(int last) const { return {0, 0, -INF, timing->lastDue[last]}; }

  /** How far a limit is exceeded by a route with these amounts, ends and legs. */
  double overload(int index, double amount, int first, int last, double length) const {
    const program::Limit& limit = type.limits[index];
    if (!limit.starts.empty()) amount += limit.starts[first] + limit.ends[last] + limit.rate * length;
    return units[index] * over(amount - limit.capacity);
  }

  /** The excess of a whole route's times; where lateness has a price, that of its duration alone. */
  double overtime(const DurationSegment& whole, int first, int last) const {
    double excess = leastPrice == INF ? over(whole.warp) : 0;
    if (timing->longest < INF)
      excess += over(timing->leads[first] + whole.duration + timing->trails[last] - timing->longest);
    return timeUnit * excess;
  }

  /** The excess of the loads on the way, beyond that of the last. */
  double peakExcess(Ints stops) const {
    double excess = 0;
    for (int index = 0; running && index < sizeOf(units); index++) {
      const program::Limit& limit = type.limits[index];
      if (!limit.running) continue;
      double load = 0;
      double peak = 0;
      for (const int stop : stops) peak = std::max(peak, load += limit.amounts[stop]);
      excess += units[index] * (over(peak - limit.capacity) - over(load - limit.capacity));
    }
    return excess;
  }

  /** Lateness that has a price delays the later stops too, unlike time warp, so it is added up stop by stop. */
  void addLateness(Ints stops, double& cost, double& excess) const {
    const auto add = [&](double lateness, double price) {
      if (price == INF) excess += timeUnit * over(lateness);
      else cost += price * over(lateness);
    };
    double time = timing->firsts[stops[0]];
    for (int i = 0; i < sizeOf(stops); i++) {
      const int stop = stops[i];
      if (i > 0) time = std::max(timing->ready[stop], time + gap(stops[i - 1], stop, legs_(stops[i - 1], stop)));
      add(time - timing->due[stop], timing->prices[stop]);
    }
    add(time - timing->lastDue[stops.back()], timing->lastPrices[stops.back()]);
  }

 private:
  const Legs& legs_;
  std::optional<Legs> timeLegs_;
};

}  // namespace scree
