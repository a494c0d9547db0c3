#include "subsolvers/local/adaptive-search.hpp"
#include "subsolvers/local/guided-local-search.hpp"
#include "subsolvers/local/late-acceptance.hpp"
#include "subsolvers/local/simulated-annealing.hpp"
#include "subsolvers/local/tabu-search.hpp"

namespace scree {

std::unique_ptr<Metaheuristic> createMetaheuristic(SearchParts& parts, MoveGenerator& moves) {
  switch (parts.program.directions.method) {
    case Method::Annealing:
      return std::make_unique<SimulatedAnnealing>(parts, moves);
    case Method::Tabu:
      return std::make_unique<TabuSearch>(parts, moves);
    case Method::Guided:
      return std::make_unique<GuidedLocalSearch>(parts, moves);
    case Method::LateAcceptance:
      return std::make_unique<LateAcceptance>(parts, moves);
    case Method::Adaptive:
      return std::make_unique<AdaptiveSearch>(parts, moves);
    default:
      return nullptr;
  }
}

}  // namespace scree
