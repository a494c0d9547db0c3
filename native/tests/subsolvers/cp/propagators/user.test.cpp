#include "subsolvers/cp/propagators/user.hpp"

#include "subsolvers/cp/propagators/fixture.hpp"

namespace scree::cp_test {

/** Its user keeps the first view below the second. */
class OrderingHost final : public Host {
 public:
  OrderingHost() { buffer = room_; }

  double respond(Request /*request*/, int /*subject*/, int /*length*/) override {
    buffer[3] = std::min(buffer[3], buffer[5] - 1);
    buffer[4] = std::max(buffer[4], buffer[2] + 1);
    return buffer[2] <= buffer[3] ? 1 : 0;
  }

 private:
  std::vector<double> room_ = std::vector<double>(6);
};

TEST_CASE("what a user's propagator finds is set, and explained by the bounds that it saw") {
  OrderingHost host;
  const auto create = [&](const Formula& formula, Trail& trail) {
    return std::make_unique<UserPropagator>(formula, 0, trail, host);
  };
  const Box domains(2, {0, 9});
  const auto holds = [](const Values& x) { return x[0] + 2 < 12 - x[1]; };
  Constraint{create, domains, {constant(7), view(0, 2), negated(1, 12)}, solutionsIn(domains, holds)}.checkAtRandom(
      true);
}

}  // namespace scree::cp_test
