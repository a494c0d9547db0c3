// The ruin step of SISR (Christiaens and Vanden Berghe 2020). It takes strings of stops out of the routes that pass
// near one value, which frees capacity and time in several routes at one place. Half of the strings are split, and
// leave some stops in their middle. A pickup leaves with its delivery, and frozen routes lose nothing.

#pragma once

#include "subsolvers/routing/recreate.hpp"

namespace scree {

class Ruin {
 public:
  Ruin(Routes& routes, Recreate& recreate, Random& random)
      : routes_(routes), recreate_(recreate), random_(random), taken_(routes.size) {}

  /** `foreign` marks the values that this search must leave alone. */
  void around(int seed, const std::vector<bool>& foreign) {
    const double longest = std::min(LONGEST_STRING, static_cast<double>(routes_.size) / std::max(1, routes_.used));
    int strings = 1 + toInt(random_.fraction() * (4 * REMOVALS / (1 + longest) - 1));
    int absentees = 1 + random_.below(REMOVALS);
    begin();
    const Ints neighbours = routes_.neighboursOf(seed);
    for (int rank = -1; rank < sizeOf(neighbours) && strings > 0; rank++) {
      const int value = rank < 0 ? seed : neighbours[rank];
      if (taken_.has(value) || foreign[value]) continue;
      if (routes_.visits[value].route < 0) {
        if (absentees-- > 0) takeWithPartner(value);
        continue;
      }
      Route& route = routes_.all[routes_.visits[value].route];
      if (route.frozen || (route.touched && (route.count() < LONG_ROUTE || random_.below(REVISIT_ODDS) != 0))) continue;
      takeString(route, routes_.visits[value].position, longest);
      strings--;
    }
    end();
  }

  void everything() {
    begin();
    for (int value = 0; value < routes_.size; value++) {
      const int route = routes_.visits[value].route;
      if (route < 0 || !routes_.all[route].frozen) takeWithPartner(value);
    }
    end();
  }

  void only(int a, int b) {
    begin();
    takeWithPartner(a);
    takeWithPartner(b);
    end();
  }

 private:
  /** The mean number of stops to take out. More reach further, but take longer and are accepted less often. */
  static constexpr int REMOVALS = 10;
  /** The most stops in a string. Longer strings mean that fewer routes are ruined at once. */
  static constexpr double LONGEST_STRING = 10;
  /** A route of so many stops may pass a place several times, so it loses another string at these odds. */
  static constexpr int LONG_ROUTE = 50;
  static constexpr int REVISIT_ODDS = 4;

  void begin() {
    taken_.clear();
    recreate_.unassigned.clear();
  }

  void takeString(const Route& route, int position, double longest) {
    const int count = route.count();
    const int length = std::min(count, 1 + toInt(random_.fraction() * std::min<double>(count, longest)));
    int spared = 0;
    if (length > 1 && length < count && random_.coin()) {
      spared = std::min(count - length, 1 + toInt(LONGEST_STRING * random_.exponential()));
    }
    const int span = length + spared;
    const int lowest = std::max(0, position - span + 1);
    const int from = lowest + random_.below(std::min(position, count - span) - lowest + 1);
    const int split = spared > 0 ? 1 + random_.below(length - 1) : length;
    for (int i = 0; i < length; i++) takeWithPartner(route.stops[from + i + (i < split ? 0 : spared)]);
  }

  void takeWithPartner(int value) {
    const int partner = routes_.routing.partners[value];
    const int other = partner < 0 ? -1 : routes_.visits[partner].route;
    if (other >= 0 && routes_.all[other].frozen) return;
    take(value);
    if (partner >= 0) take(partner);
  }

  void take(int value) {
    if (taken_.has(value)) return;
    taken_.add(value);
    const int route = routes_.visits[value].route;
    recreate_.addUnassigned(value, route < 0);
    if (route >= 0) routes_.touch(routes_.all[route]);
  }

  void end() {
    for (const int value : taken_) routes_.visits[value].route = -1;
    for (const int index : routes_.touched) {
      Route& route = routes_.all[index];
      std::erase_if(route.stops, [&](int stop) { return routes_.visits[stop].route < 0; });
      routes_.refresh(route);
    }
    routes_.work += 100 + 30 * taken_.size();
  }

  Routes& routes_;
  Recreate& recreate_;
  Random& random_;
  IndexSet taken_;
};

}  // namespace scree
