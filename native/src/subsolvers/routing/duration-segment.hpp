#pragma once

#include "program.hpp"

namespace scree {

/** What is left of an excess once rounding errors are forgiven. */
inline double over(double excess) { return excess > 5e-10 ? excess : 0; }

/**
 * The times of some stops in a row, in a form that joins in constant time. A vehicle that is late
 * travels back in time, and that warp is its error (Vidal, Crainic, Gendreau and Prins 2013).
 */
struct DurationSegment {
  /** The least time from the first start of service to the last. */
  double span = 0;
  double warp = 0;
  /** When the first service may start for that span and warp. */
  double earliest = -INF;
  double latest = INF;

  /** The earliest start of the last service. */
  double end() const { return earliest + span - warp; }

  /** Followed, this much later at the least, by another. */
  DurationSegment then(double gap, const DurationSegment& next) const {
    const double delay = span - warp + gap;
    const double wait = std::max(next.earliest - delay - latest, 0.0);
    const double late = std::max(earliest + delay - next.latest, 0.0);
    return {span + next.span + gap + wait, warp + next.warp + late, std::max(next.earliest - delay, earliest) - wait,
            std::min(next.latest - delay, latest) + late};
  }
};

}  // namespace scree
