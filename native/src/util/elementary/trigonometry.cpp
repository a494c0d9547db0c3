#include "util/elementary.hpp"
#include "util/elementary/angle.hpp"

namespace scree::elementary {
namespace {

/** Below this, the sine, the tangent and the arcsine of x round to x. */
constexpr double TINY = 7.450580596923828e-9;

// Each series takes an angle x + y of at most about π / 4, where y is what x had no bits for.

double sineSeries(double x, double y) {
  if (std::abs(x) < TINY) return x;
  const double z = x * x;
  const double cube = z * x;
  const double tail = 0.0000027557313707070068 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10);
  const double r = 0.00833333333332249 + z * (-0.0001984126982985795 + z * tail);
  if (y == 0) return x + cube * (-0.16666666666666632 + z * r);
  return x - (z * (0.5 * y - cube * r) - y + cube * 0.16666666666666632);
}

double cosineSeries(double x, double y) {
  const double z = x * x;
  const double tail = -2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11);
  const double r = z * (0.0416666666666666 + z * (-0.001388888888887411 + z * (0.00002480158728947673 + z * tail)));
  // About |x| / 4, which both 1 and z / 2 can lose exactly.
  const int word = highWord(x) & 0x7fffffff;
  const double shift = word < 0x3fd33333 ? 0 : word > 0x3fe90000 ? 0.28125 : truncated(std::abs(x)) / 4;
  return 1 - shift - (0.5 * z - shift - (z * r - x * y));
}

/** The tangent if `power` is 1, and minus its inverse if `power` is -1. */
double tangentSeries(double high, double low, int power) {
  // Near π / 4 the series is slow, so it is taken of the distance from there.
  const bool steep = (highWord(high) & 0x7fffffff) >= 0x3fe59428;
  const double sign = high < 0 ? -1 : 1;
  const double x = steep ? std::numbers::pi / 4 - sign * high + (HALF_PI_LOW / 2 - sign * low) : high;
  const double y = steep ? 0 : low;
  const double z = x * x;
  const double w = z * z;
  const double evenTail = 0.0005880412408202641 + w * (0.00007817944429395571 + w * -0.000018558637485527546);
  const double oddTail = 0.0002464631348184699 + w * (0.00007140724913826082 + w * 0.00002590730518636337);
  const double even = 0.13333333333320124 + w * (0.021869488294859542 + w * (0.0035920791075913124 + w * evenTail));
  const double odd = z * (0.05396825397622605 + w * (0.0088632398235993 + w * (0.0014562094543252903 + w * oddTail)));
  const double cube = z * x;
  const double r = y + z * (cube * (even + odd) + y) + 0.3333333333333341 * cube;
  const double tangent = x + r;
  if (steep) return sign * (power - 2 * (x - ((tangent * tangent) / (tangent + power) - r)));
  if (power == 1) return tangent;
  // One step of Newton's method mends the division.
  const double leading = truncated(tangent);
  const double inverse = -1 / tangent;
  const double shortInverse = truncated(inverse);
  return shortInverse + inverse * (1 + shortInverse * leading + shortInverse * (r - (leading - x)));
}

/** The sine of an angle that is not negative, after some more quarter turns. */
double turnedSine(double x, int turns) {
  if (!(x < INFINITE)) return NOT_A_NUMBER;
  const ReducedAngle angle = reduced(x);
  const int quadrant = angle.quadrant + turns;
  const double value = (quadrant & 1) != 0 ? cosineSeries(angle.high, angle.low) : sineSeries(angle.high, angle.low);
  return (quadrant & 2) != 0 ? -value : value;
}

/** (asin x − x) / x, from the square of an x of at most a half. */
double arcsineRatio(double z) {
  const double tail = -0.04005553450067941 + z * (0.0007915349942898145 + z * 0.00003479331075960212);
  const double above = z * (0.16666666666666666 + z * (-0.3255658186224009 + z * (0.20121253213486293 + z * tail)));
  const double below =
      1 + z * (-2.403394911734414 + z * (2.0209457602335057 + z * (-0.6882839716054533 + z * 0.07703815055590194)));
  return above / below;
}

}  // namespace

double sin(double x) { return (x < 0 ? -turnedSine(-x, 0) : turnedSine(x, 0)); }
double cos(double x) { return turnedSine(std::abs(x), 1); }

double tan(double x) {
  const double size = std::abs(x);
  if (size < TINY) return x;
  if (!(size < INFINITE)) return NOT_A_NUMBER;
  const ReducedAngle angle = reduced(size);
  const double value = tangentSeries(angle.high, angle.low, (angle.quadrant & 1) != 0 ? -1 : 1);
  return x < 0 ? -value : value;
}

/** From a half on, uses asin x = π / 2 − 2 asin √((1 − x) / 2). */
double asin(double x) {
  const double size = std::abs(x);
  if (size < 0.5) return size < TINY ? x : x + x * arcsineRatio(x * x);
  const double z = (1 - size) * 0.5;
  const double root = std::sqrt(z);
  const double ratio = arcsineRatio(z);
  const double sign = x < 0 ? -1 : 1;
  if (highWord(size) >= 0x3fef3333) return sign * (std::numbers::pi / 2 - (2 * (root + root * ratio) - HALF_PI_LOW));
  const double leading = truncated(root);
  const double lost = (z - leading * leading) / (root + leading);
  return sign *
         (std::numbers::pi / 4 - (2 * root * ratio - (HALF_PI_LOW - 2 * lost) - (std::numbers::pi / 4 - 2 * leading)));
}

}  // namespace scree::elementary
