/** Lists of integers in one array, as a large schedule cannot afford an array for each task. */
interface Rows {
  /** A row lies from `start[row]` up to `start[row + 1]`. */
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** For each of `count` owners, the indexes at which it occurs. −1 owns nothing. */
export function rowsByOwner(owners: ArrayLike<number>, count: number): Rows {
  const start = new Int32Array(count + 1);
  for (let index = 0; index < owners.length; index++) if (owners[index] >= 0) start[owners[index] + 1]++;
  for (let row = 0; row < count; row++) start[row + 1] += start[row];
  const items = new Int32Array(start[count]);
  const free = start.slice();
  for (let index = 0; index < owners.length; index++) if (owners[index] >= 0) items[free[owners[index]]++] = index;
  return { start, items };
}

/** The indexes of the ranges that `given` starts, with those ranges in a new order. */
export function rowsInOrder(given: readonly number[], order: Int32Array): Rows {
  const start = new Int32Array(order.length + 1);
  const items = new Int32Array(given[order.length]);
  for (let row = 0, count = 0; row < order.length; start[++row] = count)
    for (let index = given[order[row]]; index < given[order[row] + 1]; index++) items[count++] = index;
  return { start, items };
}

export function mapRow<T>({ start, items }: Rows, row: number, map: (item: number) => T): T[] {
  const mapped = new Array<T>(start[row + 1] - start[row]);
  for (let index = 0; index < mapped.length; index++) mapped[index] = map(items[start[row] + index]);
  return mapped;
}

/** The entries of a column at some indexes. */
export function picked<T extends Int32Array | Float64Array>(
  Kind: new (length: number) => T,
  column: ArrayLike<number>,
  indexes: Int32Array,
): T {
  const entries = new Kind(indexes.length);
  for (let index = 0; index < indexes.length; index++) entries[index] = column[indexes[index]];
  return entries;
}
