#pragma once

#include <optional>

#include "state/rounds/rounds.hpp"
#include "state/subsolver.hpp"

namespace scree {

/** The moves that suit any model. */
class GeneralMoves {
 public:
  virtual ~GeneralMoves() = default;

  /** Whether there are none, as nothing can change. */
  virtual bool idle() const = 0;
  /** Tries one, at the annealer's temperature. */
  virtual bool step() = 0;
};

/**
 * A subsolver for one kind of structure. It keeps a copy of that structure in a form of its own, and hands its finds to
 * the evaluator. The general moves mend what it does not understand, and lower the objectives after its own.
 */
class Specialist : public Subsolver, public RoundPlanner, public RoundLeader {
 public:
  Specialist(SearchParts& parts, GeneralMoves& moves)
      : program_(parts.program),
        graph_(parts.graph),
        random_(parts.random),
        penalties_(parts.penalties),
        evaluator_(parts.evaluator),
        annealer_(parts.annealer),
        budget_(parts.budget),
        moves_(moves),
        rounds_(parts, *this, this) {}

  bool ready() const final { return idleFocus_ != budget_.focus() && !moves_.idle(); }
  void begin() final { rounds_.begin(); }

  std::int64_t step(std::int64_t work) final {
    const std::int64_t before = budget_.work;
    idleFocus_ = rounds_.steer() ? std::nullopt : std::optional(budget_.focus());
    const std::int64_t end = idleFocus_ ? 0 : budget_.work + work;
    while (budget_.work < end && budget_.hasIterations()) {
      if (rounds_.led()) iterate();
      else moves_.step();
    }
    return budget_.work - before;
  }

  void flush() final {
    if (rounds_.led()) handOver();
  }

  /** A specialist does best in one long round. A short one before it gives an early answer. */
  Plan nextPlan(const SharedIncumbent& /*result*/, const Incumbent& best, int /*open*/) final {
    const double workLeft = budget_.workLeft();
    const double grown = std::max(roundWork_, firstWork) * ROUND_GROWTH;
    const double early = roundWork_ == 0 ? EARLY_SHARE * workLeft : INF;
    roundWork_ = std::min(longestWork_, workLeft == INF ? grown : early > grown ? early : INF);
    return {cloneAssignment(program_, best.assignment), 1,
            workLeft < LEAST_ROUNDS_LEFT * roundWork_ ? INF : roundWork_};
  }

 protected:
  /** Makes one move of its own. */
  virtual void iterate() = 0;

  /** Gives the general moves about this much work. */
  void makeGeneralMoves(double work) {
    const std::int64_t end = budget_.work + static_cast<std::int64_t>(work);
    while (budget_.work < end && budget_.hasIterations() && !budget_.isLate()) moves_.step();
  }

  const Program& program_;
  Graph& graph_;
  Random& random_;
  Penalties& penalties_;
  Evaluator& evaluator_;
  Annealer& annealer_;
  Budget& budget_;
  GeneralMoves& moves_;
  /** The work beyond which a fresh round does more than a longer one. */
  double longestWork_ = INF;

 private:
  /** The share of the budget for a short round that gives an early answer. */
  static constexpr double EARLY_SHARE = 0.03;
  /** A round takes all that is left unless that is this many times its length. */
  static constexpr double LEAST_ROUNDS_LEFT = 1.5;

  Rounds rounds_;
  double roundWork_ = 0;
  /** The focus of the run in which it found nothing left to do. */
  std::optional<int> idleFocus_;
};

}  // namespace scree
