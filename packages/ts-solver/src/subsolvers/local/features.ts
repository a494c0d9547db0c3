import type { Graph } from "../../graph/graph.js";
import type { Collection } from "../../graph/values/collection.js";
import type { RecordKeeper } from "../../state/record-keeper.js";
import { mix } from "../../util/hash.js";
import { Stack } from "../../util/stack.js";

/** Features are hashed into this many places. */
export const FEATURE_PLACES = 1 << 18;
/**
 * A feature that is both lost and gained is struck off both lists. That takes quadratic time, so only up to this many.
 */
const MOST_CANCELLED = 16;

export const valueFeature = (variable: number, value: number): number =>
  mix(2 * variable + 1, value) & (FEATURE_PLACES - 1);

/** For a list, that two values are neighbours, with −1 for an end. For a set, that it holds `a`. */
export function elementFeature({ node, declaration }: Collection, a: number, b: number): number {
  const hash = declaration.ordered ? mix(mix(2 * node + 2, Math.min(a, b)), Math.max(a, b)) : mix(2 * node + 2, a);
  return hash & (FEATURE_PLACES - 1);
}

/**
 * The features that a pending move takes from an assignment and gives to it, for tabu search and guided local search. A
 * feature is a variable's value, two neighbours in a list, or a member of a set.
 */
export class Features {
  readonly lost = new Stack();
  readonly gained = new Stack();

  constructor(
    private readonly graph: Graph,
    private readonly record: RecordKeeper,
  ) {}

  read(): void {
    const { lost, gained, graph, record } = this;
    const { program } = graph;
    const { touchedVariables, editedCollections } = graph;
    lost.clear();
    gained.clear();
    for (let i = 0; i < touchedVariables.length; i++) {
      const variable = touchedVariables.items[i];
      lost.push(valueFeature(variable, record.committed[variable]));
      gained.push(valueFeature(variable, graph.values[program.variables.node[variable]]));
    }
    for (let i = 0; i < editedCollections.length; i++) this.readEdit(graph.collections[editedCollections.items[i]]);
    for (let i = lost.length - 1; i >= 0 && lost.length <= MOST_CANCELLED; i--) {
      let j = 0;
      while (j < gained.length && gained.items[j] !== lost.items[i]) j++;
      if (j === gained.length) continue;
      lost.items[i] = lost.items[--lost.length];
      gained.items[j] = gained.items[--gained.length];
    }
    graph.operators.work += 10 * (lost.length + gained.length);
  }

  private readEdit(list: Collection): void {
    const { lost, gained } = this;
    const { items, count, size, dropped, declaration } = list;
    const old = (position: number): number => (position >= 0 && position < count ? items[position] : -1);
    const lose = (position: number): void => lost.push(elementFeature(list, old(position), old(position + 1)));
    for (let span = 0; span < dropped.count; span++)
      for (let i = dropped.from(span); i < dropped.to(span); i++) lose(i);
    if (!declaration.ordered) {
      for (let i = 0; i < list.freshCount; i++) gained.push(elementFeature(list, items[size + i], -1));
      return;
    }
    lose(-1);
    let last = -1;
    for (let piece = 0; piece < list.pieceCount; piece++) {
      const [start, length] = [list.pieceStarts[piece], list.pieceLengths[piece]];
      gained.push(elementFeature(list, last, list.inPiece(piece, 0)));
      last = list.inPiece(piece, length - 1);
      if (start < size) lose(start + length - 1);
      else for (let i = start + 1; i < start + length; i++) gained.push(elementFeature(list, items[i - 1], items[i]));
    }
    gained.push(elementFeature(list, last, -1));
  }
}
