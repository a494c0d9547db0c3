#pragma once

#include <deque>

#include "program.hpp"

namespace scree::graph_test {

/** `count` results of `make`, which gets each index. */
template <typename Make>
auto times(int count, Make make) {
  std::vector<decltype(make(0))> made;
  for (int index = 0; index < count; index++) made.push_back(make(index));
  return made;
}

/** Writes a small program by hand, as the compiler would. The methods that make a node give its index. */
class ProgramBuilder {
 public:
  /** A test adds its own records and guides here. */
  Program program;

  /** Copies that live as long as the program. */
  Ints keepInts(std::vector<int> items) { return ints_.emplace_back(std::move(items)); }
  Doubles keep(std::vector<double> items) { return doubles_.emplace_back(std::move(items)); }

  int add(Op op, std::vector<int> operands, Update update = Update::Recompute, double parameter = 0, int capacity = 0) {
    const std::vector<double> coefficients(operands.size());
    nodes_.push_back({op, update, parameter, capacity, std::move(operands), coefficients});
    return sizeOf(nodes_) - 1;
  }

  int constant(double value) { return add(Op::Constant, {}, Update::Recompute, value); }

  int linear(std::vector<int> terms, std::vector<double> coefficients, double offset = 0) {
    const int node = add(Op::Linear, std::move(terms), Update::Recompute, offset);
    nodes_[node].coefficients = std::move(coefficients);
    return node;
  }

  /** It starts at its least value. */
  int variable(double min, double max, bool continuous = false) {
    const int node = add(Op::Variable, {}, Update::Recompute, sizeOf(variables_));
    variables_.push_back({node, sizeOf(start_), min, max, continuous});
    start_.push_back(min);
    return node;
  }

  std::vector<int> integers(int count, double min, double max) {
    return times(count, [&](int) { return variable(min, max); });
  }

  /** Variables that hold these ascending values between them, and start in that order. */
  std::vector<int> group(const std::vector<double>& values) {
    std::vector<int> members;
    std::vector<int> nodes;
    for (const double value : values) {
      members.push_back(sizeOf(variables_));
      nodes.push_back(variable(values.front(), values.back()));
      variables_.back().group = sizeOf(program.groups);
      start_.back() = value;
    }
    program.groups.push_back({keepInts(members), keep(values)});
    return nodes;
  }

  /** It starts with `minCount` values from `first` on. */
  int list(int size, int minCount = 0, int first = 0) {
    const int node = add(Op::Collection, {}, Update::Recompute, sizeOf(program.collections), size);
    program.collections.push_back({node, sizeOf(start_), size, minCount, size, true, false, -1});
    start_.push_back(minCount);
    for (int i = 0; i < size; i++) start_.push_back((first + i) % size);
    return node;
  }

  int table(std::vector<double> data, int rows = 1) {
    const int columns = sizeOf(data) / rows;
    program.tables.push_back(
        {keep(std::move(data)), program::Metric::Stored, program::Rounding::None, 1, rows, columns});
    return sizeOf(program.tables) - 1;
  }

  void constrain(int error) { constraints_.push_back(error); }
  void minimize(int node) { program.objectives.push_back({node, -INF, false}); }

  const Program& build() {
    writeNodes();
    const auto ints = [&](auto field) { return keepInts(column<int>(variables_, field)); };
    const auto doubles = [&](auto field) { return keep(column<double>(variables_, field)); };
    program.variables = {ints(&Variable::node),
                         ints(&Variable::slot),
                         doubles(&Variable::min),
                         doubles(&Variable::max),
                         keepInts(std::vector(variables_.size(), -1)),
                         ints(&Variable::continuous),
                         ints(&Variable::group)};
    const Doubles ones = keep(std::vector(constraints_.size(), 1.0));
    program.constraints = {constraints_, ones, ones};
    program.start = start_;
    program.directions.poolSize = 1;
    return program;
  }

 private:
  struct Node {
    Op op;
    Update update;
    double parameter;
    int capacity;
    std::vector<int> operands;
    std::vector<double> coefficients;
  };

  struct Variable {
    int node;
    int slot;
    double min;
    double max;
    bool continuous;
    int group = -1;
  };

  template <typename Number, typename Row, typename Field>
  static std::vector<Number> column(const std::vector<Row>& rows, Field field) {
    return times(sizeOf(rows), [&](int index) { return static_cast<Number>(rows[index].*field); });
  }

  void writeNodes() {
    std::vector<int> levels(nodes_.size());
    std::vector<int> constraints(nodes_.size(), -1);
    std::vector<int> operandStart{0};
    std::vector<int> edgeStart{0};
    std::vector<int> operands;
    std::vector<int> targets;
    std::vector<double> coefficients;
    std::vector<double> weights;
    for (int node = 0; node < sizeOf(nodes_); node++) {
      for (int i = 0; i < sizeOf(nodes_[node].operands); i++) {
        operands.push_back(nodes_[node].operands[i]);
        coefficients.push_back(nodes_[node].coefficients[i]);
        levels[node] = std::max(levels[node], levels[operands.back()] + 1);
      }
      for (int target = node + 1; target < sizeOf(nodes_); target++) {
        const Node& user = nodes_[target];
        // A watcher hears of its sequence through `Watches`, and a lambda's nodes hear of nothing.
        for (int i = user.update == Update::Watch ? 1 : 0; i < sizeOf(user.operands); i++) {
          if (user.operands[i] != node || user.update == Update::InLambda) continue;
          targets.push_back(target);
          weights.push_back(user.update == Update::Invariant ? i : user.coefficients[i]);
        }
      }
      operandStart.push_back(sizeOf(operands));
      edgeStart.push_back(sizeOf(targets));
    }
    for (int index = 0; index < sizeOf(constraints_); index++) constraints[constraints_[index]] = index;
    program.levelCount = sizeOf(nodes_);
    program.nodes = {keepInts(column<int>(nodes_, &Node::op)),
                     keepInts(column<int>(nodes_, &Node::update)),
                     keep(column<double>(nodes_, &Node::parameter)),
                     keepInts(levels),
                     keepInts(column<int>(nodes_, &Node::capacity)),
                     keepInts(constraints),
                     keepInts(operandStart),
                     keepInts(operands),
                     keep(coefficients),
                     keepInts(edgeStart),
                     keepInts(targets),
                     keep(weights)};
  }

  std::vector<Node> nodes_;
  std::vector<Variable> variables_;
  std::vector<int> constraints_;
  std::vector<double> start_;
  std::deque<std::vector<int>> ints_;
  std::deque<std::vector<double>> doubles_;
};

}  // namespace scree::graph_test
