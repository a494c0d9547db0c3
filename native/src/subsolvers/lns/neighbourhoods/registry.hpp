#pragma once

#include "subsolvers/lns/neighbourhoods/random.hpp"
#include "subsolvers/lns/neighbourhoods/related.hpp"
#include "subsolvers/lns/neighbourhoods/runs.hpp"
#include "subsolvers/lns/neighbourhoods/value-window.hpp"

namespace scree {

/** The neighbourhoods that suit a program. */
inline std::vector<std::unique_ptr<Neighbourhood>> createNeighbourhoods(const Program& program, Random& random) {
  std::vector<std::unique_ptr<Neighbourhood>> all;
  all.push_back(std::make_unique<RandomNeighbourhood>(random));
  all.push_back(std::make_unique<RelatedNeighbourhood>(program, random));
  all.push_back(std::make_unique<ValueWindowNeighbourhood>(random));
  all.push_back(std::make_unique<RunsNeighbourhood>(random));
  return all;
}

}  // namespace scree
