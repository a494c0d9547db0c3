#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace scree {

/** In debug and sanitized builds the engine checks its own work, at a cost in speed. */
#ifdef SCREE_CHECKED
inline constexpr bool CHECKED = true;
#else
inline constexpr bool CHECKED = false;
#endif

/** Call these only under `if constexpr (CHECKED)`. */
inline void assertThat(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error("a check of the engine failed: " + what);
}

/** `scale` is the size of the numbers that the two were computed from. NaN equals NaN. */
inline void assertClose(double predicted, double actual, const char* what, double scale = 1) {
  // Sums that are added up in different orders differ by less than this share of their size.
  constexpr double TOLERANCE = 1e-7;
  if (predicted == actual || (std::isnan(predicted) && std::isnan(actual))) return;
  const double size = std::max({1.0, std::abs(scale), std::min(std::abs(predicted), std::abs(actual))});
  if (std::abs(predicted - actual) <= TOLERANCE * size) return;
  assertThat(false, what + (" was predicted as " + std::to_string(predicted)) + ", but is " + std::to_string(actual));
}

}  // namespace scree
