// A route that a move would make, as a few segments of the present routes. It is priced by concatenation (Vidal,
// Crainic, Gendreau and Prins 2013): lengths and loads come from the sums along the present routes, and times from the
// duration segments of their starts and ends. Other segments are looked into stop by stop.
//
// `bound` never gives more than `finish`, so most proposals are dropped before they are timed. The sums of the routes
// that it reads must be current. It does not price pickups and deliveries that are out of order or apart.

#pragma once

#include <array>

#include "subsolvers/routing/routes.hpp"

namespace scree {

class RouteProposal {
 public:
  double cost = 0;
  double excess = 0;
  int count = 0;

  explicit RouteProposal(Routes& routes) : routes_(routes) {}

  RouteProposal& begin(const Route& route) {
    vehicle_ = route.vehicle;
    segmentCount_ = count = 0;
    return *this;
  }

  /** Appends the stops from `from` up to but excluding `to`. */
  RouteProposal& add(const Route& source, int from, int to, bool reversed = false) {
    if (from >= to) return *this;
    const int first = source.stops[from];
    const int last = source.stops[to - 1];
    segments_[segmentCount_++] = {
        &source, from, to, reversed ? last : first, reversed ? first : last, reversed && to - from > 1};
    count += to - from;
    return *this;
  }

  RouteProposal& add(int stop) {
    segments_[segmentCount_++] = {nullptr, 0, 1, stop, stop, false};
    count++;
    return *this;
  }

  /** Prices all but the times and the peak loads, which can only add to it. */
  double bound() {
    cost = excess = 0;
    if (count == 0) return 0;
    const program::VehicleType& type = vehicle_->type;
    const std::vector<Visit>& visits = routes_.visits;
    const int first = segments_[0].first;
    const int last = segments_[segmentCount_ - 1].last;
    double length = 0;
    for (int k = 0; k < segmentCount_; k++) {
      Segment& segment = segments_[k];
      segment.legIn = k == 0 ? 0 : routes_.legs(segments_[k - 1].last, segment.first);
      length += segment.legIn;
      if (segment.reversed && !routes_.routing.symmetric) {
        for (int i = 1; i < segment.to - segment.from; i++) length += routes_.legs(segment.at(i - 1), segment.at(i));
      } else if (segment.source != nullptr) {
        length += (visits[segment.last].length - visits[segment.first].length) * (segment.reversed ? -1 : 1);
      }
      cost += sumOver(segment, type.visits, [&](int stop) { return visits[stop].visits; });
    }
    cost += type.starts[first] + type.rate * length + type.ends[last];
    for (int index = 0; index < sizeOf(type.limits); index++) {
      const auto upTo = [&](int stop) { return routes_.amounts[index * routes_.size + stop]; };
      double load = 0;
      for (int k = 0; k < segmentCount_; k++) load += sumOver(segments_[k], type.limits[index].amounts, upTo);
      excess += vehicle_->overload(index, load, first, last, length);
    }
    routes_.work += 12 * segmentCount_;
    return cost + routes_.price * excess;
  }

  /** Prices the rest, after `bound`. Past `most`, the answer may be only a bound too. */
  double finish(double most) {
    if (count > 0 && vehicle_->timing != nullptr) {
      const DurationSegment whole = times();
      excess += vehicle_->overtime(whole, segments_[0].first, segments_[segmentCount_ - 1].last);
      if (vehicle_->leastPrice < INF && over(whole.warp) > 0) {
        const double least = cost + routes_.price * excess + warpPrice(routes_, *vehicle_) * whole.warp;
        if (least > most) return least;
        vehicle_->addLateness(stops(), cost, excess);
      }
    }
    if (vehicle_->running && cost + routes_.price * excess <= most) excess += vehicle_->peakExcess(stops());
    return cost + routes_.price * excess;
  }

  Ints stops() {
    stops_.clear();
    for (int k = 0; k < segmentCount_; k++) {
      for (int i = 0; i < segments_[k].to - segments_[k].from; i++) stops_.push_back(segments_[k].at(i));
    }
    routes_.work += 4 * count;
    return stops_;
  }

  /** The least that a unit of time warp costs. */
  static double warpPrice(const Routes& routes, const Vehicle& vehicle) {
    return std::min(vehicle.leastPrice, routes.price * vehicle.timeUnit);
  }

 private:
  /** Inserting a pickup and its delivery takes the most: those two, and three parts of the route. */
  static constexpr int MOST_SEGMENTS = 5;

  struct Segment {
    /** Null for a lone stop. */
    const Route* source;
    int from;
    int to;
    int first;
    int last;
    bool reversed;
    double legIn = 0;

    int at(int offset) const {
      return source == nullptr ? first : source->stops[reversed ? to - 1 - offset : from + offset];
    }
  };

  bool hasSameVehicle(const Segment& segment) const {
    return segment.source != nullptr && segment.source->vehicle == vehicle_;
  }

  template <typename UpTo>
  double sumOver(const Segment& segment, Doubles terms, UpTo upTo) const {
    if (hasSameVehicle(segment)) {
      const int low = segment.reversed ? segment.last : segment.first;
      return upTo(segment.reversed ? segment.first : segment.last) - upTo(low) + terms[low];
    }
    double sum = 0;
    for (int i = 0; i < segment.to - segment.from; i++) sum += terms[segment.at(i)];
    return sum;
  }

  DurationSegment times() {
    const Vehicle& vehicle = *vehicle_;
    DurationSegment whole = vehicle.departure(segments_[0].first);
    for (int k = 0; k < segmentCount_; k++) {
      const Segment& segment = segments_[k];
      const double gap = k == 0 ? 0 : vehicle.gap(segments_[k - 1].last, segment.first, segment.legIn);
      const bool known = hasSameVehicle(segment) && !segment.reversed;
      routes_.work += 15;
      if (known && k == segmentCount_ - 1 && segment.to == segment.source->count())
        return whole.then(gap, routes_.tails[segment.first]);
      if (known && k == 0 && segment.from == 0) {
        whole = routes_.heads[segment.last];
        continue;
      }
      whole = whole.then(gap, vehicle.visit(segment.first));
      for (int i = 1; i < segment.to - segment.from; i++) {
        const int from = segment.at(i - 1);
        const int to = segment.at(i);
        whole = whole.then(vehicle.gap(from, to, routes_.legs(from, to)), vehicle.visit(to));
        routes_.work += 15;
      }
    }
    return whole.then(0, vehicle.arrival(segments_[segmentCount_ - 1].last));
  }

  Routes& routes_;
  const Vehicle* vehicle_ = nullptr;
  std::array<Segment, MOST_SEGMENTS> segments_{};
  int segmentCount_ = 0;
  std::vector<int> stops_;
};

}  // namespace scree
