#pragma once

#include <array>

#include "subsolvers/routing/routes.hpp"

namespace scree {

/** A route that might be, as a few runs of the present ones. Most are priced without looking inside them. */
class RouteProposal {
 public:
  double cost = 0;
  double excess = 0;
  int count = 0;

  explicit RouteProposal(Routes& routes) : routes_(routes) {}

  RouteProposal& begin(const Route& route) {
    vehicle_ = route.vehicle;
    runCount_ = count = 0;
    return *this;
  }

  /** Appends the stops from `from` up to but excluding `to`. */
  RouteProposal& add(const Route& source, int from, int to, bool reversed = false) {
    if (from >= to) return *this;
    const int first = source.stops[from];
    const int last = source.stops[to - 1];
    runs_[runCount_++] = {
        &source, from, to, reversed ? last : first, reversed ? first : last, reversed && to - from > 1};
    count += to - from;
    return *this;
  }

  RouteProposal& add(int stop) {
    runs_[runCount_++] = {nullptr, 0, 1, stop, stop, false};
    count++;
    return *this;
  }

  /** Prices all but the times and the peak loads, which can only add to it. */
  double bound() {
    cost = excess = 0;
    if (count == 0) return 0;
    const program::VehicleType& type = vehicle_->type;
    const std::vector<Visit>& visits = routes_.visits;
    const int first = runs_[0].first;
    const int last = runs_[runCount_ - 1].last;
    double length = 0;
    for (int k = 0; k < runCount_; k++) {
      Run& run = runs_[k];
      run.legIn = k == 0 ? 0 : routes_.legs(runs_[k - 1].last, run.first);
      length += run.legIn;
      if (run.reversed && !routes_.routing.symmetric) {
        for (int i = 1; i < run.to - run.from; i++) length += routes_.legs(run.at(i - 1), run.at(i));
      } else if (run.source != nullptr) {
        length += (visits[run.last].length - visits[run.first].length) * (run.reversed ? -1 : 1);
      }
      cost += sumOver(run, type.visits, [&](int stop) { return visits[stop].visits; });
    }
    cost += type.starts[first] + type.rate * length + type.ends[last];
    for (int index = 0; index < sizeOf(type.limits); index++) {
      const auto upTo = [&](int stop) { return routes_.amounts[index * routes_.size + stop]; };
      double load = 0;
      for (int k = 0; k < runCount_; k++) load += sumOver(runs_[k], type.limits[index].amounts, upTo);
      excess += vehicle_->overload(index, load, first, last, length);
    }
    routes_.work += 12 * runCount_;
    return cost + routes_.price * excess;
  }

  /** Prices the rest, after `bound`. Past `most`, the answer may be only a bound too. */
  double finish(double most) {
    if (count > 0 && vehicle_->timing != nullptr) {
      const DurationSegment whole = times();
      excess += vehicle_->overtime(whole, runs_[0].first, runs_[runCount_ - 1].last);
      if (vehicle_->leastPrice < INF && over(whole.warp) > 0) {
        const double least = cost + routes_.price * excess + warpPrice(routes_, *vehicle_) * whole.warp;
        if (least > most) return least;
        vehicle_->chargeLateness(stops(), cost, excess);
      }
    }
    if (vehicle_->running && cost + routes_.price * excess <= most) excess += vehicle_->peakExcess(stops());
    return cost + routes_.price * excess;
  }

  Ints stops() {
    stops_.clear();
    for (int k = 0; k < runCount_; k++) {
      for (int i = 0; i < runs_[k].to - runs_[k].from; i++) stops_.push_back(runs_[k].at(i));
    }
    routes_.work += 4 * count;
    return stops_;
  }

  /** The least that a unit of time warp costs. */
  static double warpPrice(const Routes& routes, const Vehicle& vehicle) {
    return std::min(vehicle.leastPrice, routes.price * vehicle.timeUnit);
  }

 private:
  struct Run {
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

  bool isOwn(const Run& run) const { return run.source != nullptr && run.source->vehicle == vehicle_; }

  template <typename UpTo>
  double sumOver(const Run& run, Doubles terms, UpTo upTo) const {
    if (isOwn(run)) {
      const int low = run.reversed ? run.last : run.first;
      return upTo(run.reversed ? run.first : run.last) - upTo(low) + terms[low];
    }
    double sum = 0;
    for (int i = 0; i < run.to - run.from; i++) sum += terms[run.at(i)];
    return sum;
  }

  DurationSegment times() {
    const Vehicle& vehicle = *vehicle_;
    DurationSegment sofar = vehicle.departure(runs_[0].first);
    for (int k = 0; k < runCount_; k++) {
      const Run& run = runs_[k];
      const double gap = k == 0 ? 0 : vehicle.gap(runs_[k - 1].last, run.first, run.legIn);
      const bool known = isOwn(run) && !run.reversed;
      routes_.work += 15;
      if (known && k == runCount_ - 1 && run.to == run.source->count())
        return sofar.then(gap, routes_.tails[run.first]);
      if (known && k == 0 && run.from == 0) {
        sofar = routes_.heads[run.last];
        continue;
      }
      sofar = sofar.then(gap, vehicle.visit(run.first));
      for (int i = 1; i < run.to - run.from; i++) {
        const int from = run.at(i - 1);
        const int to = run.at(i);
        sofar = sofar.then(vehicle.gap(from, to, routes_.legs(from, to)), vehicle.visit(to));
        routes_.work += 15;
      }
    }
    return sofar.then(0, vehicle.arrival(runs_[runCount_ - 1].last));
  }

  Routes& routes_;
  const Vehicle* vehicle_ = nullptr;
  std::array<Run, 5> runs_{};
  int runCount_ = 0;
  std::vector<int> stops_;
};

}  // namespace scree
