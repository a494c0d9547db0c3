/** What floats may be off by, as a share. */
const LENIENCY = 1 + 1e-9;

/** How many bins some weights need at least: by their sum, and by the bound L2 of Martello and Toth (1990). */
export function fewestBins(weights: Float64Array, capacities: Float64Array): number {
  const sorted = weights.toSorted();
  const rooms = capacities
    .toSorted()
    .reverse()
    .map((capacity) => capacity * LENIENCY + 2e-9);
  let bins = 0;
  for (let left = sorted.reduce((sum, weight) => sum + weight, 0); bins < rooms.length && (left > 0 || bins === 0); )
    left -= rooms[bins++];
  const [capacity] = rooms;
  if (capacity === Infinity) return bins;
  const found = sorted.findIndex((weight) => 2 * weight > capacity);
  const firstLarge = found < 0 ? sorted.length : found;
  // Items from `small` on that are not large must fit beside the large ones before `large`, or in further bins.
  let [excess, large] = [0, firstLarge];
  for (let small = firstLarge - 1; small >= 0; small--) {
    excess += sorted[small];
    for (; large < sorted.length && sorted[large] + sorted[small] <= capacity; large++)
      excess -= capacity - sorted[large];
    bins = Math.max(bins, sorted.length - firstLarge + Math.ceil(excess / capacity - 1e-9));
  }
  return Math.max(bins, sorted.length - firstLarge);
}
