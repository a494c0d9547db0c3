#pragma once

#include "graph/invariants/invariant.hpp"
#include "graph/values/sequences.hpp"
#include "util/stack.hpp"

namespace scree {

/** A user's constraint, cost or data. The host keeps its committed values, and hears only what a move changes. */
class CustomInvariant final : public Invariant {
 public:
  CustomInvariant(InvariantContext& context, int node)
      : context_(context),
        operators_(context.operators),
        node_(node),
        inputs_(operandsOf(operators_.program.nodes, node)),
        touched_(sizeOf(inputs_)) {}

  double reset() override {
    for (int i = 0; i < sizeOf(inputs_); i++) operators_.host->buffer[i] = operators_.trail.values[inputs_[i]];
    return ask(Request::Reset, sizeOf(inputs_));
  }

  void notify(int input, double /*old*/, double /*value*/) override {
    if (touched_.empty()) context_.awaitEnd(node_);
    touched_.add(input);
  }

  double update() override {
    int length = 0;
    for (const int input : touched_) {
      operators_.host->buffer[length++] = input;
      operators_.host->buffer[length++] = operators_.trail.values[inputs_[input]];
    }
    return ask(Request::Change, length);
  }

  void end(bool committed) override {
    touched_.clear();
    if (committed) ask(Request::Commit, 0);
  }

 private:
  double ask(Request request, int length) {
    operators_.work += CALL_WORK + 4 * length;
    return operators_.host->respond(request, recordOf(operators_.program.nodes, node_), length);
  }

  InvariantContext& context_;
  Operators& operators_;
  int node_;
  Ints inputs_;
  IndexSet touched_;
};

}  // namespace scree
