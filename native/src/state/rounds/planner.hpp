#pragma once

#include "state/incumbent.hpp"

namespace scree {

/** Early rounds are short, for an early answer. Each is this many times as long as the one before. */
inline constexpr double ROUND_GROWTH = 3;

/** How a round is to go. */
struct Plan {
  Assignment start;
  /** As `Cooling::plan` takes it. */
  double heat = 0;
  /** Infinite for all of the budget that is left. */
  double work = 0;
};

/** Decides where each round starts, how hot and for how long. */
class RoundPlanner {
 public:
  /** The work of the first descent. */
  double firstWork = 0;

  virtual ~RoundPlanner() = default;

  /** `result` is the best of the round that has ended, and `best` that of all. `open` objectives can still improve. */
  virtual Plan nextPlan(const SharedIncumbent& result, const Incumbent& best, int open) = 0;
};

/** What runs the rounds on the first objectives itself, in place of the general moves. */
class RoundLeader {
 public:
  /** It works on this objective, and on those before it at the same time. */
  int objective = 0;
  /** False once the general moves would do better. */
  bool useful = true;

  virtual ~RoundLeader() = default;

  /** Hears of a round of about this much work, which `lasts` to the end of the budget or not. */
  virtual void plan(double work, bool lasts) = 0;
  /** The temperature at this share of the round. */
  virtual double steer(double progress) = 0;
  /** Hands over what it has been holding back. */
  virtual void handOver() {}
};

}  // namespace scree
