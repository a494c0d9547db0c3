#pragma once

#include "graph/graph.hpp"
#include "graph/list-edits.hpp"
#include "graph/violation-projection.hpp"
#include "state/evaluator.hpp"
#include "state/penalties.hpp"
#include "subsolvers/routing/routes.hpp"
#include "util/random.hpp"

namespace scree {

/** Keeps the routes and the graph in step, and lets the graph judge what the routes cannot. */
class GraphSync {
 public:
  /** Whether the routes know the whole model, so that the graph need only hear of new bests. */
  bool trusted;
  /** How far, of late, the objectives' changes have been from what the routes expected. */
  double surprise = 0;

  GraphSync(Graph& graph, Random& random, Penalties& penalties, Evaluator& evaluator, Routes& routes)
      : trusted(routes.routing.complete && graph.program.directions.poolSize == 1 &&
                graph.program.variables.node.empty() && graph.program.collections.size() == routes.all.size()),
        graph_(graph),
        random_(random),
        penalties_(penalties),
        evaluator_(evaluator),
        routes_(routes),
        projection_(graph, random),
        unsent_(sizeOf(routes.all)),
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
    unsent_.clear();
    best_ = routes_.feasible() ? routes_.cost : INF;
    leastExcess_ = INF;
    if (routes_.feasible() && !penalties_.broken.empty()) trusted = false;
  }

  /** Ends the trial. It stays if the whole model finds that it adds at most `allowance`. */
  void conclude(double allowance) {
    for (const int index : routes_.touched) unsent_.add(index);
    if (!trusted) {
      if (consult(allowance)) routes_.keep();
      else routes_.undo();
      return;
    }
    routes_.keep();
    if (routes_.feasible() ? routes_.cost < best_ - PRECISION * routes_.scale : best_ == INF && isLeastFaulty())
      report();
  }

  /** A value that is to blame for a broken constraint, or −1. */
  int culprit() {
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
  static constexpr double PRECISION = 1e-7;

  Collection& listOf(int route) { return graph_.collections[routes_.routing.collections[route]]; }

  double weighted() const {
    double sum = 0;
    for (int index = 0; index < sizeOf(routes_.routing.weights); index++) {
      sum += routes_.routing.weights[index] * graph_.values[graph_.program.objectives[index].node];
    }
    return sum;
  }

  /** Makes the graph's pending move of what it has not seen, and gives what that adds to the objectives. */
  double propose() {
    const double before = weighted();
    for (const int index : unsent_) rewriteList(graph_, listOf(index), routes_.all[index].stops);
    evaluator_.evaluate();
    const double change = weighted() - before;
    return !std::isnan(change) ? change : std::isnan(before) ? 0 : INF;
  }

  void settle(bool taken) {
    evaluator_.conclude(taken);
    for (const int index : unsent_) versions_[index] = listOf(index).version;
    unsent_.clear();
  }

  bool consult(double allowance) {
    double expected = routes_.absenceChange;
    for (const int index : routes_.touched) expected += routes_.all[index].cost - routes_.all[index].oldCost;
    const double change = propose();
    if (std::isfinite(change) && allowance < INF) surprise += (std::abs(change - expected) - surprise) / 64;
    const double errors = penalties_.delta;
    const bool taken = (allowance == INF ? penalties_.nextViolation <= penalties_.violation
                                         : penalties_.price * errors + change <= allowance) ||
                       evaluator_.breaksRecord();
    settle(taken);
    return taken;
  }

  bool isLeastFaulty() {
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
    const double tolerance = 1e-6 * (std::abs(routes_.cost) + routes_.scale);
    if (routes_.feasible()) {
      trusted = penalties_.nextViolation == 0 && (best_ == INF || std::abs(change - routes_.cost + best_) <= tolerance);
      best_ = routes_.cost;
    }
    settle(trusted || !penalties_.broken.empty());
    if (!trusted) read(true);
  }

  Graph& graph_;
  Random& random_;
  Penalties& penalties_;
  Evaluator& evaluator_;
  Routes& routes_;
  ViolationProjection projection_;
  /** The routes that may differ from their lists, and the version of each list when it was last seen. */
  IndexSet unsent_;
  std::vector<std::int64_t> versions_;
  /** Of what the graph holds. */
  double best_ = INF;
  double leastExcess_ = INF;
};

}  // namespace scree
