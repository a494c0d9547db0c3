#pragma once

#include "state/evaluator.hpp"
#include "util/random.hpp"

namespace scree {

/**
 * The rule of Metropolis (Kirkpatrick, Gelatt and Vecchi 1983): a move is taken if it costs at most a random allowance,
 * whose mean is the temperature. A move that prices itself draws the allowance first, and so drops most candidates
 * without the graph.
 */
class Annealer {
 public:
  double temperature = 0;
  /** Whether the temperature is the allowance itself, as in threshold accepting (Dueck and Scheuer 1990). */
  bool thresholding = false;
  /** The most that the pending move may cost; negative until it is drawn. */
  double allowance = -1;

  Annealer(Evaluator& evaluator, Random& random) : evaluator_(evaluator), random_(random) {}

  double drawAllowance() { return thresholding ? temperature : temperature * random_.exponential(); }

  /** Draws the allowance for a candidate that is priced at `cost`, and says whether that passes. */
  bool admits(double cost) {
    allowance = drawAllowance();
    return cost <= allowance;
  }

  /** Evaluates the pending move, and commits it or rolls it back. */
  bool judge() {
    const double cost = evaluator_.evaluate();
    const bool drawn = allowance >= 0;
    return evaluator_.conclude(cost <= 0 || cost <= (drawn ? allowance : drawAllowance()) || evaluator_.breaksRecord(),
                               drawn);
  }

 private:
  Evaluator& evaluator_;
  Random& random_;
};

}  // namespace scree
