#pragma once

#include "moves/move-generator.hpp"

namespace scree {

/** A search for one kind of structure. It keeps a state of its own, and hands its finds to the walk. */
class Specialist {
 public:
  /** It works on this objective, and on those before it at the same time. */
  int objective = 0;
  /** False once the general moves would do better. */
  bool useful = true;
  /** The work of a first descent, and that beyond which a fresh round does more than a longer one. */
  double firstWork = 0;
  double longestWork = INF;

  virtual ~Specialist() = default;

  /** Hears of a round of about this much work, which `lasts` to the end of the budget or not. */
  virtual void plan(double work, bool lasts) = 0;
  /** The temperature at this share of the round. */
  virtual double steer(double progress) = 0;
  virtual void step() = 0;
  /** Hands over what it has been holding back. */
  virtual void flush() {}
};

/** The specialist that suits a program, or null. */
std::unique_ptr<Specialist> createSpecialist(Walk& walk, MoveGenerator& mover);

/** Gives the general moves about this much work. */
inline void makeGeneralMoves(Walk& walk, MoveGenerator& mover, double work) {
  const std::int64_t end = walk.graph.operators.work + static_cast<std::int64_t>(work);
  while (walk.graph.operators.work < end && walk.iterations < walk.iterationLimit && !walk.isLate()) mover.step();
}

}  // namespace scree
