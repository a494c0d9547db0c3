import { head, highWord, LEAST_NORMAL, scaled, twoTo } from "./bits.js";
import { expCorrection } from "./exponential.js";

/** 2 / (3 ln 2), log2(1.5) and ln 2, each as a short part and the rest. */
const FACTOR = 0.9617966939259756;
const FACTOR_HIGH = 0.9617967009544373;
const FACTOR_LOW = -7.028461650952758e-9;
const MIDDLE_HIGH = 0.5849624872207642;
const MIDDLE_LOW = 1.350039202129749e-8;
const SHORT_LN2 = 0.6931471824645996;
const REST_OF_LN2 = -1.904654299957768e-9;
/** A power of 2 beyond this is 0 or infinite. */
const FAR_EXPONENT = 1100;

/** As `x ** y` in its special cases. Integer powers of integers are exact where a double can hold them. */
export function pow(x: number, y: number): number {
  if (y === 0) return 1;
  if (y === 1) return x;
  if (y === 2) return x * x;
  if (y === -1) return 1 / x;
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  const size = Math.abs(x);
  if (Math.abs(y) === Infinity) return size === 1 ? Number.NaN : size > 1 === y > 0 ? Infinity : 0;
  const negative = highWord(x) < 0;
  const whole = Math.floor(y) === y;
  const sign = negative && whole && Math.floor(y / 2) !== y / 2 ? -1 : 1;
  if (size === 0 || size === Infinity) return sign * (size > 1 === y > 0 ? Infinity : 0);
  if (negative && !whole) return Number.NaN;
  if (size === 1) return sign;
  return y === 0.5 ? Math.sqrt(x) : sign * positivePower(size, y);
}

/** 2^(y log2 x). The logarithm is kept in two parts, as y magnifies its error. */
function positivePower(x: number, y: number): number {
  // x = 2^n m, where m is near a centre of 1 or 1.5.
  const subnormal = x < LEAST_NORMAL;
  const normal = subnormal ? x * twoTo(54) : x;
  const word = highWord(normal);
  const fraction = word & 0xfffff;
  const halved = fraction >= 0xbb67a ? 1 : 0;
  const middle = fraction > 0x3988e && halved === 0 ? 1 : 0;
  const exponent = (word >> 20) - 1023 + halved;
  const n = subnormal ? exponent - 54 : exponent;
  const m = normal * twoTo(-exponent);
  const centre = 1 + 0.5 * middle;

  // s = (m − centre) / (m + centre)
  const above = m - centre;
  const inverse = 1 / (m + centre);
  const s = above * inverse;
  const sHigh = head(s);
  const sumHigh = head(m + centre);
  const sLow = inverse * (above - sHigh * sumHigh - sHigh * (m - (sumHigh - centre)));

  // log2(m / centre) = FACTOR s (3 + s² + …)
  const z = s * s;
  const tail = 0.272728123808534 + z * (0.23066074577556175 + z * 0.20697501780033842);
  const rest =
    z * z * (0.5999999999999946 + z * (0.4285714285785502 + z * (0.33333332981837743 + z * tail))) + sLow * (sHigh + s);
  const square = sHigh * sHigh;
  const seriesHigh = head(3 + square + rest);
  const seriesLow = rest - (seriesHigh - 3 - square);
  const first = sHigh * seriesHigh;
  const second = sLow * seriesHigh + seriesLow * s;
  const productHigh = head(first + second);
  const productLow = second - (productHigh - first);
  const partHigh = FACTOR_HIGH * productHigh;
  const partLow = FACTOR_LOW * productHigh + productLow * FACTOR + middle * MIDDLE_LOW;
  const logHigh = head(partHigh + partLow + middle * MIDDLE_HIGH + n);
  const logLow = partLow - (logHigh - n - middle * MIDDLE_HIGH - partHigh);

  const rough = y * logHigh;
  if (Math.abs(rough) > FAR_EXPONENT) return rough > 0 ? Infinity : 0;
  const yHigh = head(y);
  return twoToSum(yHigh * logHigh, (y - yHigh) * logHigh + y * logLow);
}

function twoToSum(high: number, low: number): number {
  const k = Math.floor(high + low + 0.5);
  const fractionHigh = head(low + (high - k));
  const rHigh = fractionHigh * SHORT_LN2;
  const rLow = (low - (fractionHigh - (high - k))) * Math.LN2 + fractionHigh * REST_OF_LN2;
  const r = rHigh + rLow;
  const lost = rLow - (r - rHigh);
  const c = expCorrection(r);
  return scaled(1 - ((r * c) / (c - 2) - (lost + r * lost) - r), k);
}
