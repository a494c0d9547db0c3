#include "subsolvers/routing/routes.hpp"

#include "graph/values/mean-leg.hpp"

namespace scree {
namespace {

/** A typical leg goes to a neighbour of about this rank. It is the unit of temperatures and prices. */
constexpr int TYPICAL_RANK = 6;

}  // namespace

Routes::Routes(const Program& program, const program::Routing& given, std::int64_t& counter)
    : routing(given), legs(program.tables[given.table], given.places, size), work(counter) {
  for (int value = 0; value < size; value++) paired = paired || routing.partners[value] >= 0;
  const int rank = std::min(TYPICAL_RANK, routing.width);
  double leg = meanLeg(legs, routing.neighbours, routing.width, rank - 1, rank);
  if (leg == 0) leg = 1;
  vehicles.reserve(routing.vehicleTypes.size());
  double rate = 0;
  for (const program::VehicleType& type : routing.vehicleTypes) {
    const Vehicle& vehicle = vehicles.emplace_back(program, type, legs, leg);
    emptyRoutes.emplace_back(sizeOf(routing.collections));
    amounts.resize(std::max(amounts.size(), type.limits.size() * size));
    if (vehicle.timing != nullptr) heads.resize(size);
    const bool timed = type.rate == 0 && vehicle.leastPrice < INF;
    rate += (timed ? vehicle.leastPrice * vehicle.timing->rate : type.rate) / sizeOf(routing.vehicleTypes);
  }
  tails = heads;
  scale = rate > 0 ? rate * leg : leg;
  for (int index = 0; index < sizeOf(routing.collections); index++) {
    const program::Collection& declaration = program.collections[routing.collections[index]];
    Route& route = all.emplace_back();
    route.vehicle = &vehicles[routing.types[index]];
    route.index = index;
    route.minCount = declaration.minCount;
    route.maxCount = declaration.maxCount;
    route.frozen = declaration.pinned;
    route.loads.resize(route.vehicle->units.size());
  }
}

void Routes::touch(Route& route) {
  if (route.touched) return;
  route.touched = true;
  route.oldStops = route.stops;
  route.oldCost = route.cost;
  route.oldExcess = route.excess;
  touched.push_back(route.index);
}

void Routes::rewrite(Route& route, Ints stops) {
  touch(route);
  for (const int stop : route.stops) {
    if (visits[stop].route == route.index) visits[stop].route = -1;
  }
  route.stops.assign(stops.begin(), stops.end());
  refresh(route);
}

void Routes::insert(Route& route, int gap, int value, double change, double excess) {
  touch(route);
  std::vector<int>& stops = route.stops;
  stops.insert(stops.begin() + gap, value);
  if (route.vehicle->sequenced || paired) return refresh(route);
  visits[value].route = route.index;
  if (gap > 0) visits[value].legIn = legs(stops[gap - 1], value);
  if (gap + 1 < route.count()) visits[stops[gap + 1]].legIn = legs(value, stops[gap + 1]);
  for (int index = 0; index < sizeOf(route.loads); index++) {
    route.loads[index] += route.vehicle->type.limits[index].amounts[value];
  }
  route.cost += change;
  route.excess += excess;
}

void Routes::refresh(Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  const program::VehicleType& type = vehicle.type;
  const Ints stops = route.stops;
  route.cost = route.excess = route.pairExcess = route.lateCost = route.lateExcess = 0;
  std::fill(route.loads.begin(), route.loads.end(), 0);
  if (stops.empty()) return;
  Visit visit{route.index};
  for (int i = 0; i < sizeOf(stops); i++) {
    visit.position = i;
    if (i > 0) visit.legIn = legs(stops[i - 1], stops[i]);
    visit.length += visit.legIn;
    visit.visits += type.visits[stops[i]];
    visits[stops[i]] = visit;
  }
  route.cost = type.starts[stops[0]] + visit.visits + type.rate * visit.length + type.ends[stops.back()];
  for (int index = 0; index < sizeOf(route.loads); index++) {
    double load = 0;
    for (const int stop : stops) amounts[index * size + stop] = load += type.limits[index].amounts[stop];
    route.loads[index] = load;
    route.excess += vehicle.overload(index, load, stops[0], stops.back(), visit.length);
  }
  if (vehicle.timing != nullptr) refreshTimes(route);
  route.excess += vehicle.peakExcess(stops);
  for (int i = 0; paired && i < sizeOf(stops); i++) {
    const int partner = routing.partners[stops[i]];
    if (partner < 0) continue;
    const int at = visits[partner].position;
    const bool together = at < sizeOf(stops) && stops[at] == partner;
    if (!together || (at > i) != (routing.pickups[stops[i]] != 0)) route.pairExcess += BROKEN_PAIR;
  }
  route.excess += route.pairExcess;
  work += 20 + (vehicle.timing != nullptr ? 20 : 5) * sizeOf(stops);
}

void Routes::refreshTimes(Route& route) {
  const Vehicle& vehicle = *route.vehicle;
  const Ints stops = route.stops;
  const int last = sizeOf(stops) - 1;
  DurationSegment head = vehicle.departure(stops[0]);
  DurationSegment tail = vehicle.arrival(stops[last]);
  // Both directions in one loop, as neither waits for the other.
  for (int i = 0, j = last; i <= last; i++, j--) {
    const double before = i == 0 ? 0 : vehicle.gap(stops[i - 1], stops[i], visits[stops[i]].legIn);
    const double after = i == 0 ? 0 : vehicle.gap(stops[j], stops[j + 1], visits[stops[j + 1]].legIn);
    heads[stops[i]] = head = head.then(before, vehicle.visit(stops[i]));
    tails[stops[j]] = tail = vehicle.visit(stops[j]).then(after, tail);
  }
  const DurationSegment whole = head.then(0, vehicle.arrival(stops[last]));
  route.lateExcess = vehicle.overtime(whole, stops[0], stops[last]);
  if (vehicle.leastPrice < INF && over(whole.warp) > 0) vehicle.addLateness(stops, route.lateCost, route.lateExcess);
  route.cost += route.lateCost;
  route.excess += route.lateExcess;
}

double Routes::change() const {
  double sum = absenceChange;
  for (const int index : touched) {
    const Route& route = all[index];
    sum += route.cost - route.oldCost + price * (route.excess - route.oldExcess);
  }
  return sum;
}

bool Routes::changed() const {
  return std::any_of(touched.begin(), touched.end(),
                     [&](int index) { return all[index].stops != all[index].oldStops; });
}

void Routes::keep() {
  for (const int index : touched) {
    Route& route = all[index];
    if (!route.vehicle->sequenced) refresh(route);
    cost += route.cost - route.oldCost;
    used += (route.stops.empty() ? 0 : 1) - (route.oldStops.empty() ? 0 : 1);
    infeasible += (route.excess > 0 ? 1 : 0) - (route.oldExcess > 0 ? 1 : 0);
    updateEmptyRoutes(route);
  }
  cost += absenceChange;
  missing += missingChange;
  endTrial();
}

void Routes::undo() {
  for (const int index : touched) {
    for (const int stop : all[index].stops) visits[stop].route = -1;
  }
  for (const int index : touched) {
    all[index].stops.swap(all[index].oldStops);
    refresh(all[index]);
  }
  endTrial();
}

void Routes::recount() {
  cost = 0;
  used = infeasible = missing = 0;
  for (const Route& route : all) {
    cost += route.cost;
    used += route.stops.empty() ? 0 : 1;
    infeasible += route.excess > 0 ? 1 : 0;
    updateEmptyRoutes(route);
  }
  for (int value = 0; value < size; value++) {
    if (visits[value].route >= 0) continue;
    if (routing.absences[value] == INF) missing++;
    else cost += routing.absences[value];
  }
  work += size + sizeOf(all);
}

void Routes::recountTrial() {
  for (const int index : touched) {
    for (const int sign : {1, -1}) {
      for (const int stop : sign > 0 ? all[index].oldStops : all[index].stops) {
        if (routing.absences[stop] == INF) missingChange += sign;
        else absenceChange += sign * routing.absences[stop];
      }
    }
  }
}

void Routes::endTrial() {
  for (const int index : touched) all[index].touched = false;
  touched.clear();
  absenceChange = 0;
  missingChange = 0;
}

void Routes::updateEmptyRoutes(const Route& route) {
  IndexSet& free = emptyRoutes[routing.types[route.index]];
  if (route.stops.empty() && !route.frozen && route.maxCount > 0) free.add(route.index);
  else free.remove(route.index);
}

}  // namespace scree
