import type { Path } from "@scree/core-model/backend";
import type { Collection } from "../values/collection.js";
import type { Operators } from "../values/operators.js";
import { SUM_CELLS, Sum } from "../values/sum.js";
import type { Invariant, InvariantContext } from "./invariant.js";

/**
 * A sum over each two neighbours in a list, such as the length of a route. An edit changes it only at the joints
 * between its pieces, whatever their length. Only new elements, and a reversed piece under asymmetric costs, are gone
 * through leg by leg.
 */
export class PathSumInvariant implements Invariant {
  readonly changed = undefined;
  private readonly operators: Operators;
  private readonly path: Path;
  private readonly list: Collection;
  private readonly cell: number;
  private readonly sum = new Sum();

  constructor({ operators }: InvariantContext, node: number) {
    const { nodes, paths } = operators.program;
    this.operators = operators;
    this.path = paths[nodes.parameter[node]];
    this.list = operators.collectionOf(nodes.operands[nodes.operandStart[node]]);
    this.cell = operators.trail.allocate(SUM_CELLS);
  }

  reset(): number {
    const { operators, path, list, sum } = this;
    sum.reset(0);
    for (let i = 1; i < list.length; i++) sum.add(operators.leg(path, list.at(i - 1), list.at(i)));
    operators.work += 4 * list.length;
    sum.store(operators.trail, this.cell);
    return sum.total;
  }

  notify(): void {}

  update(): number {
    const { operators, path, list, sum } = this;
    const { items, count, dropped } = list;
    sum.load(operators.trail.values, this.cell);
    for (let span = 0; span < dropped.count; span++)
      this.removeLegs(dropped.from(span), Math.min(dropped.to(span), count - 1));
    for (let piece = 0, last = -1; piece < list.pieceCount; piece++) {
      const from = list.pieceStarts[piece];
      const to = from + list.pieceLengths[piece];
      if (to < count) this.removeLegs(to - 1, to);
      if (last >= 0) sum.add(operators.leg(path, last, list.inPiece(piece, 0)));
      last = list.inPiece(piece, to - from - 1);
      if (from >= list.size) {
        for (let i = from + 1; i < to; i++) sum.add(operators.leg(path, items[i - 1], items[i]));
      } else if (list.pieceReversed[piece] && !path.symmetric) {
        this.removeLegs(from, to - 1);
        for (let i = from + 1; i < to; i++) sum.add(operators.leg(path, items[i], items[i - 1]));
      }
    }
    if (sum.unreliable) return this.reset();
    sum.store(operators.trail, this.cell);
    return sum.total;
  }

  /** Removes the committed legs that leave the positions from `from` up to but excluding `to`. */
  private removeLegs(from: number, to: number): void {
    const { operators, path, sum } = this;
    const { items } = this.list;
    for (let i = from; i < to; i++) sum.remove(operators.leg(path, items[i], items[i + 1]));
    operators.work += 8 * Math.max(0, to - from);
  }
}
