// Puts a stop next to a near neighbour by exchanging two segments, either of which may be empty, reach the end of its
// route or be reversed. That covers relocate, swap, or-opt, 2-opt, 2-opt* and the cross-exchange of Taillard, Badeau,
// Gendreau, Guertin and Potvin (1997). The routes change only once the proposals for them have passed, and no stop is
// gained or lost. Proposals do not price a pickup that is parted from its delivery, so the caller judges the trial
// again.

#pragma once

#include "subsolvers/routing/checks.hpp"
#include "subsolvers/routing/route-proposal.hpp"
#include "util/random.hpp"

namespace scree {

class Exchange {
 public:
  Exchange(Routes& routes, Random& random) : routes_(routes), random_(random), first_(routes), second_(routes) {}

  /** Starts a trial with one such move, if it adds at most `most`. */
  bool attempt(int value, double most) {
    const int width = std::min(routes_.routing.width, NEIGHBOURS);
    const Visit& from = routes_.visits[value];
    const Visit& to = routes_.visits[routes_.neighboursOf(value)[random_.below(1 + random_.below(width))]];
    routes_.work += 15;
    if (from.route < 0 || to.route < 0) return false;
    Route& a = routes_.all[from.route];
    Route& b = routes_.all[to.route];
    if (a.frozen || b.frozen) return false;
    if (&a == &b) return within(a, from.position, to.position, most);
    proposeBetween(a, from.position, b, to.position);
    return applyBoth(a, b, most);
  }

  /** Gives a stop's route, or its part from that stop on, to an empty vehicle, or swaps the routes of two vehicles. */
  bool changeVehicle(int value, double most) {
    const Visit& visit = routes_.visits[value];
    const IndexSet& emptyRoutes = routes_.emptyRoutes[random_.below(sizeOf(routes_.emptyRoutes))];
    if (visit.route < 0) return false;
    Route& a = routes_.all[visit.route];
    Route& b =
        routes_.all[!emptyRoutes.empty() && random_.coin() ? emptyRoutes[0] : random_.below(sizeOf(routes_.all))];
    if (a.frozen || b.frozen || &a == &b) return false;
    const int cut = b.count() == 0 && random_.coin() ? visit.position : 0;
    first_.begin(a).add(a, 0, cut).add(b, 0, b.count());
    second_.begin(b).add(a, cut, a.count());
    return applyBoth(a, b, most);
  }

 private:
  /** A stop is put next to one of so many neighbours, mostly a near one. More reach further, but fail more often. */
  static constexpr int NEIGHBOURS = 20;
  /** The most stops in a segment that is not a route's end. Longer ones rarely fit, and take longer to time. */
  static constexpr int LONGEST_SEGMENT = 7;

  bool within(Route& route, int i, int j, double most) {
    const int count = route.count();
    const std::uint32_t bits = random_.bits();
    const int side = static_cast<int>(bits & 1U);
    first_.begin(route);
    if ((bits & 2U) != 0) {
      const int from = std::min(i, j) + side;
      const int to = std::max(i, j) + side;
      if (to - from < 2) return false;
      first_.add(route, 0, from).add(route, from, to, true).add(route, to, count);
    } else {
      const bool reversed = (bits & 4U) != 0;
      const int length = random_.scaleFree(LONGEST_SEGMENT);
      const int from = (side != 0) != reversed ? i : i + 1 - length;
      const int to = from + length;
      const int gap = j + side;
      if (from < 0 || to > count || (gap >= from && gap <= to)) return false;
      if (gap < from)
        first_.add(route, 0, gap).add(route, from, to, reversed).add(route, gap, from).add(route, to, count);
      else first_.add(route, 0, from).add(route, to, gap).add(route, from, to, reversed).add(route, gap, count);
    }
    const double limit = most + routes_.total(route);
    if (first_.bound() > limit || first_.finish(limit) > limit) return false;
    routes_.rewrite(route, first_.stops());
    if constexpr (CHECKED) checkProposal(routes_, route, first_.cost, first_.excess);
    return true;
  }

  void proposeBetween(const Route& a, int i, const Route& b, int j) {
    const std::uint32_t bits = random_.bits();
    const bool after = (bits & 1U) != 0;
    const bool reversed = (bits & 2U) != 0 && a.vehicle->timing == nullptr;
    const bool tails = (bits & 4U) != 0;
    const int n = a.count();
    const int m = b.count();
    // The segment of a that starts or ends at i goes just after or just before j, in place of a segment of b.
    const int own = tails ? n : random_.scaleFree(LONGEST_SEGMENT);
    const int other = tails ? m : random_.scaleFree(LONGEST_SEGMENT + 1) - 1;
    const int from = after != reversed ? i : std::max(0, i + 1 - own);
    const int to = after != reversed ? std::min(n, i + own) : i + 1;
    const int start = after ? j + 1 : std::max(0, j - other);
    const int end = after ? std::min(m, j + 1 + other) : j;
    first_.begin(a).add(a, 0, from).add(b, start, end, reversed).add(a, to, n);
    second_.begin(b).add(b, 0, start).add(a, from, to, reversed).add(b, end, m);
  }

  bool applyBoth(Route& a, Route& b, double most) {
    if (first_.count < a.minCount || first_.count > a.maxCount) return false;
    if (second_.count < b.minCount || second_.count > b.maxCount) return false;
    const double limit = most + routes_.total(a) + routes_.total(b);
    const double other = second_.bound();
    if (first_.bound() + other > limit) return false;
    const double own = first_.finish(limit - other);
    if (own + other > limit || own + second_.finish(limit - own) > limit) return false;
    // Both are written out before either changes, as each reads both routes.
    const Ints stops = second_.stops();
    routes_.rewrite(a, first_.stops());
    routes_.rewrite(b, stops);
    if constexpr (CHECKED) {
      checkProposal(routes_, a, first_.cost, first_.excess);
      checkProposal(routes_, b, second_.cost, second_.excess);
    }
    return true;
  }

  Routes& routes_;
  Random& random_;
  RouteProposal first_;
  RouteProposal second_;
};

}  // namespace scree
