#include "moves/registry.hpp"

#include "moves/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("every move that suits a mixed program keeps its domains, groups and families") {
  ProgramBuilder builder;
  const std::vector<int> group = builder.group({0, 0, 1, 2, 2, 3});
  const std::vector<int> free{builder.variable(-4, 9), builder.variable(0, 1), builder.variable(-1, 1, true)};
  const std::vector<int> lists{builder.list(9, 3), builder.list(9, 3, 3), builder.list(9, 3, 6)};
  const int alone = builder.list(6, 2);
  builder.program.families.push_back({builder.keepInts({0, 1, 2}), true});
  for (int member = 0; member < 3; member++) {
    builder.program.collections[member].family = 0;
    builder.program.collections[member].minCount = member;
  }
  builder.program.collections[0].maxCount = 4;
  const int owners = builder.add(Op::Owner, lists, Update::Invariant, 0, 9);
  const int owner = builder.add(Op::CellAt, {owners, builder.constant(4)}, Update::Watch);
  const int element = builder.add(Op::ListAt, {lists[2], builder.constant(1)}, Update::Watch);
  const int position = builder.add(Op::IndexOf, {alone, builder.constant(3)}, Update::Watch);
  const int numbers = builder.linear({group[0], group[3], free[0], free[1], free[2]}, {1, 2, 1, 3, 1});
  builder.constrain(builder.add(Op::Gap, {numbers, builder.constant(12.5)}));
  builder.constrain(builder.add(Op::Gap, {builder.linear({owner, element, position}, {1, 1, 1}), builder.constant(9)}));
  builder.minimize(builder.linear({group[1], group[5], free[0], free[2]}, {-2, 1, -1, 3}));

  SearchParts parts(builder.build(), Random(1, 0), nullptr);
  const Moves moves = createMoves(parts);
  CHECK(moves.size() > 20);
  for (const auto& move : moves) {
    parts.evaluator.load(parts.program.start);
    exercise(parts, *move, 60, [&](const State&, double) { return parts.random.coin(); });
  }
}

}  // namespace scree::graph_test
