#pragma once

#include <array>

#include "util/elementary/bits.hpp"

namespace scree::elementary {

constexpr double HALF_PI_LOW = 6.123233995736766e-17;

/** An angle as whole quarter turns, from 0 to 3, and a remainder `high + low` of at most about π / 4. */
struct ReducedAngle {
  int quadrant;
  double high;
  double low;
};

/** Subtracts a piece of π / 2 at a time, until few enough bits cancel (Cody and Waite 1980). */
inline ReducedAngle reducedModerate(double x, int exponent) {
  // Pieces of 33 bits, each with what remains after it. A piece times a count of quarter turns is exact.
  constexpr std::array PIECES{1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21};
  constexpr std::array REMAINDERS{6.077100506506192e-11, 2.0222662487959506e-21, 8.4784276603689e-32};
  const int turns = static_cast<int>(std::floor(x * (2 / std::numbers::pi) + 0.5));
  double rest = x - turns * PIECES[0];
  double owed = turns * REMAINDERS[0];
  for (int piece = 1; piece < 3; piece++) {
    const int cancelled = exponent - ((highWord(rest - owed) >> 20) & 0x7ff);
    if (cancelled <= 33 * piece - 17) break;
    const double before = rest;
    const double part = turns * PIECES[piece];
    rest = before - part;
    owed = turns * REMAINDERS[piece] - (before - rest - part);
  }
  const double high = rest - owed;
  return {turns & 3, high, rest - high - owed};
}

/** Multiplies by only those digits of 2 / π that give less than a whole turn (Payne and Hanek 1983). */
inline ReducedAngle reducedLarge(double x, int exponent) {
  constexpr double BASE = 0x1000000;
  // The digits of 2 / π after the point, in that base.
  static constexpr std::array TWO_OVER_PI{
      0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163, 0xabdebb, 0xc561b7,
      0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129, 0xa73ee8, 0x8235f5, 0x2ebb44, 0x84e99c,
      0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c, 0x845f8b, 0xbdf928, 0x3b1ff8, 0x97ffde, 0x05980f, 0xef2f11,
      0x8b5a0a, 0x6d1f6d, 0x367ecf, 0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d, 0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7,
      0x8a5292, 0xea6bfb, 0x5fb11f, 0x8d5d08, 0x560330, 0x46fc7b, 0x6babf0, 0xcfbc20};
  // Enough digits for the double that is nearest to a multiple of π / 2, at about 2^-61.
  constexpr int DIGITS = 8;
  // x is the sum of four digits, of which the first counts BASE^top.
  const int top = exponent / 24;
  std::array<double, DIGITS + 1> product{};
  double rest = x * twoTo(-24 * top);
  for (int i = 0; i < 4; i++) {
    const double digit = std::floor(rest);
    rest = (rest - digit) * BASE;
    for (int place = 0; place <= DIGITS; place++) {
      const int at = place + top - i - 1;
      if (at >= 0) product[place] += digit * TWO_OVER_PI[at];
    }
  }
  for (int place = DIGITS; place > 0; place--) {
    const double carry = std::floor(product[place] / BASE);
    product[place] -= carry * BASE;
    product[place - 1] += carry;
  }
  // Past half a quarter turn, the remainder is measured back from the next one.
  const int back = product[1] >= BASE / 2 ? 1 : 0;
  double high = 0;
  double low = 0;
  for (int place = 1; place <= DIGITS; place++) {
    const double term = (product[place] - back * (BASE - 1)) * twoTo(-24 * place);
    const double sum = high + term;
    low += term - (sum - high);
    high = sum;
  }
  constexpr double HALF_PI = std::numbers::pi / 2;
  const double shortTurn = head(high);
  const double shortPi = head(HALF_PI);
  const double first = shortTurn * shortPi;
  const double second = (high - shortTurn + low) * shortPi + (high + low) * (HALF_PI - shortPi + HALF_PI_LOW);
  const double sum = first + second;
  return {(static_cast<int>(std::fmod(product[0], 4)) + back) & 3, sum, second - (sum - first)};
}

/** `x` is finite and not negative. */
inline ReducedAngle reduced(double x) {
  const int word = highWord(x);
  if (word > 0x413921fb) return reducedLarge(x, (word >> 20) - 1023);
  return word > 0x3fe921fb ? reducedModerate(x, word >> 20) : ReducedAngle{0, x, 0};
}

}  // namespace scree::elementary
