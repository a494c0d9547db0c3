const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The least positive double that has all 53 bits. */
export const LEAST_NORMAL = 2.2250738585072014e-308;

/** The upper 32 bits of a double: its sign, its exponent and the first 20 bits of its fraction. */
export function highWord(x: number): number {
  scratch.setFloat64(0, x, true);
  return scratch.getInt32(4, true);
}

function powersOfTwo(): Float64Array {
  const powers = new Float64Array(2048);
  powers[1024] = 1;
  for (let at = 1025; at < 2048; at++) powers[at] = powers[at - 1] * 2;
  for (let at = 1023; at >= 0; at--) powers[at] = powers[at + 1] / 2;
  return powers;
}

/** Reading a table is several times quicker than putting a double together from its words. */
const POWERS_OF_TWO = /* @__PURE__ */ powersOfTwo();

/** For exponents from -1024 to 1023. */
export const twoTo = (exponent: number): number => POWERS_OF_TWO[exponent + 1024];

/** `x` times 2 to a power of at most ±2000, rounded once. `x` is near 1. */
export function scaled(x: number, exponent: number): number {
  const half = exponent >> 1;
  return x * twoTo(half) * twoTo(exponent - half);
}

/** A double cut to 21 bits, so that the product of two such is exact. */
export function truncated(x: number): number {
  scratch.setFloat64(0, x, true);
  scratch.setInt32(0, 0, true);
  return scratch.getFloat64(0, true);
}

/** A double below 2^990 rounded to 21 bits, which is quicker than cutting it (Dekker 1971). */
export function head(x: number): number {
  const spread = x * 0x100000001;
  return spread - (spread - x);
}
