#pragma once

#include <bit>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

#if defined(__FAST_MATH__) || (defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD == 2)
#error "Scree needs doubles that round as IEEE 754 says: build without -ffast-math, and on 32-bit x86 with SSE2."
#endif

namespace scree::elementary {

constexpr double INFINITE = std::numeric_limits<double>::infinity();
constexpr double NOT_A_NUMBER = std::numeric_limits<double>::quiet_NaN();
/** The least positive double that has all 53 bits. */
constexpr double LEAST_NORMAL = std::numeric_limits<double>::min();

/** The upper 32 bits of a double: its sign, its exponent and the first 20 bits of its fraction. */
inline int highWord(double x) { return static_cast<int>(std::bit_cast<std::int64_t>(x) >> 32); }

/** For exponents from -1074 to 1023. */
inline double twoTo(int exponent) {
  const auto bits =
      exponent < -1022 ? std::uint64_t{1} << (exponent + 1074) : static_cast<std::uint64_t>(exponent + 1023) << 52;
  return std::bit_cast<double>(bits);
}

/** `x` times 2 to a power of at most ±2000, rounded once. `x` is near 1. */
inline double scaled(double x, int exponent) {
  const int half = exponent >> 1;
  return x * twoTo(half) * twoTo(exponent - half);
}

/** A double cut to 21 bits, so that the product of two such is exact. */
inline double truncated(double x) { return std::bit_cast<double>(std::bit_cast<std::uint64_t>(x) >> 32 << 32); }

/** A double below 2^990 rounded to 21 bits (Dekker 1971). */
inline double head(double x) {
  const double spread = x * 0x100000001;
  return spread - (spread - x);
}

/** The c for which e^r = 1 + r + r c / (2 − c), where |r| ≤ ln 2 / 2. */
inline double expCorrection(double r) {
  const double z = r * r;
  const double tail = 0.00006613756321437934 + z * (-0.0000016533902205465252 + z * 4.1381367970572385e-8);
  return r - z * (0.16666666666666602 + z * (-0.0027777777777015593 + z * tail));
}

}  // namespace scree::elementary
