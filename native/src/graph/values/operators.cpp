#include "graph/values/operators.hpp"

#include <unordered_set>

#include "graph/values/sequences.hpp"
#include "graph/values/tables.hpp"
#include "util/elementary.hpp"

namespace scree {
namespace {

double truth(double excess, double tolerance) { return excess <= tolerance ? 1 : std::isnan(excess) ? excess : 0; }

/** Integer division is several times faster than `fmod`, and as exact. */
double remainderOf(double a, double b) {
  if (b == 0 || std::isnan(a + b)) return UNDEFINED;
  return static_cast<double>(static_cast<std::int64_t>(a) % static_cast<std::int64_t>(b));
}

}  // namespace

Operators::Operators(const Program& given, Host* owner)
    : program(given),
      host(owner),
      trail(sizeOf(given.nodes.op)),
      collections(given.collections.begin(), given.collections.end()),
      cells(given.nodes.op.size()) {
  const Nodes& nodes = program.nodes;
  for (int node = 0; node < sizeOf(nodes.op); node++) {
    if (nodes.capacity[node] > 0 && opOf(nodes, node) != Op::Collection) {
      cells[node] = trail.allocate(nodes.capacity[node]);
    }
  }
}

double Operators::run(const program::Lambda& lambda, double argument, double second) {
  auto& values = trail.values;
  values[lambda.argument] = argument;
  if (lambda.second >= 0) values[lambda.second] = second;
  for (const int node : lambda.body) values[node] = compute(node);
  work += 4 * sizeOf(lambda.body) + 2;
  return values[lambda.result];
}

Sum Operators::addUp(int node) const {
  const Nodes& nodes = program.nodes;
  Sum sum(nodes.parameter[node]);
  for (int at = nodes.operandStart[node]; at < nodes.operandStart[node + 1]; at++) {
    sum.add(nodes.coefficients[at] * trail.values[nodes.operands[at]]);
  }
  return sum;
}

double Operators::compute(int node) {
  const Nodes& nodes = program.nodes;
  const Ints operands = nodes.operands;
  auto& values = trail.values;
  const int first = nodes.operandStart[node];
  const int end = nodes.operandStart[node + 1];
  const double a = end > first ? values[operands[first]] : 0;
  const double b = end - first > 1 ? values[operands[first + 1]] : 0;
  switch (opOf(nodes, node)) {
    case Op::Linear:
      return end - first == 1 ? finite(nodes.parameter[node] + nodes.coefficients[first] * a) : addUp(node).total();
    case Op::Prod: {
      double product = a * b;
      for (int at = first + 2; at < end; at++) product *= values[operands[at]];
      return finite(product);
    }
    case Op::Min: {
      double result = least(a, b);
      for (int at = first + 2; at < end; at++) result = least(result, values[operands[at]]);
      return result;
    }
    case Op::Max: {
      double result = greatest(a, b);
      for (int at = first + 2; at < end; at++) result = greatest(result, values[operands[at]]);
      return result;
    }
    case Op::Abs:
      return std::abs(a);
    case Op::Div:
      return finite(a / b);
    case Op::IntDiv:
      return (a - remainderOf(a, b)) / b;
    case Op::Mod:
      return remainderOf(a, b);
    case Op::Ceil:
      return std::ceil(a);
    case Op::Floor:
      return std::floor(a);
    case Op::Round:
      return std::round(a);
    case Op::Sqrt:
      return std::sqrt(a);
    case Op::Log:
      return finite(elementary::log(a));
    case Op::Exp:
      return finite(elementary::exp(a));
    case Op::Pow:
      return b == 2 ? finite(a * a) : finite(elementary::pow(a, b) + 0 * a);
    case Op::Cos:
      return elementary::cos(a);
    case Op::Sin:
      return elementary::sin(a);
    case Op::Tan:
      return elementary::tan(a);
    case Op::Piecewise:
      return piecewise(program.tables[recordOf(nodes, node)], a);
    case Op::Rank:
      return rankIn(program.tables[recordOf(nodes, node)].data, a) + 0 * a;
    case Op::Iif:
      return a == 1 ? b : a == 0 ? values[operands[first + 2]] : UNDEFINED;
    case Op::Leq:
      return truth(a - b, tolerance(node, a, b));
    case Op::Eq:
      return truth(std::abs(a - b), tolerance(node, a, b));
    case Op::Excess:
      return a - b <= tolerance(node, a, b) ? 0 : a - b;
    case Op::Shortfall: {
      const double allowed = tolerance(node, a, b);
      return a - b > allowed ? 0 : 2 * allowed - (a - b);
    }
    case Op::Gap:
      return std::abs(a - b) <= tolerance(node, a, b) ? 0 : std::abs(a - b);
    case Op::Index:
      return a >= 0 && a < b ? a : UNDEFINED;
    case Op::TableAt: {
      const Doubles data = program.tables[recordOf(nodes, node)].data;
      return a >= 0 && a < sizeOf(data) ? data[toInt(a)] : UNDEFINED;
    }
    case Op::MatrixAt: {
      const program::Table& table = program.tables[recordOf(nodes, node)];
      return a >= 0 && a < table.rows && b >= 0 && b < table.columns ? entryOf(table, toInt(a), toInt(b)) : UNDEFINED;
    }
    case Op::Count:
      return a;
    case Op::ListAt:
      return b >= 0 && b < a ? collectionOf(operands[first]).at(toInt(b)) : UNDEFINED;
    case Op::IndexOf: {
      const Collection& collection = collectionOf(operands[first]);
      return b >= 0 && b < collection.size ? collection.indexOf(toInt(b)) : b * 0 - 1;
    }
    case Op::CellAt:
      return b >= 0 && b < a ? values[cells[operands[first]] + toInt(b)] : UNDEFINED;
    case Op::Array:
      for (int at = first; at < end; at++) values[cells[node] + at - first] = values[operands[at]];
      return end - first;
    case Op::Scan:
      return scan(*this, node);
    case Op::Order:
      return order(*this, node);
    case Op::Call:
    case Op::CallArray:
      return callHost(*this, node);
    case Op::Fold:
      return fold(program.folds[recordOf(nodes, node)]);
    default:
      return computeByInvariant(node);
  }
}

double Operators::tolerance(int node, double a, double b) const {
  const double share = program.nodes.parameter[node];
  if (share == 0) return 0;
  return share * (program.absoluteTolerance + program.relativeTolerance * std::max(std::abs(a), std::abs(b)));
}

double Operators::fold(const program::Fold& fold) {
  const Collection* list = fold.collection < 0 ? nullptr : &collectionOf(fold.collection);
  const double start = list != nullptr ? 0 : trail.values[fold.from];
  const double count = trail.values[fold.to] - start;
  if (std::isnan(count)) return UNDEFINED;
  Sum sum;
  std::unordered_set<double> seen;
  double result = identityOf(fold.reduce);
  for (int i = 0; i < count; i++) {
    const double term = run(fold.lambda, list != nullptr ? list->at(i) : start + i);
    if (fold.reduce == Reduce::Distinct) sum.add(std::isnan(term) ? term : seen.insert(term).second ? 1 : 0);
    else if (fold.reduce == Reduce::Sum) sum.add(term);
    else result = combine(fold.reduce, result, term);
  }
  return adds(fold.reduce) ? sum.total() : finite(result);
}

}  // namespace scree
