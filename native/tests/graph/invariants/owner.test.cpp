#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("each value's owner is the first collection that holds it, though they overlap") {
  ProgramBuilder builder;
  const int node = builder.add(Op::Owner, times(4, [&](int) { return builder.list(8); }), Update::Invariant, 0, 8);
  followEdits(builder.build(), node, [](const State& state) {
    Numbers owners(8, -1);
    for (int member = 3; member >= 0; member--) {
      for (const int value : state.lists[member]) owners[value] = member;
    }
    return owners;
  });
}

}  // namespace scree::graph_test
