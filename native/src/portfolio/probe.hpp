#pragma once

#include "moves/best-value.hpp"

namespace scree {

/** Lets tests look at the graph after each step of the engine's own moves, and a user settle ties. */
class EngineProbe {
 public:
  EngineProbe(const Program& program, std::int64_t seed, Host* host)
      : walk_(program, Random(seed, 0), host), moves_(createMoves(walk_)) {
    walk_.temperature = 1e6;
  }

  bool propose() {
    if (moves_.empty() || !moves_[walk_.random.below(sizeOf(moves_))]->propose()) return false;
    walk_.graph.propagate();
    return true;
  }

  void commit() {
    walk_.penalties.assess();
    walk_.commit();
  }

  void rollback() { walk_.graph.rollback(); }

  void breakTie(int variable) {
    if (BestValue(walk_).breakTie(variable)) commit();
  }

  Incumbent read() {
    walk_.penalties.assess();
    return snapshot(walk_.graph, walk_.penalties.nextViolation);
  }

 private:
  Walk walk_;
  Moves moves_;
};

}  // namespace scree
