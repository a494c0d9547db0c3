#pragma once

#include "subsolvers/routing/vehicle.hpp"
#include "util/stack.hpp"

namespace scree {

/** The excess of a pickup or delivery that is out of order, or apart from its partner. */
inline constexpr double BROKEN_PAIR = 1000;

struct Route {
  const Vehicle* vehicle = nullptr;
  int index = 0;
  int minCount = 0;
  int maxCount = 0;
  /** Pinned, or for now another search's. */
  bool frozen = false;
  bool touched = false;
  std::vector<int> stops;
  /** By limit: the amounts added up. */
  std::vector<double> loads;
  double cost = 0;
  double excess = 0;
  /** The parts of those that are due to time. */
  double lateCost = 0;
  double lateExcess = 0;
  /** The part of its excess that is due to pickups and deliveries that are out of order or apart. */
  double pairExcess = 0;
  /** As it was before the trial. */
  std::vector<int> oldStops;
  double oldCost = 0;
  double oldExcess = 0;

  int count() const { return sizeOf(stops); }
};

/** Where a value is, with sums from the start of its route up to it. */
struct Visit {
  int route = -1;
  int position = 0;
  double legIn = 0;
  double length = 0;
  double visits = 0;
};

/**
 * A specialist's own copy of the routes. Changes are a trial until `keep` or `undo`. During one, the
 * sums along a route are current only if its vehicle is sequenced.
 */
class Routes {
 public:
  const program::Routing& routing;
  int size = sizeOf(routing.places);
  Legs legs;
  /** About what it costs to go to a near neighbour. */
  double scale = 1;
  std::vector<Vehicle> vehicles;
  std::vector<Route> all;
  /** By value. `amounts` has a row for each limit, and is summed like a visit. */
  std::vector<Visit> visits{static_cast<std::size_t>(size)};
  std::vector<double> amounts;
  /** By value: its route's times up to it, and from it on. */
  std::vector<DurationSegment> heads;
  std::vector<DurationSegment> tails;
  /** By kind: the routes that are empty and not frozen, as of the last trial's end. */
  std::vector<IndexSet> spares;
  bool paired = false;
  /** What a unit of excess costs. */
  double price = 1;
  /** Without the trial: the cost, how many routes have stops, how many an excess, and how many values are missed. */
  double cost = 0;
  int used = 0;
  int faulty = 0;
  int missing = 0;
  /** The trial's routes, and its change of what absences cost and of `missing`. */
  std::vector<int> touched;
  double absenceChange = 0;
  int missingChange = 0;
  std::int64_t& work;

  Routes(const Program& program, const program::Routing& given, std::int64_t& counter);

  Ints neighboursOf(int value) const { return routing.neighbours.subspan(value * routing.width, routing.width); }
  bool feasible() const { return faulty == 0 && missing == 0; }
  double total(const Route& route) const { return route.cost + price * route.excess; }

  /** Adds a route to the trial. Call it before changing its stops. */
  void touch(Route& route);
  void rewrite(Route& route, Ints stops);
  /** `change` is what it adds to the cost, and `excess` to the excess, of a route that is not sequenced. */
  void insert(Route& route, int gap, int value, double change, double excess);
  /** Works a route out from its stops. */
  void refresh(Route& route);
  /** What the trial adds, with the excess at its price. */
  double change() const;
  bool changed() const;
  void keep();
  void undo();
  /** Works out what a trial of whole routes does to the absences. */
  void recountTrial();
  /** Works out the totals and the spares afresh. */
  void recount();

 private:
  void refreshTimes(Route& route);
  void endTrial();
  void fileSpare(const Route& route);
};

}  // namespace scree
