// The routing subsolver's own copy of the routes, with their costs and excesses. An excess is how far a route is over
// its limits of load, length and time, counted in typical stops or legs.
//
// Changes are a trial until `keep` or `undo`. Between trials, every sum and total is current. During one, the totals
// are those from before it, and the sums along a route are current only if its vehicle is sequenced. Other routes need
// only their loads and legs to price an insertion, which saves going along them after each.

#pragma once

#include "subsolvers/routing/route.hpp"
#include "util/stack.hpp"

namespace scree {

/** Where a value is, with sums from the start of its route up to it. */
struct Visit {
  int route = -1;
  int position = 0;
  double legIn = 0;
  double length = 0;
  double visits = 0;
};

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
  /** By kind of vehicle: the routes that are empty and not frozen, as of the last trial's end. */
  std::vector<IndexSet> emptyRoutes;
  bool paired = false;
  /** What a unit of excess costs. */
  double price = 1;
  /** Without the trial: the cost, how many routes have stops, how many an excess, and how many values are missed. */
  double cost = 0;
  int used = 0;
  int infeasible = 0;
  int missing = 0;
  /** The trial's routes, and its change of what absences cost and of `missing`. */
  std::vector<int> touched;
  double absenceChange = 0;
  int missingChange = 0;
  std::int64_t& work;

  Routes(const Program& program, const program::Routing& given, std::int64_t& counter);

  Ints neighboursOf(int value) const { return routing.neighbours.subspan(value * routing.width, routing.width); }
  bool feasible() const { return infeasible == 0 && missing == 0; }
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
  /** Works out the totals and the empty routes afresh. */
  void recount();

 private:
  void refreshTimes(Route& route);
  void endTrial();
  void updateEmptyRoutes(const Route& route);
};

}  // namespace scree
