// The first tour, by greedy edge matching (Bentley 1992): the cheapest candidate edges are taken while they give no
// value a third edge and close no cycle.

import type { Collection, Table, TourGuide } from "../../../program.js";
import { entryOf } from "../../../reference/distances.js";
import { Pacer, type Task } from "../../../support/task.js";

/** Joins the cheapest pairs of neighbours that leave paths. Gives two links for each value, or −1. */
function* greedyPaths(
  size: number,
  { neighbours, width }: TourGuide,
  cost: (from: number, to: number) => number,
): Task<Int32Array> {
  const links = new Int32Array(2 * size).fill(-1);
  /** For the end of a path: its other end. */
  const ends = Int32Array.from({ length: size }, (_, value) => value);
  // Sorting plain integers, the cost's bits above the pair's index, is far quicker than sorting by a function.
  const keys = new BigUint64Array(neighbours.length);
  const [halves, floats] = [new Uint32Array(keys.buffer), new Float32Array(keys.buffer)];
  for (let pair = 0; pair < neighbours.length; pair++) {
    halves[2 * pair] = pair;
    floats[2 * pair + 1] = Math.max(0, cost(Math.floor(pair / width), neighbours[pair]));
  }
  yield;
  keys.sort();
  yield;
  for (let rank = 0; rank < neighbours.length; rank++) {
    const a = Math.floor(halves[2 * rank] / width);
    const b = neighbours[halves[2 * rank]];
    if (links[2 * a + 1] >= 0 || links[2 * b + 1] >= 0 || ends[a] === b) continue;
    links[2 * a + Number(links[2 * a] >= 0)] = b;
    links[2 * b + Number(links[2 * b] >= 0)] = a;
    const [endA, endB] = [ends[a], ends[b]];
    ends[endA] = endB;
    ends[endB] = endA;
  }
  return links;
}

/** Reorders a list by the greedy rule (Bentley 1992), going on from each path to the nearest end of another. */
export function* startGreedily(
  assignment: Float64Array,
  { slot, size }: Collection,
  guide: TourGuide,
  table: Table,
): Task<void> {
  const { neighbours, width, weight, symmetric } = guide;
  const cost = (from: number, to: number): number => weight * entryOf(table, from, to);
  if (assignment[slot] === 0) return;
  const links = symmetric && weight > 0 ? yield* greedyPaths(size, guide, cost) : new Int32Array(2 * size).fill(-1);
  const used = new Uint8Array(size);
  const isOpenEnd = (value: number): boolean => !used[value] && links[2 * value + 1] < 0;
  let ends = Int32Array.from(used.keys()).filter(isOpenEnd);
  const pacer = new Pacer();
  for (let position = 0, here = ends[0]; position < assignment[slot]; position++) {
    assignment[slot + 1 + position] = here;
    used[here] = 1;
    let next = links[2 * here] >= 0 && !used[links[2 * here]] ? links[2 * here] : links[2 * here + 1];
    if (next < 0 || used[next]) next = neighbours.subarray(here * width, (here + 1) * width).find(isOpenEnd) ?? -1;
    if (next < 0) {
      let count = 0;
      for (let i = 0, least = Infinity; i < ends.length; i++) {
        if (used[ends[i]]) continue;
        ends[count++] = ends[i];
        const price = cost(here, ends[i]);
        if (price < least) [next, least] = [ends[i], price];
      }
      ends = ends.subarray(0, count);
      pacer.add(count >> 3);
    }
    here = next;
    if (pacer.due()) yield;
  }
}
