#pragma once

#include "graph/fixture.hpp"
#include "moves/move.hpp"

namespace scree::graph_test {

/** Whether a state has what all moves must keep: domains, groups, counts and families. */
inline bool keepsStructure(const Program& program, const State& state) {
  bool kept = true;
  for (int variable = 0; variable < sizeOf(state.xs); variable++)
    kept = kept && isAllowed(program, variable, state.xs[variable]);
  for (const program::Group& group : program.groups) {
    const Numbers held = times(sizeOf(group.variables), [&](int i) { return state.xs[group.variables[i]]; });
    kept = kept && std::is_permutation(held.begin(), held.end(), group.values.begin());
  }
  std::set<int> owned;
  for (int index = 0; index < sizeOf(state.lists); index++) {
    const std::vector<int>& list = state.lists[index];
    const program::Collection& declared = program.collections[index];
    kept = kept && sizeOf(list) >= declared.minCount && sizeOf(list) <= declared.maxCount;
    kept = kept && std::set(list.begin(), list.end()).size() == list.size();
    for (const int value : list) kept = kept && (declared.family < 0 || owned.insert(value).second);
  }
  // These tests have one family at most, which covers its values.
  return kept &&
         (program.families.empty() || sizeOf(owned) == program.collections[program.families[0].collections[0]].size);
}

/**
 * Calls a move many times. A proposal must keep all that moves keep, and a refusal must leave the graph untouched.
 * `take` gets the state before each proposal and its cost, and says whether to commit it.
 */
inline void exercise(SearchParts& parts, Move& move, int calls, const std::function<bool(const State&, double)>& take) {
  Graph& graph = parts.graph;
  int proposals = 0;
  for (int call = 0; call < calls; call++) {
    const State before(graph);
    bool taken = false;
    if (move.propose()) {
      proposals++;
      const double cost = parts.evaluator.evaluate();
      REQUIRE(keepsStructure(parts.program, State(graph)));
      taken = parts.evaluator.conclude(take(before, cost));
    } else {
      REQUIRE((graph.touchedVariables.empty() && graph.editedCollections.empty() && State(graph) == before));
    }
    move.settle(taken);
  }
  CHECK(proposals > 0);
}

}  // namespace scree::graph_test
