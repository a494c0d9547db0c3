import { type Affine, minus, scaled, shifted, total, valueAt } from "../rows/affine.js";
import { ColumnKind, once, Side } from "../rows/builder.js";
import type { Context } from "./context.js";

/** From `from` to `to`, the line through (`from`, `height`). `open` says that it stops short of `to`, at a jump. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly height: number;
  readonly slope: number;
  readonly open: boolean;
}

const heightAt = ({ from, height, slope }: Piece, x: number): number => height + slope * (x - from);

/** The pieces of the line through some points, as far as they lie between two bounds. At a repeated x the last point counts. */
function piecesOf(xs: Float64Array, ys: Float64Array, least: number, greatest: number): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < xs.length; at++) {
    const last = at + 1 === xs.length;
    if (!last && xs[at + 1] === xs[at]) continue;
    const slope = last ? 0 : (ys[at + 1] - ys[at]) / (xs[at + 1] - xs[at]);
    const [from, to] = [Math.max(least, xs[at]), Math.min(greatest, xs[last ? at : at + 1])];
    const open = !last && to === xs[at + 1] && ys[xs.lastIndexOf(to)] !== ys[at + 1];
    const needed = !last || pieces.length === 0 || pieces[pieces.length - 1].open;
    if (needed && (from < to || (from === to && !open)))
      pieces.push({ from, to, height: ys[at] + slope * (from - xs[at]), slope, open });
  }
  return pieces;
}

/**
 * The line through some points, at an `x` that lies among them. On the side where it is convex it is the extreme of
 * its lines. Otherwise a binary picks the piece (the multiple choice model of Vielma, Ahmed and Nemhauser 2010).
 */
export function piecewise({ builder, conditions }: Context, xs: Float64Array, ys: Float64Array, x: Affine): Affine {
  const pieces = piecesOf(xs, ys, ...builder.range(x));
  const heights = pieces.flatMap((piece) => [piece.height, heightAt(piece, piece.to)]);
  const indexAt = (point: Float64Array): number =>
    Math.max(
      0,
      pieces.findLastIndex(({ from }) => from <= valueAt(x, point)),
    );
  const lineOf = (piece: Piece, at: Affine): Affine => scaled(at, piece.slope, heightAt(piece, 0));
  const bends = (sign: number): boolean =>
    pieces.every((piece, k) => !piece.open && (k === 0 || sign * piece.slope >= sign * pieces[k - 1].slope));

  let chosen = x;
  const choose = once(() => {
    const choices = pieces.map((_, k) => builder.binary((point) => indexAt(point) === k));
    const offsets = pieces.map(({ from, to }, k) => {
      const evaluate = (point: Float64Array): number => (indexAt(point) === k ? valueAt(x, point) - from : 0);
      return builder.column(0, to - from, ColumnKind.Continuous, { evaluate });
    });
    builder.addRow(shifted(total(choices), -1), "=");
    builder.addRow(
      minus(
        total([
          total(
            choices,
            pieces.map(({ from }) => from),
          ),
          ...offsets,
        ]),
        x,
      ),
      "=",
    );
    for (const [k, { from, to, open }] of pieces.entries()) {
      builder.addRow(total([offsets[k], choices[k]], [1, from - to]), "<=");
      if (open) conditions.requirePositive(scaled(x, -1, to), choices[k], true);
    }
    chosen = total(
      [...choices, ...offsets],
      [...pieces.map(({ height }) => height), ...pieces.map(({ slope }) => slope)],
    );
  });
  const bind = (self: Affine, side: Side): void => {
    if (bends(side === Side.Above ? 1 : -1))
      for (const piece of pieces) conditions.requireSide(self, side, lineOf(piece, x));
    else {
      choose();
      conditions.requireSide(self, side, chosen);
    }
  };
  const evaluate = (point: Float64Array): number => heightAt(pieces[indexAt(point)], valueAt(x, point));
  const [least, greatest] = [Math.min, Math.max].map((pick) => heights.reduce((a, b) => pick(a, b)));
  return builder.column(least, greatest, ColumnKind.Continuous, { evaluate, bind });
}
