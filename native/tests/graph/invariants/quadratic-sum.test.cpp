#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a quadratic sum follows a permutation") {
  ProgramBuilder builder;
  const int node = addQuadraticSum(builder, 14);
  followEdits(builder.build(), node, [&](const State& state) {
    const std::vector<int>& p = state.lists[0];
    const program::Quadratic& quadratic = builder.program.quadratics[0];
    double sum = 0;
    for (int i = 0; i < 14; i++) {
      sum += quadratic.linear[14 * i + p[i]];
      for (int j = i + 1; j < 14; j++)
        sum += quadratic.layers[0].weights[14 * i + j] * quadratic.layers[0].costs[14 * p[i] + p[j]];
    }
    return Numbers{sum};
  });
}

}  // namespace scree::graph_test
