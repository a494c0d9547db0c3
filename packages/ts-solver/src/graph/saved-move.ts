import type { Graph } from "./graph.js";

/** A pending move written down, to be made again after it has been rolled back, or in another graph. */
export class SavedMove {
  /** `numbers` is laid out as core-model's `EncodedMove` describes. */
  constructor(
    private readonly graph: Graph,
    readonly numbers: number[] = [],
  ) {}

  write(): void {
    const { numbers } = this;
    const { touchedVariables, editedCollections, collections, values, program } = this.graph;
    numbers.length = 0;
    numbers.push(touchedVariables.length);
    for (let i = 0; i < touchedVariables.length; i++)
      numbers.push(touchedVariables.items[i], values[program.variables.node[touchedVariables.items[i]]]);
    for (let i = 0; i < editedCollections.length; i++) {
      const { pieceCount, pieceStarts, pieceLengths, pieceReversed, items, size } =
        collections[editedCollections.items[i]];
      const stepsAt = numbers.push(editedCollections.items[i], 0) - 1;
      for (let piece = 0; piece < pieceCount; piece++) {
        const [start, length] = [pieceStarts[piece], pieceLengths[piece]];
        if (start < size) numbers.push(start, start + length, pieceReversed[piece]);
        else for (let at = start; at < start + length; at++) numbers.push(~items[at]);
        numbers[stepsAt] += start < size ? 1 : length;
      }
    }
  }

  replay(): void {
    const { graph, numbers } = this;
    let at = 1;
    for (; at <= 2 * numbers[0]; at += 2) graph.setVariable(numbers[at] | 0, numbers[at + 1]);
    while (at < numbers.length) {
      const list = graph.collections[numbers[at++] | 0].begin();
      for (let steps = numbers[at++] | 0; steps > 0; steps--) {
        if (numbers[at] < 0) list.put(~numbers[at++]);
        else list.keep(numbers[at++] | 0, numbers[at++] | 0, numbers[at++] === 1);
      }
      graph.edit(list);
    }
  }
}
