#pragma once

#include "graph/values/domains.hpp"
#include "graph/violation-projection.hpp"
#include "moves/move.hpp"
#include "state/budget.hpp"
#include "state/evaluator.hpp"
#include "state/groups.hpp"
#include "state/penalties.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * The min-conflicts heuristic (Minton et al. 1992): picks a variable of a broken constraint, tries its values in the
 * graph, and takes the best. The user's `tieBreak` may choose among equals.
 */
class BestValue final : public Move {
 public:
  BestValue(Graph& graph, Random& random, Groups& groups, Penalties& penalties, Evaluator& evaluator, Budget& budget)
      : Move(graph),
        random_(random),
        groups_(groups),
        penalties_(penalties),
        evaluator_(evaluator),
        budget_(budget),
        projection_(graph, random) {}

  bool propose() override {
    const int variable = conflictingVariable();
    return variable >= 0 && search(variable);
  }

  /** A variable of a broken constraint, or any if none is broken. −1 if the projection ends on no variable. */
  int conflictingVariable() {
    const IndexSet& broken = penalties_.broken;
    const int count = sizeOf(program_.variables.node);
    if (broken.empty()) return count > 0 ? random_.below(count) : -1;
    const int error = program_.constraints.node[broken[random_.below(broken.size())]];
    const bool found =
        projection_.trace(error, -graph_.values[error]) && opOf(nodes_, projection_.node) == Op::Variable;
    return found ? recordOf(nodes_, projection_.node) : -1;
  }

  /** Gives a variable its best other value, as a pending move. */
  bool search(int variable) {
    double best = INF;
    ties_.clear();
    for (const double value : candidatesOf(variable)) {
      if (budget_.isLate() || !groups_.assign(variable, value)) continue;
      const double cost = evaluator_.evaluate();
      graph_.rollback();
      if (cost < best) ties_.clear();
      if (cost <= best && !isTie(value)) ties_.push_back(value);
      if (cost < best) best = cost;
    }
    if (ties_.empty()) return false;
    const double choice = ask(variable);
    return groups_.assign(variable, std::isnan(choice) ? ties_[random_.below(sizeOf(ties_))] : choice);
  }

  /**
   * For a search that stands at its record: lets the user choose among the values that leave it exactly as good. True
   * if that makes a move.
   */
  bool breakTie(int variable, const Score& record) {
    ties_ = {graph_.valueOf(variable)};
    for (const double value : candidatesOf(variable)) {
      if (isTie(value) || !keepsRecord(variable, value, record)) continue;
      graph_.rollback();
      ties_.push_back(value);
    }
    const double choice = ask(variable);
    return !std::isnan(choice) && keepsRecord(variable, choice, record);
  }

 private:
  /** Of a larger domain, this many values are drawn. */
  static constexpr int MOST_VALUES = 64;

  bool isTie(double value) const { return std::find(ties_.begin(), ties_.end(), value) != ties_.end(); }

  bool keepsRecord(int variable, double value, const Score& record) {
    if (!groups_.assign(variable, value)) return false;
    evaluator_.evaluate();
    bool equal = penalties_.nextViolation == 0;
    for (int index = 0; index < sizeOf(program_.objectives); index++) {
      equal = equal && graph_.values[program_.objectives[index].node] == record.objectives[index];
    }
    if (!equal) graph_.rollback();
    return equal;
  }

  /** Undefined if the user has no preference. */
  double ask(int variable) {
    if (graph_.operators.host == nullptr || !program_.directions.breaksTies || ties_.size() < 2) return UNDEFINED;
    std::sort(ties_.begin(), ties_.end());
    std::copy(ties_.begin(), ties_.end(), graph_.operators.host->buffer.begin());
    return graph_.operators.host->respond(Request::BreakTie, variable, sizeOf(ties_));
  }

  const std::vector<double>& candidatesOf(int variable) {
    const auto& variables = program_.variables;
    const int table = variables.values[variable];
    const double min = variables.min[variable];
    const double count = table >= 0                            ? sizeOf(program_.tables[table].data)
                         : variables.continuous[variable] != 0 ? INF
                                                               : variables.max[variable] - min + 1;
    candidates_.clear();
    for (int i = 0; i < count && i < MOST_VALUES; i++) {
      if (count > MOST_VALUES) candidates_.push_back(otherValue(program_, variable, graph_.valueOf(variable), random_));
      else candidates_.push_back(table >= 0 ? program_.tables[table].data[i] : min + i);
    }
    return candidates_;
  }

  Random& random_;
  Groups& groups_;
  Penalties& penalties_;
  Evaluator& evaluator_;
  Budget& budget_;
  ViolationProjection projection_;
  std::vector<double> candidates_;
  std::vector<double> ties_;
};

}  // namespace scree
