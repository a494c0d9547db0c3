#pragma once

#include "graph/graph.hpp"
#include "state/incumbent.hpp"

namespace scree {

/** The graph's state as it stands, with any pending move. */
inline Incumbent snapshot(const Graph& graph, double violation) {
  const Program& program = graph.program;
  Incumbent state{{violation, {}}, cloneAssignment(program, program.start)};
  for (const auto& objective : program.objectives) state.objectives.push_back(graph.values[objective.node]);
  for (int variable = 0; variable < sizeOf(program.variables.node); variable++) {
    state.assignment[program.variables.slot[variable]] = graph.valueOf(variable);
  }
  for (const Collection& collection : graph.collections) {
    const int slot = collection.declaration.slot;
    state.assignment[slot] = collection.length();
    for (int i = 0; i < collection.length(); i++) state.assignment[slot + 1 + i] = collection.at(i);
  }
  return state;
}

}  // namespace scree
