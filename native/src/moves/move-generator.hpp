#pragma once

#include "moves/compound.hpp"
#include "moves/move-selector.hpp"
#include "moves/value-sweep.hpp"

namespace scree {

/** Proposes moves of the kinds that have been paying off. Each `propose` is followed by one `settle`. */
class MoveGenerator {
 public:
  explicit MoveGenerator(Walk& walk)
      : walk_(walk), selector_(createMoves(walk)), opening_(walk, std::make_unique<ValueSweep>(walk)) {}

  bool idle() const { return selector_.moves.empty(); }

  bool propose() {
    if (!move_->busy) {
      index_ = selector_.pick(walk_.random);
      move_ = selector_.moves[index_].get();
    }
    workBefore_ = walk_.graph.operators.work;
    walk_.graph.operators.work += MOVE_WORK;
    walk_.iterations++;
    walk_.allowance = -1;
    return move_->propose();
  }

  bool settle(bool taken) {
    if (move_->busy) return taken;
    move_->settle(taken);
    selector_.credit(index_, taken ? success() : 0, static_cast<double>(walk_.graph.operators.work - workBefore_));
    if (--untilReview_ == 0) {
      untilReview_ = MOVES_PER_REVIEW;
      selector_.review();
    }
    return taken;
  }

  /** One move under the walk's own rule. True if it was taken. */
  bool step() { return settle(propose() && walk_.judge()); }

 private:
  static constexpr int MOVES_PER_REVIEW = 256;
  /** What a move costs beside the work that it counts itself. */
  static constexpr int MOVE_WORK = 25;
  /** What a move that changes no cost is worth, where a large one is worth 1. */
  static constexpr double SIDEWAYS_SUCCESS = 0.02;

  /** A move that is taken counts by its size beside the temperature. Uphill ones count too, as they undo the others. */
  double success() const {
    const double size = std::abs(walk_.cost);
    if (size > walk_.temperature) return 1;
    return size > 0 ? std::max(SIDEWAYS_SUCCESS, size / walk_.temperature) : SIDEWAYS_SUCCESS;
  }

  Walk& walk_;
  MoveSelector selector_;
  /** Chains from the sweep, which come before all other moves. */
  CompoundMove opening_;
  /** The kind that proposed last. */
  Move* move_ = &opening_;
  int index_ = 0;
  std::int64_t workBefore_ = 0;
  int untilReview_ = MOVES_PER_REVIEW;
};

}  // namespace scree
