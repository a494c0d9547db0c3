#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a path sum follows a list through a table, symmetric or not") {
  for (const bool symmetric : {true, false}) {
    ProgramBuilder builder;
    const int node = addPathSum(builder, builder.list(10), 10, symmetric);
    followEdits(builder.build(), node, [&](const State& state) {
      const std::vector<int>& path = state.lists[0];
      double length = 0;
      for (int i = 1; i < sizeOf(path); i++) length += builder.program.tables[0].data[10 * path[i - 1] + path[i]];
      return Numbers{length};
    });
  }
}

}  // namespace scree::graph_test
