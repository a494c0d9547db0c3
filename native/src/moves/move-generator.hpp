#pragma once

#include "moves/move-selector.hpp"
#include "moves/registry.hpp"
#include "state/rounds/specialist.hpp"

namespace scree {

/**
 * The general moves as one source: it picks a kind, lets it propose, and credits it with the outcome and the work that
 * it took. Each `propose` is followed by one `settle`.
 */
class MoveGenerator final : public GeneralMoves {
 public:
  explicit MoveGenerator(SearchParts& parts)
      : random_(parts.random),
        budget_(parts.budget),
        evaluator_(parts.evaluator),
        annealer_(parts.annealer),
        selector_(createMoves(parts)),
        opening_(createOpening(parts)) {}

  bool idle() const override { return selector_.moves.empty(); }

  bool propose() {
    if (!move_->busy) {
      index_ = selector_.pick(random_);
      move_ = selector_.moves[index_].get();
    }
    workBefore_ = budget_.work;
    budget_.work += MOVE_WORK;
    budget_.iterations++;
    annealer_.allowance = -1;
    return move_->propose();
  }

  /** For a metaheuristic that judges moves itself: ends a move that has been proposed and evaluated. */
  bool conclude(bool taken) { return evaluator_.conclude(taken, annealer_.allowance >= 0); }

  bool settle(bool taken) {
    if (move_->busy) return taken;
    move_->settle(taken);
    selector_.credit(index_, taken ? success() : 0, static_cast<double>(budget_.work - workBefore_));
    if (--untilReview_ == 0) {
      untilReview_ = MOVES_PER_REVIEW;
      selector_.review();
    }
    return taken;
  }

  /** One move under the annealer's rule. True if it was taken. */
  bool step() override { return settle(propose() && annealer_.judge()); }

 private:
  /** How often the shares of the kinds are worked out anew. More often follows the search sooner, on noisier counts. */
  static constexpr int MOVES_PER_REVIEW = 256;
  /** What a move costs beside the work that it counts itself. */
  static constexpr int MOVE_WORK = 25;
  /** What a move that changes no cost is worth, where a large one is worth 1. */
  static constexpr double SIDEWAYS_SUCCESS = 0.02;

  /** A move that is taken counts by its size beside the temperature. Uphill ones count too, as they undo the others. */
  double success() const {
    const double size = std::abs(evaluator_.cost);
    if (size > annealer_.temperature) return 1;
    return size > 0 ? std::max(SIDEWAYS_SUCCESS, size / annealer_.temperature) : SIDEWAYS_SUCCESS;
  }

  Random& random_;
  Budget& budget_;
  Evaluator& evaluator_;
  Annealer& annealer_;
  MoveSelector selector_;
  /** It comes before all other moves. */
  std::unique_ptr<Move> opening_;
  /** The kind that proposed last. */
  Move* move_ = opening_.get();
  int index_ = 0;
  std::int64_t workBefore_ = 0;
  int untilReview_ = MOVES_PER_REVIEW;
};

}  // namespace scree
