#include "subsolvers/local/adaptive-search.hpp"
#include "subsolvers/local/guided-local-search.hpp"
#include "subsolvers/local/late-acceptance.hpp"
#include "subsolvers/local/simulated-annealing.hpp"
#include "subsolvers/local/tabu-search.hpp"

namespace scree {

std::unique_ptr<Metaheuristic> createMetaheuristic(Walk& walk, MoveGenerator& mover) {
  switch (walk.program.directions.method) {
    case Method::Annealing:
      return std::make_unique<SimulatedAnnealing>(walk, mover);
    case Method::Tabu:
      return std::make_unique<TabuSearch>(walk, mover);
    case Method::Guided:
      return std::make_unique<GuidedLocalSearch>(walk, mover);
    case Method::LateAcceptance:
      return std::make_unique<LateAcceptance>(walk, mover);
    case Method::Adaptive:
      return std::make_unique<AdaptiveSearch>(walk, mover);
    default:
      return nullptr;
  }
}

}  // namespace scree
