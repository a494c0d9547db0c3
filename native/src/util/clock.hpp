#pragma once

#include <chrono>

namespace scree {

inline double clockMilliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace scree
