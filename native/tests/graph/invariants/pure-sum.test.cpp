#include "graph/fixture.hpp"

namespace scree::graph_test {

TEST_CASE("a sum of terms that depend on the elements alone follows what enters and leaves a list") {
  ProgramBuilder builder;
  const int list = builder.list(9);
  const int argument = builder.add(Op::Argument, {}, Update::InLambda);
  const int square = builder.add(Op::Prod, {argument, argument}, Update::InLambda);
  const program::Lambda lambda{argument, -1, builder.keepInts({square}), square};
  builder.program.folds.push_back({Reduce::Sum, lambda, list, list, list, 0, 9, true, 0, 64, {}});
  const int node = builder.add(Op::Fold, {list}, Update::Invariant);
  followEdits(builder.build(), node, [](const State& state) {
    double sum = 0;
    for (const int i : state.lists[0]) sum += i * i;
    return Numbers{sum};
  });
}

}  // namespace scree::graph_test
