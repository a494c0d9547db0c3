#pragma once

#include <deque>
#include <numeric>

#include "subsolvers/routing/routes.hpp"
#include "util/random.hpp"

namespace scree::routing_test {

using Stops = std::vector<int>;

/**
 * Routes with the given stops over a random matrix that keeps the triangle inequality but is not symmetric. Further
 * values up to `size` are in no route. Every second vehicle pays double for its legs.
 */
class Fleet {
 public:
  Random random;
  std::optional<Routes> routes;

  Fleet(const std::vector<Stops>& plan, int size, bool timed, int seed = 1)
      : random(seed, 0), places_(size), partners_(size, -1), pickups_(size) {
    const Doubles never = draw(size, INF, 0);
    const Doubles zeros = draw(size, 0, 0);
    program_.tables.push_back(
        {draw(size * size, 10, 10), program::Metric::Stored, program::Rounding::None, 1, size, size});
    program::VehicleType type{draw(size, 10, 10), zeros, draw(size, 10, 10), 1, {}, {}};
    type.limits.push_back({draw(size, 1, 2), {}, {}, 0, CAPACITY, false});
    const Doubles ready = draw(size, 0, 40);
    if (timed)
      type.timings.push_back(
          {-1, {}, 1, ready, ready, zeros, draw(size, 40, 60), never, never, never, INF, zeros, zeros});
    routing_.vehicleTypes = {type, type};
    routing_.vehicleTypes[1].rate = 2;
    std::iota(places_.begin(), places_.end(), 0);
    for (int value = 0; value < size; value++) {
      for (int rank = 1; rank < size; rank++) neighbours_.push_back((value + rank) % size);
    }
    for (int index = 0; index < sizeOf(plan); index++) {
      program_.collections.emplace_back().maxCount = size;
      types_.push_back(index % 2);
    }
    routing_.collections = Ints(places_).first(plan.size());
    routing_.types = types_;
    routing_.places = places_;
    routing_.neighbours = neighbours_;
    routing_.width = size - 1;
    routing_.absences = never;
    routing_.partners = partners_;
    routing_.pickups = pickups_;
    routes.emplace(program_, routing_, work_).price = 20;
    load(plan);
  }

  void pair(int pickup, int delivery) {
    partners_[pickup] = delivery;
    partners_[delivery] = pickup;
    pickups_[pickup] = 1;
    routes->paired = true;
    load(plan());
  }

  std::vector<Stops> plan() const {
    std::vector<Stops> result;
    for (const Route& route : routes->all) result.push_back(route.stops);
    return result;
  }

  /** What a route would cost with other stops, with its excess at its price, by driving along them. */
  double totalOf(const Route& route, const Stops& stops) const {
    if (stops.empty()) return 0;
    const Vehicle& vehicle = *route.vehicle;
    double cost = vehicle.type.starts[stops.front()] + vehicle.type.ends[stops.back()];
    double load = 0;
    double time = 0;
    double warp = 0;
    for (int i = 0; i < sizeOf(stops); i++) {
      const double leg = i == 0 ? 0 : routes->legs(stops[i - 1], stops[i]);
      cost += vehicle.type.rate * leg;
      load += vehicle.type.limits[0].amounts[stops[i]];
      if (vehicle.timing == nullptr) continue;
      const double arrival = std::max(vehicle.timing->ready[stops[i]], time + leg);
      time = std::min(arrival, vehicle.timing->due[stops[i]]);
      warp += arrival - time;
    }
    return cost + routes->price * (vehicle.units[0] * std::max(0.0, load - CAPACITY) + vehicle.timeUnit * warp);
  }

 private:
  static constexpr double CAPACITY = 10;

  Doubles draw(int count, double least, int range) {
    for (double& number : numbers_.emplace_back(count)) number = least + random.below(range + 1);
    return numbers_.back();
  }

  void load(const std::vector<Stops>& stops) {
    for (Route& route : routes->all) routes->rewrite(route, stops[route.index]);
    routes->keep();
    routes->recount();
  }

  std::deque<std::vector<double>> numbers_;
  std::vector<int> places_;
  std::vector<int> partners_;
  std::vector<int> pickups_;
  std::vector<int> neighbours_;
  std::vector<int> types_;
  Program program_;
  program::Routing routing_;
  std::int64_t work_ = 0;
};

}  // namespace scree::routing_test
