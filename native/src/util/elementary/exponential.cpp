#include "util/elementary.hpp"
#include "util/elementary/bits.hpp"

namespace scree::elementary {
namespace {

/** ln 2 in two parts. The first is short, so that its product with an exponent is exact. */
constexpr double LN2_HIGH = 0.6931471803691238;
constexpr double LN2_LOW = 1.9082149292705877e-10;
/** Beyond these, e^x is too large or too small for a double. */
constexpr double LARGEST_EXPONENT = 709.782712893384;
constexpr double LEAST_EXPONENT = -745.1332191019411;

}  // namespace

/** Writes x as 2^k (1 + f), with 1 + f within a factor √2 of 1, and sums a series in f / (2 + f). */
double log(double x) {
  if (!(x > 0 && x < INFINITE)) return x == 0 ? -INFINITE : x > 0 ? x : NOT_A_NUMBER;
  const bool subnormal = x < LEAST_NORMAL;
  const double normal = subnormal ? x * twoTo(54) : x;
  const int word = highWord(normal);
  const int fraction = word & 0xfffff;
  const int halved = fraction >= 0x6a09c ? 1 : 0;
  const int exponent = (word >> 20) - 1023 + halved;
  const int k = subnormal ? exponent - 54 : exponent;
  const double f = normal * twoTo(-exponent) - 1;
  if (fraction == 0 || fraction >= 0xffffe) return k * LN2_HIGH - (f * f * (0.5 - (1.0 / 3) * f) - k * LN2_LOW - f);
  const double s = f / (2 + f);
  const double z = s * s;
  const double w = z * z;
  const double series =
      z * (0.6666666666666735 + w * (0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586))) +
      w * (0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373));
  if (fraction < 0x6147a || fraction > 0x6b851) return k * LN2_HIGH - (s * (f - series) - k * LN2_LOW - f);
  // Where f is largest, its square is taken out of the series to keep the error small.
  const double halfSquare = 0.5 * f * f;
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + k * LN2_LOW) - f);
}

/** Writes x as k ln 2 + r, so that e^x = 2^k e^r. */
double exp(double x) {
  if (!(x >= LEAST_EXPONENT && x <= LARGEST_EXPONENT)) return std::isnan(x) ? x : x > 0 ? INFINITE : 0;
  // The series is a bit off here, and log(exp(1)) is expected to be 1.
  if (x == 1) return std::numbers::e;
  const int k =
      (highWord(x) & 0x7fffffff) > 0x3fd62e42 ? static_cast<int>(std::numbers::log2e * x + (x < 0 ? -0.5 : 0.5)) : 0;
  const double high = x - k * LN2_HIGH;
  const double low = k * LN2_LOW;
  const double r = high - low;
  const double c = expCorrection(r);
  return scaled(1 - (low - (r * c) / (2 - c) - high), k);
}

}  // namespace scree::elementary
