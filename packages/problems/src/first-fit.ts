/** How many bins first fit decreasing fills. Sorts `amounts` in place. */
export function firstFitCount(amounts: Float64Array, capacity: number): number {
  const leaves = 2 ** Math.ceil(Math.log2(amounts.length + 1));
  // A tree of the most room in any bin below each node finds the first fit in logarithmic time.
  const room = new Float64Array(2 * leaves).fill(capacity);
  let count = 0;
  for (const amount of amounts.sort().reverse()) {
    const taken = Math.min(amount, capacity);
    let node = 1;
    while (node < leaves) node = room[2 * node] >= taken ? 2 * node : 2 * node + 1;
    count = Math.max(count, node - leaves + 1);
    room[node] -= taken;
    for (node >>= 1; node > 0; node >>= 1) room[node] = Math.max(room[2 * node], room[2 * node + 1]);
  }
  return count;
}
