#pragma once

#include "moves/move.hpp"
#include "state/search-parts.hpp"

namespace scree {

/** The kinds of move that suit a program. */
Moves createMoves(SearchParts& parts);

/** The move that comes before all others, for as long as it is busy. */
std::unique_ptr<Move> createOpening(SearchParts& parts);

}  // namespace scree
