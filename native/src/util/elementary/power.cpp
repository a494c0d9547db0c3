#include "util/elementary.hpp"
#include "util/elementary/bits.hpp"

namespace scree::elementary {
namespace {

/** 2 / (3 ln 2), log2(1.5) and ln 2, each as a short part and the rest. */
constexpr double FACTOR = 0.9617966939259756;
constexpr double FACTOR_HIGH = 0.9617967009544373;
constexpr double FACTOR_LOW = -7.028461650952758e-9;
constexpr double MIDDLE_HIGH = 0.5849624872207642;
constexpr double MIDDLE_LOW = 1.350039202129749e-8;
constexpr double SHORT_LN2 = 0.6931471824645996;
constexpr double REST_OF_LN2 = -1.904654299957768e-9;
/** A power of 2 beyond this is 0 or infinite. */
constexpr double FAR_EXPONENT = 1100;

double twoToSum(double high, double low) {
  const int k = static_cast<int>(std::floor(high + low + 0.5));
  const double fractionHigh = head(low + (high - k));
  const double rHigh = fractionHigh * SHORT_LN2;
  const double rLow = (low - (fractionHigh - (high - k))) * std::numbers::ln2 + fractionHigh * REST_OF_LN2;
  const double r = rHigh + rLow;
  const double lost = rLow - (r - rHigh);
  const double c = expCorrection(r);
  return scaled(1 - ((r * c) / (c - 2) - (lost + r * lost) - r), k);
}

/** 2^(y log2 x). The logarithm is kept in two parts, as y magnifies its error. */
double positivePower(double x, double y) {
  // x = 2^n m, where m is near a centre of 1 or 1.5.
  const bool subnormal = x < LEAST_NORMAL;
  const double normal = subnormal ? x * twoTo(54) : x;
  const int word = highWord(normal);
  const int fraction = word & 0xfffff;
  const int halved = fraction >= 0xbb67a ? 1 : 0;
  const int middle = fraction > 0x3988e && halved == 0 ? 1 : 0;
  const int exponent = (word >> 20) - 1023 + halved;
  const int n = subnormal ? exponent - 54 : exponent;
  const double m = normal * twoTo(-exponent);
  const double centre = 1 + 0.5 * middle;

  // s = (m − centre) / (m + centre)
  const double above = m - centre;
  const double inverse = 1 / (m + centre);
  const double s = above * inverse;
  const double sHigh = head(s);
  const double sumHigh = head(m + centre);
  const double sLow = inverse * (above - sHigh * sumHigh - sHigh * (m - (sumHigh - centre)));

  // log2(m / centre) = FACTOR s (3 + s² + …)
  const double z = s * s;
  const double tail = 0.272728123808534 + z * (0.23066074577556175 + z * 0.20697501780033842);
  const double rest = z * z * (0.5999999999999946 + z * (0.4285714285785502 + z * (0.33333332981837743 + z * tail))) +
                      sLow * (sHigh + s);
  const double square = sHigh * sHigh;
  const double seriesHigh = head(3 + square + rest);
  const double seriesLow = rest - (seriesHigh - 3 - square);
  const double first = sHigh * seriesHigh;
  const double second = sLow * seriesHigh + seriesLow * s;
  const double productHigh = head(first + second);
  const double productLow = second - (productHigh - first);
  const double partHigh = FACTOR_HIGH * productHigh;
  const double partLow = FACTOR_LOW * productHigh + productLow * FACTOR + middle * MIDDLE_LOW;
  const double logHigh = head(partHigh + partLow + middle * MIDDLE_HIGH + n);
  const double logLow = partLow - (logHigh - n - middle * MIDDLE_HIGH - partHigh);

  const double rough = y * logHigh;
  if (std::abs(rough) > FAR_EXPONENT) return rough > 0 ? INFINITE : 0;
  const double yHigh = head(y);
  return twoToSum(yHigh * logHigh, (y - yHigh) * logHigh + y * logLow);
}

}  // namespace

/** As `x ** y` in its special cases. Integer powers of integers are exact where a double can hold them. */
double pow(double x, double y) {
  if (y == 0) return 1;
  if (y == 1) return x;
  if (y == 2) return x * x;
  if (y == -1) return 1 / x;
  if (std::isnan(x) || std::isnan(y)) return NOT_A_NUMBER;
  const double size = std::abs(x);
  if (std::abs(y) == INFINITE) return size == 1 ? NOT_A_NUMBER : (size > 1) == (y > 0) ? INFINITE : 0;
  const bool negative = highWord(x) < 0;
  const bool whole = std::floor(y) == y;
  const double sign = negative && whole && std::floor(y / 2) != y / 2 ? -1 : 1;
  if (size == 0 || size == INFINITE) return sign * ((size > 1) == (y > 0) ? INFINITE : 0);
  if (negative && !whole) return NOT_A_NUMBER;
  if (size == 1) return sign;
  return y == 0.5 ? std::sqrt(x) : sign * positivePower(size, y);
}

}  // namespace scree::elementary
