#pragma once

#include "graph/invariants/invariant.hpp"
#include "graph/watches.hpp"
#include "util/stack.hpp"

namespace scree {

class GraphChecker;

/**
 * The model's expressions as a graph that keeps every node's value current, as in constraint-based local search (Michel
 * and Van Hentenryck 2000). A change is passed up from the decisions in topological order, and stops at each node whose
 * value stays the same, so a move costs only what it changes.
 *
 * A move sets variables and edits collections, each collection at most once. It propagates, perhaps several times over,
 * and is then committed or rolled back. After a propagation every node has the value that a computation from scratch
 * would give, up to the rounding of float sums. All changes go on one trail, which a rollback undoes.
 */
class Graph final : public InvariantContext {
 public:
  const Program& program;
  std::vector<Collection>& collections = operators.collections;
  std::vector<double>& values = operators.trail.values;
  /** What the pending move has touched. */
  IndexSet touchedConstraints;
  IndexSet touchedVariables;
  std::vector<int> editedCollections;

  Graph(const Program& given, Host* host);
  ~Graph() override;

  /** Computes everything from scratch for an assignment. No move may be pending. */
  void load(Doubles assignment);
  /** Computes a node other than a variable from its operands alone, and tells no other node. */
  void resetNode(int node);
  const Spans& changesOf(int sequence) override;
  Invariant& invariantOf(int node) { return *invariants_[records_[node]]; }
  void awaitEnd(int node) override { awaiting_.push_back(records_[node]); }
  double valueOf(int variable) const { return values[program.variables.node[variable]]; }
  void setVariable(int variable, double value);
  /** Takes in the edit that has been described to a collection. */
  void edit(Collection& collection);
  void propagate();
  void commit();
  /** Undoes a move that has been propagated. */
  void rollback();

 private:
  void endMove(bool committed);
  double resetSum(int node);
  /** Tells the nodes that use a node of its change. */
  void publish(int node, double old, double value);

  ValueTrail& trail_ = operators.trail;
  Agenda agenda_;
  Watches watches_;
  std::vector<std::unique_ptr<Invariant>> invariants_;
  /** By node: its invariant's index, or the first cell of its guarded sum. */
  std::vector<int> records_;
  /** By exact sum that is waiting: its value before. */
  std::vector<double> befores_;
  /** The invariants that want to hear how the pending move ends. */
  std::vector<int> awaiting_;
  /** Only debug builds make one. */
  std::unique_ptr<GraphChecker> checker_;
};

}  // namespace scree
