#pragma once

#include <algorithm>
#include <cmath>

namespace scree {

// How much of a search's work each arm gets, beside the others, before it has earned any.

/** Searches whose clauses span fewer levels than this mostly end within seconds. */
inline constexpr double HOPEFUL_GLUE = 12;
inline constexpr double GREATEST_HOPE = 8;
/** Puzzles that propagation all but solves should end within this much work, in every search. */
inline constexpr double OPENING = 5e6;

/** Where a search stands. */
struct Standing {
  bool solved;
  bool optimising;
  /** Whether there are moves made for this kind of model, which neighbourhoods would seldom beat. */
  bool special;
  /** How far this search leans towards proofs, from 0 to 1. Of several, every other one does. */
  double proving;
  /** As `SharedState` has it. */
  double glue;
  /** Of all arms so far. */
  double work;
};

using Share = double (*)(const Standing&);

inline double movesShare(const Standing& standing) {
  if (standing.special) return 1;
  if (standing.solved) return 0.5 * (1.1 - standing.proving);
  return standing.work < OPENING ? 0.25 : 1.03 - standing.proving;
}

inline double proofShare(const Standing& standing) {
  const double hope = standing.glue == 0 ? 1 : std::min(GREATEST_HOPE, std::pow(HOPEFUL_GLUE / standing.glue, 6));
  if (standing.special) return standing.proving * (0.01 + hope);
  if (standing.solved) return 0.02 + standing.proving * (0.4 + std::min(hope, 1.0));
  return standing.work < OPENING ? 1 : 0.03 + standing.proving;
}

inline double neighbourhoodShare(const Standing& standing) {
  if (standing.special) return 0;
  if (standing.solved) return standing.optimising ? 0.4 : 0;
  return standing.work < OPENING ? 0 : 0.5;
}

}  // namespace scree
