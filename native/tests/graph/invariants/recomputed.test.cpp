#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("an order is the stable one of its keys") {
  ProgramBuilder builder;
  const int keys = builder.add(Op::Array, builder.integers(12, 0, 4), Update::Invariant, 0, 12);
  const int node = builder.add(Op::Order, {keys}, Update::Invariant, 0, 12);
  followEdits(builder.build(), node, [](const State& state) {
    Numbers order;
    for (int key = 0; key <= 4; key++) {
      for (int index = 0; index < 12; index++) {
        if (state.xs[index] == key) order.push_back(index);
      }
    }
    return order;
  });
}

}  // namespace scree::graph_test
