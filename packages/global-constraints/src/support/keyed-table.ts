import type { BoolExpr, IntExpr, IntLike, Model } from "@scree/core-model";
import { clamped, inRange } from "./indexes.js";

type Rows = readonly (readonly number[])[];

interface Axis {
  readonly column: number;
  readonly first: number;
  readonly length: number;
}

/** A key's values may span this many cells for each row. */
const MOST_CELLS_PER_ROW = 4;

function axisOf(rows: Rows, column: number): Axis {
  let [first, last] = [Infinity, -Infinity];
  for (const row of rows) {
    first = Math.min(first, row[column]);
    last = Math.max(last, row[column]);
  }
  return { column, first, length: last - first + 1 };
}

/** By cell of a grid with these axes: its row, or −1. Undefined if two rows share a cell, or the grid is too sparse. */
function rowsByCell(rows: Rows, key: readonly Axis[]): Int32Array | undefined {
  const size = key.reduce((cells, { length }) => cells * length, 1);
  if (size < rows.length || size > MOST_CELLS_PER_ROW * rows.length) return undefined;
  const cells = new Int32Array(size).fill(-1);
  for (let index = 0; index < rows.length; index++) {
    let cell = 0;
    for (const { column, first, length } of key) cell = cell * length + rows[index][column] - first;
    if (cells[cell] >= 0) return undefined;
    cells[cell] = index;
  }
  return cells;
}

/** A table as look-ups, from which the compiler computes decisions, if one or two columns tell its rows apart. */
export function lookUps(m: Model, xs: readonly IntLike[], rows: Rows): BoolExpr | undefined {
  const axes = xs.map((_, column) => axisOf(rows, column));
  const keys = [...axes.map((axis) => [axis]), ...axes.flatMap((a, i) => axes.slice(i + 1).map((b) => [a, b]))];
  for (const key of keys) {
    const cells = rowsByCell(rows, key);
    if (!cells) continue;
    const cell = key.reduce<IntLike>(
      (sofar, { column, first, length }) => m.sum(m.prod(sofar, length), clamped(m, m.sub(xs[column], first), length)),
      0,
    );
    const read = (cellOf: (row: number) => number): IntExpr => m.array(Array.from(cells, cellOf)).at(cell);
    return m.and(
      cells.length === rows.length || read((row) => Number(row >= 0)).eq(1),
      ...axes.map((axis) => {
        const { column, first, length } = axis;
        if (key.includes(axis)) return inRange(m, xs[column], length, first);
        return m.eq(
          xs[column],
          read((row) => rows[Math.max(0, row)][column]),
        );
      }),
    );
  }
  return undefined;
}
