#pragma once

#include "graph/saved-move.hpp"
#include "moves/best-value.hpp"
#include "moves/registry.hpp"

namespace scree {

/** Lets tests look at the graph after each step of the engine's own moves, and a user settle ties. */
class EngineProbe {
 public:
  EngineProbe(const Program& program, std::int64_t seed, Host* host)
      : parts_(program, Random(seed, 0), host), moves_(createMoves(parts_)) {
    parts_.annealer.temperature = TEMPERATURE;
  }

  bool propose() {
    if (moves_.empty() || !moves_[parts_.random.below(sizeOf(moves_))]->propose()) return false;
    parts_.graph.propagate();
    return true;
  }

  std::vector<double> pendingMove() {
    SavedMove move(parts_.graph);
    move.write();
    return std::move(move.numbers);
  }

  /** The caller must have checked the move, as the engine checks no index. */
  void replay(Doubles move) {
    SavedMove(parts_.graph, move).replay();
    parts_.graph.propagate();
  }

  void commit() {
    parts_.penalties.assess();
    parts_.evaluator.commit();
  }

  void rollback() { parts_.graph.rollback(); }

  void breakTie(int variable) {
    BestValue move(parts_.graph, parts_.random, parts_.groups, parts_.penalties, parts_.evaluator, parts_.budget);
    if (move.breakTie(variable, parts_.record)) commit();
  }

  Incumbent read() {
    parts_.penalties.assess();
    return snapshot(parts_.graph, parts_.penalties.nextViolation);
  }

  Doubles values() const { return Doubles(parts_.graph.values).first(parts_.program.nodes.op.size()); }

 private:
  /** Hot enough that moves which price themselves pass on nearly any candidate. */
  static constexpr double TEMPERATURE = 1e6;

  SearchParts parts_;
  Moves moves_;
};

}  // namespace scree
