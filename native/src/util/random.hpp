#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace scree {

inline constexpr double MAX_EXPONENTIAL = 17;

/** Chris Doty-Humphrey's small fast counting generator, sfc32. */
class Random {
 public:
  Random(std::int64_t seed, int stream)
      : a_(static_cast<std::uint32_t>(seed)),
        b_(static_cast<std::uint32_t>(seed / (std::int64_t{1} << 32))),
        c_(static_cast<std::uint32_t>(stream + 1) * 0x9e3779b1U) {
    for (int i = 0; i < 16; i++) bits();
  }

  std::uint32_t bits() {
    const std::uint32_t result = a_ + b_ + counter_++;
    a_ = b_ ^ (b_ >> 9U);
    b_ = c_ + (c_ << 3U);
    c_ = std::rotl(c_, 21) + result;
    return result;
  }

  /** From 0 up to but excluding 1. */
  double fraction() { return bits() / TWO_TO_32; }

  /** An integer from 0 up to but excluding a bound. */
  int below(int bound) { return static_cast<int>((std::uint64_t{bits()} * bound) >> 32U); }

  bool coin() { return bits() >> 31U != 0; }

  /** An integer from 1 to `most`, each order of magnitude about as likely as the next. */
  template <typename Number>
  Number scaleFree(Number most) {
    const int digits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(most)));
    const auto least = static_cast<double>(std::uint64_t{1} << below(digits));
    return static_cast<Number>(least + static_cast<std::int64_t>(fraction() * std::min(least, most - least + 1)));
  }

  /** Exponentially distributed with mean 1, to within a percent, and at most `MAX_EXPONENTIAL`. */
  double exponential() {
    const std::uint32_t drawn = bits() | (1U << 8U);
    const int zeros = std::countl_zero(drawn);
    // −log2 of a fraction is its leading zeros, plus a parabola in what follows its leading one.
    const double rest = 1 - (drawn << (zeros + 1)) / TWO_TO_32;
    return std::numbers::ln2 * (zeros + rest * (0.6534 + 0.3466 * rest));
  }

 private:
  static constexpr double TWO_TO_32 = 4294967296.0;

  std::uint32_t a_;
  std::uint32_t b_;
  std::uint32_t c_;
  std::uint32_t counter_ = 1;
};

}  // namespace scree
