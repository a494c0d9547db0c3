/** Sums that are added up in different orders differ by less than this share of their size. */
const TOLERANCE = 1e-7;

/** Call these only under `if (DEBUG)`. */
export function assert(holds: boolean, what: string): void {
  if (!holds) throw new Error(`a check of the engine failed: ${what}`);
}

/** `scale` is the size of the numbers that the two were computed from. NaN equals NaN. */
export function assertClose(predicted: number, actual: number, what: string, scale = 1): void {
  if (Object.is(predicted, actual)) return;
  const size = Math.max(1, Math.abs(scale), Math.min(Math.abs(predicted), Math.abs(actual)));
  assert(Math.abs(predicted - actual) <= TOLERANCE * size, `${what} was predicted as ${predicted}, but is ${actual}`);
}
