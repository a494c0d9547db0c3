const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function stir(hash: number, bits: number): number {
  const once = Math.imul(hash ^ bits ^ ((hash ^ bits) >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Stirs all 64 bits of a number into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  // Adding 0 turns −0 into 0.
  double[0] = value + 0;
  return stir(stir(hash + 0x9e3779b9, halves[0]), halves[1]);
}
