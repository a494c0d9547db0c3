import type { Graph } from "./graph.js";

/** A pending move written down, to be made again after it has been rolled back. */
export class SavedMove {
  /** Each variable and its value. */
  private readonly settings: number[] = [];
  /** For each collection: its index, its steps, and for each of those a new value's complement or a piece. */
  private readonly edits: number[] = [];

  constructor(private readonly graph: Graph) {}

  write(): void {
    const { settings, edits } = this;
    const { touchedVariables, editedCollections, collections, values, program } = this.graph;
    settings.length = 0;
    edits.length = 0;
    for (let i = 0; i < touchedVariables.length; i++)
      settings.push(touchedVariables.items[i], values[program.variables.node[touchedVariables.items[i]]]);
    for (let i = 0; i < editedCollections.length; i++) {
      const { pieceCount, pieceStarts, pieceLengths, pieceReversed, items, size } =
        collections[editedCollections.items[i]];
      const stepsAt = edits.push(editedCollections.items[i], 0) - 1;
      for (let piece = 0; piece < pieceCount; piece++) {
        const [start, length] = [pieceStarts[piece], pieceLengths[piece]];
        if (start < size) edits.push(start, start + length, pieceReversed[piece]);
        else for (let at = start; at < start + length; at++) edits.push(~items[at]);
        edits[stepsAt] += start < size ? 1 : length;
      }
    }
  }

  replay(): void {
    const { graph, settings, edits } = this;
    for (let at = 0; at < settings.length; at += 2) graph.setVariable(settings[at] | 0, settings[at + 1]);
    for (let at = 0; at < edits.length; ) {
      const list = graph.collections[edits[at++]].begin();
      for (let steps = edits[at++]; steps > 0; steps--) {
        if (edits[at] < 0) list.put(~edits[at++]);
        else list.keep(edits[at++], edits[at++], edits[at++] === 1);
      }
      graph.edit(list);
    }
  }
}
