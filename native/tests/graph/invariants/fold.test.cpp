#include "graph/fixture.hpp"

namespace scree::graph_test {

/** A fold of the cells of an array of variables at the elements of a list. */
inline int addFoldOverList(ProgramBuilder& builder, Reduce reduce) {
  const int cells = builder.add(Op::Array, builder.integers(7, -2, 4), Update::Invariant, 0, 7);
  const int list = builder.list(7, 1);
  const int argument = builder.add(Op::Argument, {}, Update::InLambda);
  const int term = builder.add(Op::CellAt, {cells, argument}, Update::InLambda);
  const program::Lambda lambda{argument, -1, builder.keepInts({term}), term};
  const std::vector<program::Read> reads{{list, Access::Domain, 0, -1}, {cells, Access::Offset, 0, -1}};
  builder.program.folds.push_back({reduce, lambda, list, list, list, 0, 7, false, -2, 4, reads});
  return builder.add(Op::Fold, {list, cells}, Update::Invariant);
}

TEST_CASE("a fold over a list follows its elements and its terms") {
  for (const Reduce reduce : {Reduce::Sum, Reduce::Prod, Reduce::Min, Reduce::Max, Reduce::Distinct}) {
    ProgramBuilder builder;
    const int node = addFoldOverList(builder, reduce);
    followEdits(builder.build(), node, [reduce](const State& state) {
      std::set<double> terms;
      double sum = 0;
      double product = 1;
      for (const int i : state.lists[0]) {
        terms.insert(state.xs[i]);
        sum += state.xs[i];
        product *= state.xs[i];
      }
      const Numbers results{sum, product, *terms.begin(), *terms.rbegin(), static_cast<double>(terms.size())};
      return Numbers{results[static_cast<int>(reduce)]};
    });
  }
}

}  // namespace scree::graph_test
