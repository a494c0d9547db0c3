#pragma once

#include "graph/values/legs.hpp"
#include "subsolvers/tsp/two-level-list.hpp"
#include "util/assert.hpp"

namespace scree {

/** For debug builds: a tour's length, leg by leg. It also checks that the links make one tour through all cities. */
inline double checkedLength(const TwoLevelList& tour, const Legs& legs, int size) {
  double length = 0;
  bool linked = true;
  for (int city = 0, count = 1; count <= size; count++) {
    const int next = tour.next(city);
    linked = linked && tour.step(next, 0) == city && (next == 0) == (count == size);
    length += legs(city, next);
    city = next;
  }
  assertThat(linked, "the cities make one tour");
  return length;
}

}  // namespace scree
