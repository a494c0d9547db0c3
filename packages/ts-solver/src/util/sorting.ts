/** Sorts the first `count` indexes by ascending keys (Shell 1959). It is quickest on an order that was nearly right. */
export function sortByKeys(order: Int32Array, count: number, keys: Float64Array): void {
  let gap = 1;
  while (24 * gap < count) gap = 3 * gap + 1;
  for (; gap > 0; gap = (gap / 3) | 0) {
    for (let next = gap; next < count; next++) {
      const index = order[next];
      const key = keys[index];
      let at = next;
      for (; at >= gap && keys[order[at - gap]] > key; at -= gap) order[at] = order[at - gap];
      order[at] = index;
    }
  }
}

export function ascending(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  return order;
}
