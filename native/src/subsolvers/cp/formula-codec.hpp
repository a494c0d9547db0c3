#pragma once

#include <utility>

#include "graph/list-edits.hpp"
#include "state/walk.hpp"
#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/** Translates between a formula's variables and the graph's decisions. */
class FormulaCodec {
 public:
  /** The variables that stand for decisions. */
  std::vector<int> variables;

  FormulaCodec(Walk& walk, const Formula& formula)
      : walk_(walk), program_(walk.program), formula_(formula), homes_(formula.roles.size(), -1) {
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
      if (homes_[variable] < 0) walk_.graph.setVariable(variable - 1, trail.lows[2 * variable] + 0.0);
      else if (homes_[variable] != last) writeCollection(trail, last = homes_[variable]);
    }
    walk_.graph.propagate();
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
    rewriteList(walk_.graph, walk_.graph.collections[index], elements_);
  }

  Walk& walk_;
  const Program& program_;
  const Formula& formula_;
  /** By variable: the collection that it is part of, or −1. */
  std::vector<int> homes_;
  std::vector<int> elements_;
};

/** A node that only the graph can compute, which it does once the node's decisions are fixed. */
class GraphPropagator final : public Propagator {
 public:
  GraphPropagator(const Formula& formula, int rule, Trail& trail, FormulaCodec& codec, Graph& graph)
      : Propagator(formula, rule, trail),
        codec_(codec),
        graph_(graph),
        valued_(static_cast<Rule>(formula.kinds[rule]) == Rule::Value) {
    slow = true;
    for (const Literal view : std::span(pairs_).subspan(3)) support_.push_back(view.side / 2);
  }

  bool propagate() override {
    for (int steps = 0; steps < sizeOf(support_); steps++, open_ = (open_ + 1) % sizeOf(support_)) {
      if (!trail_.isFixed(2 * support_[open_])) return true;
    }
    const std::int64_t before = graph_.operators.work;
    codec_.write(trail_, support_);
    const double value = graph_.values[toInt(pairs_[0].bound)];
    graph_.rollback();
    trail_.work += std::exchange(graph_.operators.work, before) - before + 10 * std::ssize(support_);
    if (!conclude((valued_ ? !std::isnan(value) : value == 0) ? pairs_[2] : ~pairs_[2])) return false;
    return !valued_ || std::isnan(value) || (conclude(atLeast(pairs_[1], value)) && conclude(atMost(pairs_[1], value)));
  }

 private:
  bool conclude(Literal literal) {
    for (const int variable : support_) becauseBounds({2 * variable, 0});
    return trail_.imply(literal);
  }

  FormulaCodec& codec_;
  Graph& graph_;
  bool valued_;
  std::vector<int> support_;
  /** Where the last look found a variable that is not fixed. */
  int open_ = 0;
};

/** A user's propagator. All bounds of its views explain whatever it finds. */
class UserPropagator final : public Propagator {
 public:
  /** The lowest level that the search has been at since the last call. Before the first, not even level 0 is kept. */
  int keptLevel = -1;

  UserPropagator(const Formula& formula, int rule, Trail& trail, Host& host)
      : Propagator(formula, rule, trail), host_(host) {
    slow = true;
  }

  bool propagate() override {
    const std::span<const Literal> views = std::span(pairs_).subspan(1);
    bounds_.clear();
    for (const Literal view : views) {
      bounds_.push_back(atLeast(view, trail_.min(view)));
      bounds_.push_back(atMost(view, trail_.max(view)));
      host_.buffer[bounds_.size()] = trail_.min(view);
      host_.buffer[bounds_.size() + 1] = trail_.max(view);
    }
    host_.buffer[0] = trail_.level();
    host_.buffer[1] = std::exchange(keptLevel, trail_.level());
    trail_.work += 500;
    if (host_.respond(Request::Propagate, toInt(pairs_[0].bound), 2 + sizeOf(bounds_)) == 0)
      return conclude(CONTRADICTION);
    const std::vector<double> narrowed(host_.buffer.begin() + 2, host_.buffer.begin() + 2 + sizeOf(bounds_));
    for (int index = 0; index < sizeOf(views); index++) {
      if (!conclude(atLeast(views[index], narrowed[2 * index])) ||
          !conclude(atMost(views[index], narrowed[2 * index + 1])))
        return false;
    }
    return true;
  }

 private:
  bool conclude(Literal literal) {
    if (trail_.holds(literal)) return true;
    for (const Literal bound : bounds_) trail_.because(bound);
    return trail_.imply(literal);
  }

  Host& host_;
  std::vector<Literal> bounds_;
};

}  // namespace scree
