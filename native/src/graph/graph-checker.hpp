#pragma once

#include "graph/graph.hpp"
#include "graph/values/sequences.hpp"
#include "util/assert.hpp"

namespace scree {

/**
 * For debug builds: every so often, compares a graph that has followed moves with a second one that computes the same
 * state from scratch. The second graph has its own work counter and calls no user's code, so the search goes as it
 * would without the check.
 *
 * Each node is computed from the first graph's values of its operands. Otherwise a float sum that differs in its last
 * bit could tip a comparison, and a node above it would differ by a lot with nothing wrong.
 */
class GraphChecker final : private Host {
 public:
  explicit GraphChecker(const Graph& checked)
      : checked_(checked),
        nodes_(checked.program.nodes),
        room_(checked.operators.host == nullptr ? 0 : checked.operators.host->buffer.size()),
        fresh_(checked.program, this) {
    buffer = room_;
  }

  /** Call after each propagation. What a faulty commit or rollback leaves behind shows after a later one. */
  void notePropagation() {
    if (--untilCheck_ > 0) return;
    fresh_.operators.work = 4 * std::ssize(nodes_.op);
    copyCollections();
    for (int node = 0; node < sizeOf(nodes_.op); node++) {
      if (updateOf(nodes_, node) != Update::InLambda && opOf(nodes_, node) != Op::Argument) check(node);
    }
    untilCheck_ = SHORTEST_PERIOD + fresh_.operators.work / WORK_PER_PROPAGATION;
  }

 private:
  /** Propagations between checks: at least this many, and one more for so much of the work that a check takes. */
  static constexpr int SHORTEST_PERIOD = 7;
  static constexpr int WORK_PER_PROPAGATION = 50;

  double respond(Request /*request*/, int /*subject*/, int /*length*/) override {
    hosted_ = true;
    return UNDEFINED;
  }

  void copyCollections() {
    assignment_.resize(checked_.program.start.size());
    for (int index = 0; index < sizeOf(checked_.collections); index++) {
      const Collection& list = checked_.collections[index];
      assignment_[list.declaration.slot] = list.length();
      for (int i = 0; i < list.length(); i++) assignment_[list.declaration.slot + 1 + i] = list.at(i);
      fresh_.collections[index].load(assignment_);
    }
  }

  void check(int node) {
    hosted_ = false;
    if (opOf(nodes_, node) == Op::Variable) fresh_.values[node] = checked_.values[node];
    else fresh_.resetNode(node);
    adopt(node, node, "node ");
    if (nodes_.capacity[node] == 0 || opOf(nodes_, node) == Op::Collection) return;
    for (int i = 0; i < lengthOf(checked_.values[node]); i++)
      adopt(node, fresh_.operators.cells[node] + i, "an element of node ");
  }

  void adopt(int node, int cell, const char* what) {
    if (!hosted_ && !same(checked_.values[cell], fresh_.values[cell])) {
      const std::string name = what + std::to_string(node) + " (operator " + std::to_string(nodes_.op[node]) + ")";
      assertClose(checked_.values[cell], fresh_.values[cell], name.c_str());
    }
    fresh_.values[cell] = checked_.values[cell];
  }

  const Graph& checked_;
  const Nodes& nodes_;
  std::vector<double> room_;
  Graph fresh_;
  std::vector<double> assignment_;
  std::int64_t untilCheck_ = 1;
  /** Whether the node that was computed last needs users' code, and so cannot be checked. */
  bool hosted_ = false;
};

}  // namespace scree
