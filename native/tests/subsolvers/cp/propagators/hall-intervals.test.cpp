#include "subsolvers/cp/propagators/hall-intervals.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

TEST_CASE("Hall intervals agree with brute force, and leave only bounds that some solution has") {
  differentViews<HallIntervals>().checkAtRandom(true);
}

}  // namespace scree::cp_test
