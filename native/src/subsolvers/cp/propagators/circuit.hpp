#pragma once

#include "subsolvers/cp/propagators/propagator.hpp"

namespace scree {

/**
 * Successors that must form one circuit: it follows each path of fixed successors, and forbids the arc that would close
 * it before it holds every value (Francis and Stuckey 2014). The arcs of the path are the explanation. Other rules keep
 * the successors different.
 */
class Circuit final : public Propagator {
 public:
  Circuit(const Formula& formula, int rule, Trail& trail)
      : Propagator(formula, rule, trail), size_(toInt(std::sqrt(sizeOf(pairs_)))), states_(size_) {}

  bool propagate() override {
    std::fill(states_.begin(), states_.end(), State::Open);
    for (int value = 0; value < size_; value++) {
      if (nextOf(value) >= 0) states_[nextOf(value)] = State::Entered;
    }
    trail_.work += 15 * size_;
    // What is left once the paths have been visited lies on cycles.
    for (const State from : {State::Open, State::Entered}) {
      for (int first = 0; first < size_; first++) {
        if (states_[first] == from && nextOf(first) >= 0 && !keepOpen(first)) return false;
      }
    }
    return true;
  }

 private:
  enum class State : std::uint8_t { Open, Entered, Visited };

  Literal arc(int from, int to) const { return pairs_[size_ + from * size_ + to]; }
  int nextOf(int value) const {
    const int next = toInt(trail_.min(pairs_[value]));
    return trail_.holds(arc(value, next)) ? next : -1;
  }

  bool keepOpen(int first) {
    int last = first;
    int length = 1;
    for (states_[first] = State::Visited; nextOf(last) >= 0 && states_[nextOf(last)] != State::Visited; length++) {
      last = nextOf(last);
      states_[last] = State::Visited;
    }
    if (length == size_ || trail_.fails(arc(last, first))) return true;
    for (int value = first; value != last; value = nextOf(value)) trail_.because(arc(value, nextOf(value)));
    return trail_.imply(~arc(last, first));
  }

  int size_;
  std::vector<State> states_;
};

}  // namespace scree
