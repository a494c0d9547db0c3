#pragma once

#include <bit>
#include <cstdint>

namespace scree {

/** Stirs a number into a 32-bit hash. */
inline std::uint32_t mix(std::uint32_t hash, double value) {
  // Adding 0 turns −0 into 0.
  std::uint64_t bits = std::bit_cast<std::uint64_t>(value + 0.0) + hash;
  bits = (bits ^ (bits >> 32U)) * 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 29U)) * 0xbf58476d1ce4e5b9U;
  return static_cast<std::uint32_t>(bits >> 32U);
}

}  // namespace scree
