#include "portfolio/registry.hpp"

#include "subsolvers/cp/cp-repair.hpp"
#include "subsolvers/cp/cp-search.hpp"
#include "subsolvers/cp/enumerator.hpp"
#include "subsolvers/lns/lns.hpp"
#include "subsolvers/lns/neighbourhoods/registry.hpp"
#include "subsolvers/local/local-search.hpp"
#include "subsolvers/packing/packing-search.hpp"
#include "subsolvers/routing/route-search.hpp"
#include "subsolvers/scheduling/makespan-search.hpp"
#include "subsolvers/tsp/tour-search.hpp"

namespace scree {

Registry::Registry(SearchParts& parts) : parts_(parts), decisions_(parts.program) {}

Registry::~Registry() = default;

/** A user who chooses a metaheuristic gets no specialist. */
std::vector<Arm::Maker> Registry::specialists() {
  const Program& program = parts_.program;
  std::vector<Arm::Maker> makers;
  if (!LocalSearch::suits(program) || program.directions.method != Method::Automatic) return makers;
  const auto add = [&]<typename Kind>(std::type_identity<Kind>) {
    if (Kind::suits(program)) makers.emplace_back([this] { return std::make_unique<Kind>(parts_, moves()); });
  };
  add(std::type_identity<RouteSearch>{});
  add(std::type_identity<PackingSearch>{});
  add(std::type_identity<MakespanSearch>{});
  add(std::type_identity<TourSearch>{});
  return makers;
}

bool Registry::isSpecial() {
  const Program& program = parts_.program;
  return specialists().size() + program.tourGuides.size() + program.quadraticGuides.size() +
             program.windowGuides.size() >
         0;
}

std::vector<Arm> Registry::createArms() {
  const Program& program = parts_.program;
  std::vector<Arm::Maker> moving = specialists();
  if (LocalSearch::suits(program))
    moving.emplace_back([this] { return std::make_unique<LocalSearch>(parts_, moves()); });

  std::vector<Arm::Maker> proving;
  if (CpSearch::suits(program))
    proving.emplace_back([this] {
      return std::make_unique<CpSearch>(search(), parts_.program.directions, parts_.shared, parts_.random);
    });
  if (Enumerator::suits(program))
    proving.emplace_back([this] { return std::make_unique<Enumerator>(parts_, parts_.program.formulas[0]); });

  std::vector<std::function<std::unique_ptr<Repair>()>> repairs;
  if (CpRepair::suits(program))
    repairs.emplace_back(
        [this] { return std::make_unique<CpRepair>(search(), decisions_, parts_.shared, parts_.random); });
  const Arm::Maker lns = [this, repairs] {
    std::vector<std::unique_ptr<Repair>> made(repairs.size());
    std::transform(repairs.begin(), repairs.end(), made.begin(), [](const auto& make) { return make(); });
    return std::make_unique<Lns>(decisions_, createNeighbourhoods(parts_.program, parts_.random), std::move(made),
                                 parts_.shared, parts_.random);
  };

  std::vector<Arm> arms;
  if (!moving.empty()) arms.emplace_back(movesShare, moving);
  if (!proving.empty()) arms.emplace_back(proofShare, proving);
  if (!repairs.empty()) arms.emplace_back(neighbourhoodShare, std::vector{lns});
  return arms;
}

MoveGenerator& Registry::moves() {
  if (!moves_) moves_ = std::make_unique<MoveGenerator>(parts_);
  return *moves_;
}

BranchAndBound& Registry::search() {
  if (!search_) search_ = std::make_unique<BranchAndBound>(parts_, parts_.program.formulas[0]);
  return *search_;
}

}  // namespace scree
