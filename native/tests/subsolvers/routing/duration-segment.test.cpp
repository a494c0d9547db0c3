#include "subsolvers/routing/duration-segment.hpp"

#include <doctest/doctest.h>

#include "util/random.hpp"

namespace scree::routing_test {

TEST_CASE("a vehicle leaves as late as it may, and waits for the rest") {
  const DurationSegment segment = DurationSegment{0, 0, 0, 10}.then(5, {0, 0, 30, 40});
  CHECK(segment.duration == 20);
  CHECK(segment.warp == 0);
  CHECK(segment.earliest == 10);
  CHECK(segment.end() == 30);
}

TEST_CASE("duration segments joined from either side give the warp and the end of driving along the stops") {
  Random random(1, 0);
  for (int round = 0; round < 200; round++) {
    std::vector<DurationSegment> stops;
    const double gap = random.below(20);
    double end = -INF;
    double warp = 0;
    for (int i = 0; i < 4; i++) {
      const double ready = random.below(80);
      const double arrival = std::max(ready, end + gap);
      stops.push_back({0, 0, ready, ready + 25});
      end = std::min(arrival, ready + 25);
      warp += arrival - end;
    }
    for (const DurationSegment& whole : {stops[0].then(gap, stops[1]).then(gap, stops[2]).then(gap, stops[3]),
                                         stops[0].then(gap, stops[1].then(gap, stops[2].then(gap, stops[3])))}) {
      CHECK(whole.warp == warp);
      CHECK(whole.end() == end);
    }
  }
}

}  // namespace scree::routing_test
