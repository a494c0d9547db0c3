#pragma once

#include "moves/move-generator.hpp"

namespace scree {

/** A way to decide on moves. */
class Metaheuristic {
 public:
  Metaheuristic(Walk& walk, MoveGenerator& mover)
      : walk_(walk), mover_(mover), decisions_(decisionCount(walk.program)) {}
  virtual ~Metaheuristic() = default;

  /** Tries at least one move. */
  virtual void step() = 0;

 protected:
  /** The user's parameter at an index, or else the default. */
  double parameter(int index, double fallback) const {
    const double given = walk_.program.directions.parameters[index];
    return std::isnan(given) ? fallback : given;
  }

  Walk& walk_;
  MoveGenerator& mover_;
  double decisions_;
};

/** The method that the user chose, or null. */
std::unique_ptr<Metaheuristic> createMetaheuristic(Walk& walk, MoveGenerator& mover);

}  // namespace scree
