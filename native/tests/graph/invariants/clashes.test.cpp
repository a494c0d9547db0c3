#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("clashes are the repeats among the values, but for the excepted one") {
  // Few and many operands, with counts in an array and in a hash table.
  for (const auto& [count, spacing] : {std::pair(8, 1.0), std::pair(70, 1.0), std::pair(20, 1e6 + 3)}) {
    ProgramBuilder builder;
    std::vector<int> operands = builder.integers(count, 0, count);
    for (int& operand : operands) operand = builder.linear({operand}, {spacing});
    const int node = builder.add(Op::Clashes, operands, Update::Invariant, builder.table({0, count * spacing, 0}));
    followEdits(builder.build(), node, [](const State& state) {
      Numbers values = state.xs;
      std::erase(values, 0);
      return Numbers{static_cast<double>(values.size() - std::set(values.begin(), values.end()).size())};
    });
  }
}

}  // namespace scree::graph_test
