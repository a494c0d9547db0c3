// Keeps the routes and the graph's lists in step. A route differs from its list only while it is marked as dirty.
//
// If the routes know the whole model, only a new best solution is written to the graph. Otherwise, or from the first
// time that the graph disagrees with them, the graph evaluates each trial that has passed the routes' own test, and
// decides whether it stays. A model that the compiler has misread thus costs speed, but never correctness.

#pragma once

#include "graph/graph.hpp"
#include "graph/list-edits.hpp"
#include "graph/violation-projection.hpp"
#include "state/evaluator.hpp"
#include "state/penalties.hpp"
#include "subsolvers/routing/routes.hpp"
#include "util/random.hpp"

namespace scree {

class GraphSync {
 public:
  /** Whether the routes know the whole model, so that only new bests go to the graph. */
  bool exact;
  /** The recent mean difference between the objectives' changes and what the routes predicted. */
  double predictionError = 0;

  GraphSync(Graph& graph, Random& random, Penalties& penalties, Evaluator& evaluator, Routes& routes)
      : exact(routes.routing.complete && graph.program.directions.poolSize == 1 &&
              graph.program.variables.node.empty() && graph.program.collections.size() == routes.all.size()),
        graph_(graph),
        random_(random),
        penalties_(penalties),
        evaluator_(evaluator),
        routes_(routes),
        projection_(graph, random),
        dirty_(sizeOf(routes.all)),
        versions_(routes.all.size(), -1) {}

  /** Takes over the graph's lists where they have changed, or all of them. */
  void read(bool all) {
    for (Route& route : routes_.all) {
      const Collection& list = listOf(route.index);
      if (!all && list.version == versions_[route.index]) continue;
      versions_[route.index] = list.version;
      routes_.rewrite(route, Ints(list.items).first(list.count));
    }
    routes_.work += sizeOf(routes_.all);
    if (routes_.touched.empty()) return;
    routes_.keep();
    routes_.recount();
    dirty_.clear();
    best_ = routes_.feasible() ? routes_.cost : INF;
    leastExcess_ = INF;
    if (routes_.feasible() && !penalties_.broken.empty()) exact = false;
  }

  /** Ends the trial. It stays if the whole model finds that it adds at most `allowance`. */
  void conclude(double allowance) {
    for (const int index : routes_.touched) dirty_.add(index);
    if (!exact) {
      if (judge(allowance)) routes_.keep();
      else routes_.undo();
      return;
    }
    routes_.keep();
    if (routes_.feasible() ? routes_.cost < best_ - PRECISION * routes_.scale : best_ == INF && isLeastInfeasible())
      report();
  }

  /** A value that takes part in a broken constraint, or −1. */
  int violatingValue() {
    const IndexSet& broken = penalties_.broken;
    const Nodes& nodes = graph_.program.nodes;
    const int error = graph_.program.constraints.node[broken[random_.below(broken.size())]];
    if (!projection_.trace(error, -graph_.values[error])) return -1;
    const Op op = opOf(nodes, projection_.node);
    double value = projection_.element;
    if (op == Op::IndexOf || op == Op::CellAt) value = graph_.values[operandOf(nodes, projection_.node, 1)];
    else if (op == Op::ListAt) value = graph_.values[projection_.node];
    else if (op == Op::Collection && value < 0) {
      const Collection& list = graph_.operators.collectionOf(projection_.node);
      if (list.count > 0) value = list.items[random_.below(list.count)];
    }
    return value >= 0 && value < routes_.size ? toInt(value) : -1;
  }

 private:
  /** In typical legs: a smaller gain may be a rounding error, and is not worth writing to the graph. */
  static constexpr double PRECISION = 1e-7;
  /** The share of the cost by which the graph may differ from the routes before it counts as a disagreement. */
  static constexpr double TOLERANCE = 1e-6;
  /** About how many trials the prediction error is averaged over. More are steadier, but follow a change later. */
  static constexpr double ERROR_MEMORY = 64;

  Collection& listOf(int route) { return graph_.collections[routes_.routing.collections[route]]; }

  double weightedObjective() const {
    double sum = 0;
    for (int index = 0; index < sizeOf(routes_.routing.weights); index++) {
      sum += routes_.routing.weights[index] * graph_.values[graph_.program.objectives[index].node];
    }
    return sum;
  }

  /** Writes the dirty routes as the graph's pending move, and gives what that adds to the objectives. */
  double propose() {
    const double before = weightedObjective();
    for (const int index : dirty_) rewriteList(graph_, listOf(index), routes_.all[index].stops);
    evaluator_.evaluate();
    const double change = weightedObjective() - before;
    return !std::isnan(change) ? change : std::isnan(before) ? 0 : INF;
  }

  void settle(bool taken) {
    evaluator_.conclude(taken);
    for (const int index : dirty_) versions_[index] = listOf(index).version;
    dirty_.clear();
  }

  bool judge(double allowance) {
    double expected = routes_.absenceChange;
    for (const int index : routes_.touched) expected += routes_.all[index].cost - routes_.all[index].oldCost;
    const double change = propose();
    if (std::isfinite(change) && allowance < INF)
      predictionError += (std::abs(change - expected) - predictionError) / ERROR_MEMORY;
    const double errors = penalties_.delta;
    const bool taken = (allowance == INF ? penalties_.nextViolation <= penalties_.violation
                                         : penalties_.price * errors + change <= allowance) ||
                       evaluator_.breaksRecord();
    settle(taken);
    return taken;
  }

  bool isLeastInfeasible() {
    double excess = routes_.missing;
    for (const Route& route : routes_.all) excess += route.excess;
    routes_.work += sizeOf(routes_.all);
    if (excess >= leastExcess_) return false;
    leastExcess_ = excess;
    return true;
  }

  /** If the graph disagrees, the compiler has misread the model, and from then on the graph judges every move. */
  void report() {
    const double change = propose();
    const double tolerance = TOLERANCE * (std::abs(routes_.cost) + routes_.scale);
    if (routes_.feasible()) {
      exact = penalties_.nextViolation == 0 && (best_ == INF || std::abs(change - routes_.cost + best_) <= tolerance);
      best_ = routes_.cost;
    }
    settle(exact || !penalties_.broken.empty());
    if (!exact) read(true);
  }

  Graph& graph_;
  Random& random_;
  Penalties& penalties_;
  Evaluator& evaluator_;
  Routes& routes_;
  ViolationProjection projection_;
  /** The routes that may differ from their lists, and the version of each list when it was last seen. */
  IndexSet dirty_;
  std::vector<std::int64_t> versions_;
  /** The cost of the solution in the graph; and while there is none, the least excess that has been written to it. */
  double best_ = INF;
  double leastExcess_ = INF;
};

}  // namespace scree
