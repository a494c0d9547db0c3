// Candidate lists: for each value of a list, the few others that moves try to put next to it. They come from a k-d tree
// where there are coordinates, and otherwise from a scan of the matrix.

import { Metric, type Table } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import { sharedInts } from "../../../support/memory.js";
import { Pacer, type Task } from "../../../support/task.js";
import { SpatialIndex } from "./spatial-index.js";

const QUADRANTS = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
];
/** How far down its row of a matrix a value looks for neighbours in new directions. */
const DIRECTIONS_AMONG = 100;

/** Fills `nearest` with the cheapest things to go to from one, cheapest first. */
function scanRow(
  table: Table,
  places: Int32Array,
  from: number,
  sign: number,
  costs: Float64Array,
  nearest: Int32Array,
): void {
  const last = nearest.length - 1;
  costs.fill(Infinity);
  // Starting after `from` spreads ties over all values.
  for (let step = 1, to = from + 1; step < places.length; step++, to++) {
    if (to === places.length) to = 0;
    const cost = sign * entryOf(table, places[from], places[to]);
    if (cost >= costs[last]) continue;
    let place = last;
    for (; place > 0 && costs[place - 1] > cost; place--) {
      costs[place] = costs[place - 1];
      nearest[place] = nearest[place - 1];
    }
    costs[place] = cost;
    nearest[place] = to;
  }
}

/**
 * For each thing, `width` near others, cheapest first. Thing i has the row and column `places[i]`. If `surrounding`,
 * some are the nearest in other directions, without which nothing would lead out of a cluster.
 */
export function* findNeighbours(
  table: Table,
  places: Int32Array,
  width: number,
  sign: number,
  surrounding: boolean,
): Task<Int32Array> {
  const size = places.length;
  const neighbours = sharedInts(size * width);
  const index =
    table.metric !== Metric.Stored && sign > 0 ? yield* new SpatialIndex(table.data, places).build() : undefined;
  const row = new Int32Array(surrounding ? Math.min(size - 1, DIRECTIONS_AMONG) : width);
  const costs = new Float64Array(row.length);
  const cost = (from: number, to: number): number => sign * entryOf(table, places[from], places[to]);
  const pacer = new Pacer();
  for (let from = 0; from < size && width > 0; from++) {
    const chosen: number[] = [];
    const choose = (to: number): unknown => chosen.length < width && !chosen.includes(to) && chosen.push(to);
    if (!index) scanRow(table, places, from, sign, costs, row);
    if (surrounding && index) for (const [x, y] of QUADRANTS) index.near(from, width >> 2, x, y).forEach(choose);
    // Without coordinates, a direction is new if no neighbour so far is nearer to it (Toussaint 1980).
    else if (surrounding)
      for (const to of row)
        if (2 * chosen.length < width && chosen.every((other) => cost(other, to) >= cost(from, to))) choose(to);
    const nearest = index ? index.near(from, width) : row;
    if (surrounding) nearest.forEach(choose);
    neighbours.set(surrounding ? chosen.sort((a, b) => cost(from, a) - cost(from, b)) : nearest, from * width);
    if (pacer.due(index ? 10 * width : size >> 4)) yield;
  }
  return neighbours;
}
