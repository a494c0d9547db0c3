#pragma once

#include <bit>
#include <cstdint>

namespace scree {

/** 1, 1, 2, 1, 1, 2, 4, … (Luby, Sinclair and Zuckerman 1993). */
inline double luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return static_cast<double>(index + 1) / 2;
}

}  // namespace scree
