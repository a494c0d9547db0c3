// The times of some stops in a row, in four numbers from which two segments join in constant time (Vidal, Crainic,
// Gendreau and Prins 2013). A vehicle that would be late travels back in time to the end of the window, and the sum of
// that time warp is its error. Joining is associative, so a route has the same numbers however it is put together.

#pragma once

#include "program.hpp"

namespace scree {

/** An excess, or 0 if it is negative or no more than a rounding error. */
inline double over(double excess) { return excess > 5e-10 ? excess : 0; }

struct DurationSegment {
  /** The least time from the first start of service to the last. */
  double duration = 0;
  double warp = 0;
  /** Between these times the first service can start with that least duration and warp. */
  double earliest = -INF;
  double latest = INF;

  /** The earliest start of the last service. */
  double end() const { return earliest + duration - warp; }

  /** This segment followed by `next`, with at least `gap` between their services. */
  DurationSegment then(double gap, const DurationSegment& next) const {
    const double delay = duration - warp + gap;
    const double wait = std::max(next.earliest - delay - latest, 0.0);
    const double late = std::max(earliest + delay - next.latest, 0.0);
    return {duration + next.duration + gap + wait, warp + next.warp + late,
            std::max(next.earliest - delay, earliest) - wait, std::min(next.latest - delay, latest) + late};
  }
};

}  // namespace scree
