#pragma once

#include "graph/graph.hpp"
#include "graph/values/sequences.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * Finds a decision that contributes to a constraint's error, and by how much it should change. This is the error
 * projection of adaptive search (Codognet and Diaz 2001), sampled instead of stored: each call descends from a node
 * along one random path of operands, and inverts each operator on the way as far as it can. A call costs the depth of
 * the expression, and moves pay nothing to keep it up to date.
 */
class ViolationProjection {
 public:
  /** The node where the path ended, and the change wanted of it; 0 when that is unknown. */
  int node = 0;
  double wanted = 0;
  /** If it ended on a collection through one term of a fold over it: that term's element. Otherwise −1. */
  int element = -1;

  ViolationProjection(Graph& graph, Random& random)
      : graph_(graph), random_(random), nodes_(graph.program.nodes), values_(graph.values) {}

  /** Ends on a variable, a collection, or a read of a collection or of who owns a value. False if the path led nowhere.
   */
  bool trace(int from, double change) {
    node = from;
    element = -1;
    wanted = change;
    for (;;) {
      if (!std::isfinite(wanted)) wanted = 0;
      const Op op = opOf(nodes_, node);
      if (op == Op::Variable || op == Op::Collection) return true;
      if (op == Op::Constant || op == Op::Argument) return false;
      const bool read =
          op == Op::ListAt || op == Op::IndexOf || (op == Op::CellAt && opOf(nodes_, operand(0)) == Op::Owner);
      if (read && (opOf(nodes_, operand(1)) <= Op::Argument || random_.coin())) return true;
      if (arity() == 0) return false;
      graph_.operators.work += 10;
      node = descend(op);
    }
  }

 private:
  /** How many terms of a long sum to look through for one that can move the right way. */
  static constexpr int MOST_TERMS = 256;
  /** The same for the terms of a fold, each of which costs a run of its lambda. */
  static constexpr int MOST_RUNS = 32;
  /** How many random entries of a table to look at for one that lies the wanted way. */
  static constexpr int MOST_ENTRIES = 4;
  /** The step of a finite difference, as a share of the operand, and the size that an operand at 0 counts as. */
  static constexpr double NUDGE = 1e-7;
  static constexpr double LEAST_SIZE = 1e-3;

  /** Sets what is wanted of one operand, and gives that operand. */
  int descend(Op op) {
    const double value = values_[node];
    switch (op) {
      case Op::Linear:
        return intoSum();
      case Op::Excess:
      case Op::Gap:
      case Op::Eq:
      case Op::Leq:
      case Op::Shortfall:
        return intoComparison(op);
      case Op::Abs:
        return step(0, values_[operand(0)] < 0 ? -wanted : wanted);
      case Op::Count:
      case Op::Index:
      case Op::Ceil:
      case Op::Floor:
      case Op::Round:
        return step(0, wanted);
      case Op::Div:
      case Op::Sqrt:
      case Op::Log:
      case Op::Exp:
      case Op::Pow:
      case Op::Cos:
      case Op::Sin:
      case Op::Tan:
      case Op::Piecewise:
        return bySlope();
      case Op::Clashes:
      case Op::Regular:
      case Op::Overload:
        return intoInvariant(0);
      case Op::TableAt:
        return intoTable();
      case Op::Fold:
        return intoFold();
      case Op::Iif: {
        const double condition = values_[operand(0)];
        const int taken = condition == 1 ? 1 : 2;
        const bool flip = opOf(nodes_, operand(taken)) == Op::Constant || random_.coin();
        return flip ? step(0, 1 - 2 * condition) : step(taken, wanted);
      }
      case Op::Min:
      case Op::Max: {
        // Moving an extreme inwards takes the operand that holds it; moving it outwards, any.
        const int index = anyOperand((wanted > 0) == (op == Op::Min) && wanted != 0 ? value : UNDEFINED);
        return step(index, wanted == 0 ? 0 : value + wanted - values_[operand(index)]);
      }
      case Op::Prod: {
        const int index = anyOperand(UNDEFINED);
        const bool square = arity() == 2 && operand(0) == operand(1);
        const double others = arity() == 2 ? values_[operand(1 - index)] : value / values_[operand(index)];
        return step(index, wanted / (square ? 2 * others : others));
      }
      case Op::CellAt: {
        const int array = operand(0);
        const double index = values_[operand(1)];
        const Op source = opOf(nodes_, array);
        if ((source != Op::Array && source != Op::Scan && source != Op::Histogram) ||
            !(index >= 0 && index < values_[array]))
          break;
        if (opOf(nodes_, operand(1)) > Op::Argument && random_.coin()) break;
        node = array;
        if (source == Op::Histogram) return intoInvariant(toInt(index));
        return source == Op::Array ? step(toInt(index), wanted) : intoScan(toInt(index));
      }
      default:
        break;
    }
    return step(anyOperand(UNDEFINED), 0);
  }

  int intoInvariant(int index) {
    const int found = graph_.invariantOf(node).project(random_, wanted, index);
    if (found >= 0) return operand(found);
    return arity() > 0 ? step(anyOperand(UNDEFINED), 0) : node;
  }

  /** Looks for an entry that lies the wanted way. */
  int intoTable() {
    const Doubles data = graph_.program.tables[recordOf(nodes_, node)].data;
    for (int tries = 0; tries < MOST_ENTRIES && wanted != 0; tries++) {
      const int index = random_.below(sizeOf(data));
      if ((data[index] - values_[node]) * wanted > 0) return step(0, index - values_[operand(0)]);
    }
    return step(0, 0);
  }

  /** One step of Newton's method. */
  int bySlope() {
    const int index = anyOperand(UNDEFINED);
    double& value = values_[operand(index)];
    const double at = value;
    const double nudge = NUDGE * (std::abs(at) + LEAST_SIZE);
    value = at + nudge;
    const double slope = (graph_.operators.compute(node) - values_[node]) / nudge;
    value = at;
    return step(index, wanted / slope);
  }

  /** Runs the lambda for a term that can move the right way, which gives its nodes their values for that term. */
  int intoFold() {
    Operators& operators = graph_.operators;
    const program::Fold& fold = graph_.program.folds[recordOf(nodes_, node)];
    const Collection* list = fold.collection < 0 ? nullptr : &operators.collectionOf(fold.collection);
    const double length = list != nullptr ? list->length() : values_[fold.to] - values_[fold.from];
    const bool growing = fold.reduce == Reduce::Sum && (wanted > 0 ? fold.least >= 0 : fold.most <= 0);
    if (!(length > 0) || (growing && list != nullptr && random_.coin())) return step(1, growing ? 1 : 0);
    const int count = toInt(length);
    int index = random_.below(count);
    double argument = 0;
    for (int tries = std::min(count, MOST_RUNS); tries > 0; tries--, index = index + 1 == count ? 0 : index + 1) {
      argument = list != nullptr ? list->at(index) : values_[fold.from] + index;
      const double term = operators.run(fold.lambda, argument);
      if (wanted == 0 || term != (wanted < 0 ? fold.least : fold.most)) break;
    }
    if (fold.reduce == Reduce::Distinct || fold.reduce == Reduce::Prod) wanted = 0;
    if (list == nullptr || random_.coin()) return fold.lambda.result;
    element = toInt(argument);
    return step(1, -1);
  }

  /** An element of a recursion depends on the steps before it too, so this goes into one of those, mostly a near one.
   */
  int intoScan(int index) {
    Operators& operators = graph_.operators;
    const program::Lambda& lambda = graph_.program.folds[recordOf(nodes_, node)].lambda;
    const int key = lambda.second < 0 ? index : index + 1 - random_.scaleFree(index + 1);
    operators.run(lambda, key, previousOf(operators, node, key));
    return lambda.result;
  }

  int intoSum() {
    const auto& variables = graph_.program.variables;
    const int count = arity();
    const int first = nodes_.operandStart[node];
    int index = random_.below(count);
    for (int tries = std::min(count, MOST_TERMS); tries > 1; tries--, index = index + 1 == count ? 0 : index + 1) {
      const int term = operand(index);
      const double change = wanted * nodes_.coefficients[first + index];
      const Op op = opOf(nodes_, term);
      const bool isError = op >= Op::Leq && op <= Op::Gap;
      const bool stuck =
          op == Op::Variable
              ? change != 0 && values_[term] == (change > 0 ? variables.max : variables.min)[recordOf(nodes_, term)]
              : op == Op::Constant || (isError && change < 0 && values_[term] == 0);
      if (!stuck) break;
      graph_.operators.work += 2;
    }
    return step(index, wanted / nodes_.coefficients[first + index]);
  }

  int intoComparison(Op op) {
    const double difference = values_[operand(0)] - values_[operand(1)];
    // How much the first operand should change.
    double change = 0;
    if (op == Op::Leq || op == Op::Eq)
      change = wanted > 0 ? -difference : wanted < 0 && op == Op::Leq ? 1 - difference : 0;
    else if (op == Op::Shortfall) change = wanted < 0 ? values_[node] : 0;
    else if (wanted > 0 && op == Op::Excess) change = wanted;
    else if (wanted < 0) change = -std::copysign(least(-wanted, std::abs(difference)), difference);
    const int index = anyOperand(UNDEFINED);
    return step(index, index == 0 ? change : -change);
  }

  int arity() const { return arityOf(nodes_, node); }
  int operand(int index) const { return operandOf(nodes_, node, index); }

  /** A random operand that is not constant, and has this value unless that is undefined. */
  int anyOperand(double value) {
    const int count = arity();
    int index = random_.below(count);
    for (int tries = std::min(count, MOST_TERMS); tries > 1; tries--, index = index + 1 == count ? 0 : index + 1) {
      if (opOf(nodes_, operand(index)) != Op::Constant && (std::isnan(value) || values_[operand(index)] == value))
        break;
    }
    return index;
  }

  int step(int index, double change) {
    wanted = change;
    return operand(index);
  }

  Graph& graph_;
  Random& random_;
  const Nodes& nodes_;
  std::vector<double>& values_;
};

}  // namespace scree
