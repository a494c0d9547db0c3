#pragma once

#include "graph/invariants/invariant.hpp"
#include "graph/invariants/value-counts.hpp"
#include "graph/values/domains.hpp"
#include "util/stack.hpp"

namespace scree {

/**
 * How many operands repeat an earlier one: the error of `allDifferent`. It counts the operands at each value, so a
 * change of one costs constant time.
 */
class ClashesInvariant final : public Invariant {
 public:
  ClashesInvariant(InvariantContext& context, int node)
      : context_(context),
        program_(context.operators.program),
        trail_(context.operators.trail),
        node_(node),
        inputs_(operandsOf(program_.nodes, node)),
        offsets_(program_.nodes.coefficients.subspan(program_.nodes.operandStart[node], inputs_.size())),
        limits_(program_.tables[recordOf(program_.nodes, node)].data),
        except_(limits_[2]),
        counts_(trail_, limits_[0], limits_[1], sizeOf(inputs_)),
        cell_(trail_.allocate(2)),
        remembering_(sizeOf(inputs_) > MOST_SCANNED),
        suspects_(remembering_ ? sizeOf(inputs_) : 0) {}

  double reset() override {
    counts_.clear();
    suspects_.clear();
    std::fill_n(trail_.values.begin() + cell_, 2, 0);
    for (int input = 0; input < sizeOf(inputs_); input++) {
      if (count(valueAt(input), 1) && remembering_) suspects_.add(input);
    }
    return update();
  }

  void notify(int input, double old, double value) override {
    count(old + offsets_[input], -1);
    const bool clashing = count(value + offsets_[input], 1);
    if (!remembering_) return;
    if (!pending_) context_.awaitEnd(node_);
    pending_ = true;
    if (clashing) arrivals_.push_back(input);
  }

  double update() override {
    if (newClashes_ != 0) trail_.set(cell_, trail_.values[cell_] + newClashes_);
    if (newUndefined_ != 0) trail_.set(cell_ + 1, trail_.values[cell_ + 1] + newUndefined_);
    newClashes_ = 0;
    newUndefined_ = 0;
    return trail_.values[cell_ + 1] > 0 ? UNDEFINED : trail_.values[cell_];
  }

  void end(bool committed) override {
    for (int i = 0; committed && i < sizeOf(arrivals_); i++) suspects_.add(arrivals_[i]);
    arrivals_.clear();
    pending_ = false;
  }

  /** An operand that clashes, and if it is a variable, a change to a value that is free. */
  int project(Random& random, double& wanted, int /*index*/) override {
    context_.operators.work += remembering_ ? 0 : 6 * std::ssize(inputs_);
    const int input = wanted < 0 ? clashingInput(random) : -1;
    wanted = 0;
    if (input < 0 || opOf(program_.nodes, inputs_[input]) != Op::Variable) return input;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      const double next = randomValue(program_, recordOf(program_.nodes, inputs_[input]), random);
      if (counts_.countOf(next + offsets_[input]) > 0) continue;
      wanted = next - trail_.values[inputs_[input]];
      break;
    }
    return input;
  }

 private:
  /** Among more operands than this, those that clash are remembered rather than looked for. */
  static constexpr int MOST_SCANNED = 64;
  /** Random draws in looking for an operand that clashes, or for a free value. More would seldom find one. */
  static constexpr int MOST_TRIES = 6;

  int clashingInput(Random& random) {
    const auto clashes = [&](int input) { return !std::isnan(valueAt(input)) && counts_.countOf(valueAt(input)) > 1; };
    for (int tries = 0; !suspects_.empty() && (!pending_ || tries < MOST_TRIES); tries++) {
      const int input = suspects_[random.below(suspects_.size())];
      if (clashes(input)) return input;
      if (!pending_) suspects_.remove(input);
    }
    const int size = sizeOf(inputs_);
    for (int i = 0, start = random.below(size); !remembering_ && i < size; i++) {
      const int input = (start + i) % size;
      if (clashes(input) && opOf(program_.nodes, inputs_[input]) != Op::Constant) return input;
    }
    return -1;
  }

  double valueAt(int input) const { return trail_.values[inputs_[input]] + offsets_[input]; }

  /** True if that makes or ends a clash. */
  bool count(double value, int by) {
    if (std::isnan(value)) newUndefined_ += by;
    if (std::isnan(value) || value == except_) return false;
    const bool clashing = counts_.add(value, by) > (by > 0 ? 1 : 0);
    if (clashing) newClashes_ += by;
    return clashing;
  }

  InvariantContext& context_;
  const Program& program_;
  ValueTrail& trail_;
  int node_;
  Ints inputs_;
  Doubles offsets_;
  Doubles limits_;
  double except_;
  ValueCounts counts_;
  /** Holds the clashes, and after it the count of undefined operands. */
  int cell_;
  int newClashes_ = 0;
  int newUndefined_ = 0;
  bool remembering_;
  /** At least one operand of every clash. Those that no longer clash are dropped when they are drawn. */
  IndexSet suspects_;
  std::vector<int> arrivals_;
  bool pending_ = false;
};

}  // namespace scree
