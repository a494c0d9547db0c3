#pragma once

#include "graph/invariants/invariant.hpp"

namespace scree {

/**
 * How many values must change for an automaton to accept a word (van Hoeve, Pesant and Rousseau 2006). A dynamic
 * program keeps a row for each prefix of the word, with the fewest changes that reach each state.
 *
 * Each row is stored less its least entry. A few positions after a change the rows are then mostly the same as before,
 * and the update stops there.
 */
class RegularInvariant final : public Invariant {
 public:
  RegularInvariant(InvariantContext& context, int node)
      : operators_(context.operators),
        trail_(operators_.trail),
        automaton_(operators_.program.automata[recordOf(operators_.program.nodes, node)]),
        inputs_(operandsOf(operators_.program.nodes, node)),
        length_(sizeOf(inputs_)),
        states_(automaton_.stateCount),
        rowCells_(trail_.allocate((states_ + 1) * (length_ + 1))),
        totalCell_(trail_.allocate(2)) {}

  double reset() override {
    auto& values = trail_.values;
    std::fill(values.begin() + rowCells_, values.begin() + totalCell_ + 2, 0);
    std::fill_n(values.begin() + rowCells_ + 1, states_ - 1, INF);
    for (int input = 0; input < length_; input++) notify(input, 0, values[inputs_[input]]);
    return update();
  }

  void notify(int input, double old, double value) override {
    first_ = std::min(first_, input);
    last_ = std::max(last_, input);
    newUndefined_ += (std::isnan(value) ? 1 : 0) - (std::isnan(old) ? 1 : 0);
  }

  double update() override {
    for (int position = first_; position < length_ && (advance(position) || position < last_);) position++;
    if (newUndefined_ != 0) trail_.set(totalCell_ + 1, trail_.values[totalCell_ + 1] + newUndefined_);
    first_ = length_;
    last_ = -1;
    newUndefined_ = 0;
    if (trail_.values[totalCell_ + 1] > 0) return UNDEFINED;
    const int end = bestEnd();
    return std::min(length_ + 1.0, end < 0 ? INF : trail_.values[totalCell_] + costAt(length_, end));
  }

  /** One of the changes along a cheapest way to an accepting state. */
  int project(Random& random, double& wanted, int /*index*/) override {
    const int transitionCount = sizeOf(automaton_.from);
    int chosen = -1;
    for (int position = length_ - 1, state = bestEnd(), changes = 0; position >= 0 && state >= 0; position--) {
      const double value = trail_.values[inputs_[position]];
      const double cost = costAt(position + 1, state) + costAt(position + 1, states_);
      int transition = random.below(transitionCount);
      while (automaton_.to[transition] != state || costBy(position, transition, value) != cost)
        transition = transition + 1 == transitionCount ? 0 : transition + 1;
      state = automaton_.from[transition];
      if (automaton_.symbols[transition] == value || random.below(++changes) > 0) continue;
      chosen = position;
      wanted = automaton_.symbols[transition] - value;
    }
    operators_.work += length_ * transitionCount;
    return chosen;
  }

 private:
  int cellOf(int length, int state) const { return rowCells_ + length * (states_ + 1) + state; }
  double costAt(int length, int state) const { return trail_.values[cellOf(length, state)]; }
  double costBy(int position, int transition, double value) const {
    return costAt(position, automaton_.from[transition]) + (automaton_.symbols[transition] == value ? 0 : 1);
  }

  /** −1 if no accepting state can be reached. */
  int bestEnd() const {
    int best = -1;
    for (const int state : automaton_.accepting) {
      if (costAt(length_, state) < (best < 0 ? INF : costAt(length_, best))) best = state;
    }
    return best;
  }

  /** Works out the row after a position. True if it has changed. */
  bool advance(int position) {
    const double value = trail_.values[inputs_[position]];
    double lowest = INF;
    row_.assign(states_, INF);
    for (int transition = 0; transition < sizeOf(automaton_.from); transition++) {
      const double cost = costBy(position, transition, value);
      row_[automaton_.to[transition]] = std::min(row_[automaton_.to[transition]], cost);
      lowest = std::min(lowest, cost);
    }
    if (lowest == INF) lowest = 0;
    bool differs = false;
    for (int state = 0; state < states_; state++) {
      if (row_[state] - lowest == costAt(position + 1, state)) continue;
      trail_.set(cellOf(position + 1, state), row_[state] - lowest);
      differs = true;
    }
    if (lowest != costAt(position + 1, states_)) {
      trail_.set(totalCell_, trail_.values[totalCell_] + lowest - costAt(position + 1, states_));
      trail_.set(cellOf(position + 1, states_), lowest);
    }
    operators_.work += 2 * (sizeOf(automaton_.from) + states_);
    return differs;
  }

  Operators& operators_;
  ValueTrail& trail_;
  const program::Automaton& automaton_;
  Ints inputs_;
  int length_;
  int states_;
  /**
   * Cells: for each prefix, its row and then the least entry that was taken off it. After those, the total of what was
   * taken off, and the count of undefined values.
   */
  int rowCells_;
  int totalCell_;
  std::vector<double> row_;
  int first_ = 0;
  int last_ = -1;
  int newUndefined_ = 0;
};

}  // namespace scree
