#pragma once

#include "moves/move-generator.hpp"

namespace scree {

/** A way to decide on moves. */
class Metaheuristic {
 public:
  Metaheuristic(SearchParts& parts, MoveGenerator& moves)
      : program_(parts.program),
        graph_(parts.graph),
        random_(parts.random),
        objectives_(parts.objectives),
        evaluator_(parts.evaluator),
        annealer_(parts.annealer),
        budget_(parts.budget),
        moves_(moves),
        decisions_(decisionCount(parts.program)) {}
  virtual ~Metaheuristic() = default;

  /** Tries at least one move. */
  virtual void step() = 0;

 protected:
  /** The user's parameter at an index, or else the default. */
  double parameter(int index, double fallback) const {
    const double given = program_.directions.parameters[index];
    return std::isnan(given) ? fallback : given;
  }

  const Program& program_;
  Graph& graph_;
  Random& random_;
  Objectives& objectives_;
  Evaluator& evaluator_;
  Annealer& annealer_;
  Budget& budget_;
  MoveGenerator& moves_;
  double decisions_;
};

/** The metaheuristic that the user chose, or null. */
std::unique_ptr<Metaheuristic> createMetaheuristic(SearchParts& parts, MoveGenerator& moves);

}  // namespace scree
