#include "subsolvers/packing/packing-search.hpp"
#include "subsolvers/routing/route-search.hpp"
#include "subsolvers/scheduling/makespan-search.hpp"
#include "subsolvers/tsp/tour-search.hpp"

namespace scree {

std::unique_ptr<Specialist> createSpecialist(Walk& walk, MoveGenerator& mover) {
  const Program& program = walk.program;
  if (program.directions.method != Method::Automatic) return nullptr;
  if (!program.routings.empty()) return std::make_unique<RouteSearch>(walk, mover, program.routings[0]);
  if (!program.packings.empty()) return std::make_unique<PackingSearch>(walk, mover, program.packings[0]);
  for (const Scheduling& scheduling : program.schedulings) {
    if (scheduling.makespan && program.directions.poolSize == 1)
      return std::make_unique<MakespanSearch>(walk, mover, scheduling);
  }
  if (program.variables.node.empty() && program.collections.size() == 1 && program.directions.poolSize == 1) {
    for (const program::TourGuide& guide : program.tourGuides) {
      if (guide.alone) return std::make_unique<TourSearch>(walk, mover, guide);
    }
  }
  return nullptr;
}

}  // namespace scree
