import { HALF_PI_LOW, ReducedAngle } from "./angle.js";
import { highWord, truncated } from "./bits.js";

/** Below this, the sine, the tangent and the arcsine of x round to x. */
const TINY = 7.450580596923828e-9;

const angle = /* @__PURE__ */ new ReducedAngle();

// Each series takes an angle x + y of at most about π / 4, where y is what x had no bits for.

function sineSeries(x: number, y: number): number {
  if (Math.abs(x) < TINY) return x;
  const z = x * x;
  const cube = z * x;
  const tail = 0.0000027557313707070068 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10);
  const r = 0.00833333333332249 + z * (-0.0001984126982985795 + z * tail);
  if (y === 0) return x + cube * (-0.16666666666666632 + z * r);
  return x - (z * (0.5 * y - cube * r) - y + cube * 0.16666666666666632);
}

function cosineSeries(x: number, y: number): number {
  const z = x * x;
  const tail = -2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11);
  const r = z * (0.0416666666666666 + z * (-0.001388888888887411 + z * (0.00002480158728947673 + z * tail)));
  // About |x| / 4, which both 1 and z / 2 can lose exactly.
  const word = highWord(x) & 0x7fffffff;
  const shift = word < 0x3fd33333 ? 0 : word > 0x3fe90000 ? 0.28125 : truncated(Math.abs(x)) / 4;
  return 1 - shift - (0.5 * z - shift - (z * r - x * y));
}

/** The tangent if `power` is 1, and minus its inverse if `power` is -1. */
function tangentSeries(high: number, low: number, power: number): number {
  // Near π / 4 the series is slow, so it is taken of the distance from there.
  const steep = (highWord(high) & 0x7fffffff) >= 0x3fe59428;
  const sign = high < 0 ? -1 : 1;
  const x = steep ? Math.PI / 4 - sign * high + (HALF_PI_LOW / 2 - sign * low) : high;
  const y = steep ? 0 : low;
  const z = x * x;
  const w = z * z;
  const evenTail = 0.0005880412408202641 + w * (0.00007817944429395571 + w * -0.000018558637485527546);
  const oddTail = 0.0002464631348184699 + w * (0.00007140724913826082 + w * 0.00002590730518636337);
  const even = 0.13333333333320124 + w * (0.021869488294859542 + w * (0.0035920791075913124 + w * evenTail));
  const odd = z * (0.05396825397622605 + w * (0.0088632398235993 + w * (0.0014562094543252903 + w * oddTail)));
  const cube = z * x;
  const r = y + z * (cube * (even + odd) + y) + 0.3333333333333341 * cube;
  const tangent = x + r;
  if (steep) return sign * (power - 2 * (x - ((tangent * tangent) / (tangent + power) - r)));
  if (power === 1) return tangent;
  // One step of Newton's method mends the division.
  const leading = truncated(tangent);
  const inverse = -1 / tangent;
  const shortInverse = truncated(inverse);
  return shortInverse + inverse * (1 + shortInverse * leading + shortInverse * (r - (leading - x)));
}

/** The sine of an angle that is not negative, after some more quarter turns. */
function turnedSine(x: number, turns: number): number {
  if (!(x < Infinity)) return Number.NaN;
  angle.reduce(x);
  const quadrant = angle.quadrant + turns;
  const value = quadrant & 1 ? cosineSeries(angle.high, angle.low) : sineSeries(angle.high, angle.low);
  return quadrant & 2 ? -value : value;
}

export const sin = (x: number): number => (x < 0 ? -turnedSine(-x, 0) : turnedSine(x, 0));
export const cos = (x: number): number => turnedSine(Math.abs(x), 1);

export function tan(x: number): number {
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (!(size < Infinity)) return Number.NaN;
  angle.reduce(size);
  const value = tangentSeries(angle.high, angle.low, angle.quadrant & 1 ? -1 : 1);
  return x < 0 ? -value : value;
}

/** (asin x − x) / x, from the square of an x of at most a half. */
function arcsineRatio(z: number): number {
  const tail = -0.04005553450067941 + z * (0.0007915349942898145 + z * 0.00003479331075960212);
  const above = z * (0.16666666666666666 + z * (-0.3255658186224009 + z * (0.20121253213486293 + z * tail)));
  const below =
    1 + z * (-2.403394911734414 + z * (2.0209457602335057 + z * (-0.6882839716054533 + z * 0.07703815055590194)));
  return above / below;
}

/** From a half on, uses asin x = π / 2 − 2 asin √((1 − x) / 2). */
export function asin(x: number): number {
  const size = Math.abs(x);
  if (size < 0.5) return size < TINY ? x : x + x * arcsineRatio(x * x);
  const z = (1 - size) * 0.5;
  const root = Math.sqrt(z);
  const ratio = arcsineRatio(z);
  const sign = x < 0 ? -1 : 1;
  if (highWord(size) >= 0x3fef3333) return sign * (Math.PI / 2 - (2 * (root + root * ratio) - HALF_PI_LOW));
  const leading = truncated(root);
  const lost = (z - leading * leading) / (root + leading);
  return sign * (Math.PI / 4 - (2 * root * ratio - (HALF_PI_LOW - 2 * lost) - (Math.PI / 4 - 2 * leading)));
}
