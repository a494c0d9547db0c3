import type { Quadratic, TourGuide, WindowGuide } from "@scree/core-model/backend";
import type { Graph } from "../graph/graph.js";
import type { Collection } from "../graph/values/collection.js";
import { entryOf } from "../graph/values/tables.js";
import { assertClose } from "../util/debug/assert.js";

// For debug builds: the costs that moves price by themselves, added up from scratch before and after the move. These
// share nothing with the moves' own sums, and count no work.

/** The terms of a cost for the elements of a list. */
type Terms = (elements: readonly number[]) => number[];

const total = (terms: readonly number[]): number => terms.reduce((sum, term) => sum + term, 0);

/** The list has the pending edit. */
function checkEdit(list: Collection, termsOf: Terms, predicted: number, what: string): void {
  const before = termsOf(Array.from(list.items.subarray(0, list.count)));
  const after = termsOf(Array.from({ length: list.length }, (_, position) => list.at(position)));
  assertClose(predicted, total(after) - total(before), what, total([...before, ...after].map(Math.abs)));
}

export function checkTourPrice({ program, collections }: Graph, guide: TourGuide, predicted: number): void {
  const legs: Terms = (tour) =>
    (guide.closed ? tour : tour.slice(0, -1)).map(
      (from, i) => guide.weight * entryOf(program.tables[guide.table], from, tour[(i + 1) % tour.length]),
    );
  checkEdit(collections[guide.collection], legs, predicted, "the change of a tour's length");
}

export function checkQuadraticPrice(list: Collection, { size, linear, layers }: Quadratic, predicted: number): void {
  const rows: Terms = (order) =>
    order.map((value, i) => {
      let row = linear[i * size + value];
      for (const { weights, costs } of layers)
        for (let j = 0; j < i; j++) row += weights[i * size + j] * costs[value * size + order[j]];
      return row;
    });
  checkEdit(list, rows, predicted, "the change of a quadratic sum");
}

/** What the windows cost at the graph's values, with `price` for each unit of a constraint's error. */
export function costOfWindows({ program, values }: Graph, guide: WindowGuide, price: number): number {
  const kinds = Array.from(program.groups[guide.group].variables, (variable) =>
    guide.values.indexOf(values[program.variables.node[variable]]),
  );
  let cost = 0;
  for (const { amounts, width, limit, weight } of guide.rules) {
    for (let start = 0; start + width <= kinds.length; start++) {
      const load = total(kinds.slice(start, start + width).map((kind) => amounts[kind]));
      cost += (weight === Infinity ? price : weight) * Math.max(0, load - limit);
    }
  }
  return cost;
}

/** `before` is what `costOfWindows` gave before the move set its variables. */
export function checkWindowPrice(
  graph: Graph,
  guide: WindowGuide,
  price: number,
  before: number,
  predicted: number,
): void {
  const after = costOfWindows(graph, guide, price);
  // A window that is exactly at its limit may be over it by a rounding error, which its weight magnifies.
  const weights = total(guide.rules.map(({ weight }) => (weight === Infinity ? price : weight)));
  assertClose(predicted, after - before, "the change of the windows' cost", before + after + weights);
}
