#include "moves/directed.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a directed move repairs a linear constraint, an element or a position in one step") {
  for (const Op op : {Op::Linear, Op::ListAt, Op::IndexOf}) {
    ProgramBuilder builder;
    const int read = op == Op::Linear ? builder.linear(builder.integers(2, 0, 99), {3, 7})
                                      : builder.add(op, {builder.list(8, 8), builder.constant(2)}, Update::Watch);
    builder.constrain(builder.add(Op::Excess, {builder.constant(5), read}));
    SearchParts parts(builder.build(), Random(1, 0), nullptr);
    DirectedMove move(parts.graph, parts.random, parts.groups, parts.families, parts.penalties, parts.objectives,
                      false);
    exercise(parts, move, 30, [&](const State&, double) {
      CHECK(parts.penalties.nextViolation == 0);
      return false;
    });
  }
}

}  // namespace scree::graph_test
