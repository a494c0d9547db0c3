#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <set>

#include "graph/program-builder.hpp"
#include "moves/list.hpp"
#include "state/search-parts.hpp"

namespace scree::graph_test {

using Numbers = std::vector<double>;

/** The variables and the collections, with any pending move. */
struct State {
  Numbers xs;
  std::vector<std::vector<int>> lists;

  explicit State(const Graph& graph)
      : xs(times(sizeOf(graph.program.variables.node), [&](int variable) { return graph.valueOf(variable); })) {
    for (const Collection& list : graph.collections)
      lists.push_back(times(list.length(), [&](int i) { return list.at(i); }));
  }

  bool operator==(const State&) const = default;
};

/** A square matrix of integers from 1 to 99, with a diagonal of zeros. */
inline Numbers matrixOf(int size, int seed, bool symmetric) {
  Random random(seed, 0);
  Numbers entries(size * size);
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < i; j++) {
      entries[i * size + j] = 1 + random.below(99);
      entries[j * size + i] = symmetric ? entries[i * size + j] : 1 + random.below(99);
    }
  }
  return entries;
}

inline int addPathSum(ProgramBuilder& builder, int list, int size, bool symmetric) {
  builder.program.paths.push_back({builder.table(matrixOf(size, 1, symmetric), size), {}, symmetric});
  return builder.add(Op::PathSum, {list}, Update::Invariant);
}

inline int addQuadraticSum(ProgramBuilder& builder, int size) {
  const program::QuadraticLayer layer{builder.keep(matrixOf(size, 1, true)), builder.keep(matrixOf(size, 2, true))};
  builder.program.quadratics.push_back({size, builder.keep(matrixOf(size, 3, false)), {layer}, true});
  return builder.add(Op::QuadraticSum, {builder.list(size, size)}, Update::Invariant);
}

/** A node's value, or the elements of a sequence. */
inline Numbers resultOf(const Graph& graph, int node) {
  if (graph.program.nodes.capacity[node] == 0) return {graph.values[node]};
  return times(toInt(graph.values[node]), [&](int i) { return graph.values[graph.operators.cells[node] + i]; });
}

inline void changeSomething(SearchParts& parts) {
  Graph& graph = parts.graph;
  const int variables = sizeOf(parts.program.variables.node);
  if (variables > 0 && (graph.collections.empty() || parts.random.coin())) {
    const int variable = parts.random.below(variables);
    graph.setVariable(variable, randomValue(parts.program, variable, parts.random));
    return;
  }
  Collection& list = graph.collections[parts.random.below(sizeOf(graph.collections))];
  const auto edit = static_cast<ListEdit>(parts.random.below(static_cast<int>(ListEdit::Replace) + 1));
  if (!list.edited) editAtRandom(graph, parts.random, parts.families, list, edit);
}

/**
 * Makes random moves of several steps, and commits some of them. After each step, commit and rollback, a node must hold
 * what `expected` computes from the decisions.
 */
inline void followEdits(const Program& program, int node, const std::function<Numbers(const State&)>& expected) {
  SearchParts parts(program, Random(1, 0), nullptr);
  Graph& graph = parts.graph;
  std::set<Numbers> seen;
  for (int move = 0; move < 200; move++) {
    for (int steps = 1 + parts.random.below(3); steps > 0; steps--) {
      for (int changes = parts.random.scaleFree(12); changes > 0; changes--) changeSomething(parts);
      graph.propagate();
      REQUIRE(resultOf(graph, node) == expected(State(graph)));
    }
    if (parts.random.coin()) graph.commit();
    else graph.rollback();
    REQUIRE(resultOf(graph, node) == expected(State(graph)));
    seen.insert(resultOf(graph, node));
  }
  CHECK(seen.size() > 2);
}

}  // namespace scree::graph_test
