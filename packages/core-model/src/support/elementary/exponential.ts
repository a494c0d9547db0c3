import { highWord, LEAST_NORMAL, scaled, twoTo } from "./bits.js";

/** ln 2 in two parts. The first is short, so that its product with an exponent is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Beyond these, e^x is too large or too small for a double. */
const LARGEST_EXPONENT = 709.782712893384;
const LEAST_EXPONENT = -745.1332191019411;

/** Writes x as 2^k (1 + f), with 1 + f within a factor √2 of 1, and sums a series in f / (2 + f). */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : Number.NaN;
  const subnormal = x < LEAST_NORMAL;
  const normal = subnormal ? x * twoTo(54) : x;
  const word = highWord(normal);
  const fraction = word & 0xfffff;
  const halved = fraction >= 0x6a09c ? 1 : 0;
  const exponent = (word >> 20) - 1023 + halved;
  const k = subnormal ? exponent - 54 : exponent;
  const f = normal * twoTo(-exponent) - 1;
  if (fraction === 0 || fraction >= 0xffffe) return k * LN2_HIGH - (f * f * (0.5 - (1 / 3) * f) - k * LN2_LOW - f);
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const series =
    z * (0.6666666666666735 + w * (0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586))) +
    w * (0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373));
  if (fraction < 0x6147a || fraction > 0x6b851) return k * LN2_HIGH - (s * (f - series) - k * LN2_LOW - f);
  // Where f is largest, its square is taken out of the series to keep the error small.
  const halfSquare = 0.5 * f * f;
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + k * LN2_LOW) - f);
}

/** The c for which e^r = 1 + r + r c / (2 − c), where |r| ≤ ln 2 / 2. */
export function expCorrection(r: number): number {
  const z = r * r;
  const tail = 0.00006613756321437934 + z * (-0.0000016533902205465252 + z * 4.1381367970572385e-8);
  return r - z * (0.16666666666666602 + z * (-0.0027777777777015593 + z * tail));
}

/** Writes x as k ln 2 + r, so that e^x = 2^k e^r. */
export function exp(x: number): number {
  if (!(x >= LEAST_EXPONENT && x <= LARGEST_EXPONENT)) return Number.isNaN(x) ? x : x > 0 ? Infinity : 0;
  // The series is a bit off here, and log(exp(1)) is expected to be 1.
  if (x === 1) return Math.E;
  const k = (highWord(x) & 0x7fffffff) > 0x3fd62e42 ? (Math.LOG2E * x + (x < 0 ? -0.5 : 0.5)) | 0 : 0;
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const r = high - low;
  const c = expCorrection(r);
  return scaled(1 - (low - (r * c) / (2 - c) - high), k);
}
