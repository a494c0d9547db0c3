#pragma once

#include <utility>

#include "graph/list-edits.hpp"
#include "state/penalties.hpp"
#include "state/solution-pool.hpp"
#include "subsolvers/cp/core/trail.hpp"

namespace scree {

/** Translates between a formula's variables and the graph's decisions. */
class FormulaCodec {
 public:
  Graph& graph;
  /** The variables that stand for decisions. */
  std::vector<int> variables;

  FormulaCodec(Graph& given, const Formula& formula)
      : graph(given), program_(given.program), formula_(formula), homes_(formula.roles.size(), -1) {
    for (int index = 0; index < sizeOf(program_.variables.node); index++) variables.push_back(index + 1);
    for (int index = 0; index < sizeOf(formula.collections); index++) {
      for (const int variable : formula.collections[index].variables) {
        variables.push_back(variable);
        homes_[variable] = index;
      }
    }
  }

  bool isDecision(int variable) const { return variable <= sizeOf(program_.variables.node) || homes_[variable] >= 0; }

  /** Makes fixed variables the graph's pending move. Those of a collection must come together. */
  void write(const Trail& trail, Ints given) {
    int last = -1;
    for (const int variable : given) {
      if (homes_[variable] < 0) graph.setVariable(variable - 1, trail.lows[2 * variable] + 0.0);
      else if (homes_[variable] != last) writeCollection(trail, last = homes_[variable]);
    }
    graph.propagate();
  }

  /** What the graph makes of the assignment that the trail has fixed. A solution is also shown to the `pool`. */
  Incumbent evaluate(Trail& trail, Penalties& penalties, SolutionPool* pool = nullptr) {
    write(trail, variables);
    penalties.assess();
    Incumbent state = snapshot(graph, penalties.nextViolation);
    if (state.violation == 0 && pool != nullptr) pool->consider();
    graph.rollback();
    trail.work += 20 * std::ssize(variables);
    return state;
  }

  /** Sets the values of the decisions' variables from an assignment. */
  void read(Doubles assignment, std::vector<double>& values) const {
    for (int index = 0; index < sizeOf(program_.variables.slot); index++)
      values[index + 1] = assignment[program_.variables.slot[index]];
    for (int index = 0; index < sizeOf(formula_.collections); index++) {
      const auto& [encoding, own] = formula_.collections[index];
      const int slot = program_.collections[index].slot;
      const Doubles elements = assignment.subspan(slot + 1, toInt(assignment[slot]));
      for (const int variable : own) values[variable] = encoding == Encoding::Elements ? -1 : 0;
      for (int i = 0; i < sizeOf(elements); i++) {
        if (encoding == Encoding::Elements) values[own[i]] = elements[i];
        else values[own[toInt(elements[i])]] = encoding == Encoding::Members ? 1 : elements[(i + 1) % elements.size()];
      }
    }
  }

 private:
  using Encoding = program::Encoding;

  void writeCollection(const Trail& trail, int index) {
    const auto& [encoding, own] = formula_.collections[index];
    elements_.clear();
    for (int i = 0, here = 0; i < sizeOf(own); i++) {
      const int value = toInt(trail.lows[2 * own[encoding == Encoding::Successors ? here : i]]);
      if (encoding == Encoding::Successors) elements_.push_back(std::exchange(here, value));
      else if (encoding == Encoding::Members ? value == 1 : value >= 0)
        elements_.push_back(encoding == Encoding::Members ? i : value);
    }
    rewriteList(graph, graph.collections[index], elements_);
  }

  const Program& program_;
  const Formula& formula_;
  /** By variable: the collection that it is part of, or −1. */
  std::vector<int> homes_;
  std::vector<int> elements_;
};

}  // namespace scree
