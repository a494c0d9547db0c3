import type { Geography } from "./data.js";

/** Where places lie in a picture, with y upwards. */
export interface Layout {
  readonly points: readonly ArrayLike<number>[];
  /** Whether the points are made up from distances. */
  readonly estimated: boolean;
}

/** Points whose distances are roughly those of a matrix, in linear time: FastMap (Faloutsos and Lin 1995). */
export function layoutOfMatrix(matrix: readonly ArrayLike<number>[]): Layout {
  const points = matrix.map(() => [0, 0]);
  for (const axis of points.length > 0 ? [0, 1] : []) {
    const squaresFrom = (i: number): number[] =>
      points.map(([x], j) =>
        i === j ? 0 : Math.max(0, Math.min(matrix[i][j], matrix[j][i]) ** 2 - (x - points[i][0]) ** 2),
      );
    const farthest = (squares: number[]): number =>
      squares.reduce((far, square, j) => (square > squares[far] ? j : far), 0);
    // Seen from an end of the first axis, a grid of city blocks has no width.
    const middle = points.reduce((sum, [x]) => sum + x, 0) / points.length;
    const central = farthest(points.map(([x]) => -Math.abs(x - middle)));
    const near = squaresFrom(farthest(squaresFrom(central)));
    const far = squaresFrom(farthest(near));
    const span = near[farthest(near)];
    if (span > 0)
      for (const [j, point] of points.entries()) point[axis] = (near[j] + span - far[j]) / (2 * span ** 0.5);
  }
  return { points, estimated: true };
}

/** A flat map of latitudes and longitudes, true at their middle, which may lie on the date line. */
export function layoutOnEarth(places: readonly ArrayLike<number>[]): Layout {
  const middle = places.reduce((sum, place) => sum + place[0], 0) / places.length;
  const narrowing = Math.cos((middle * Math.PI) / 180);
  const mean = (part: (angle: number) => number): number =>
    places.reduce((sum, place) => sum + part((place[1] * Math.PI) / 180), 0);
  const meridian = (Math.atan2(mean(Math.sin), mean(Math.cos)) * 180) / Math.PI;
  const eastOf = (longitude: number): number => ((longitude - meridian + 540) % 360) - 180;
  return { points: places.map((place) => [narrowing * eastOf(place[1]), place[0]]), estimated: false };
}

/** Holds on to no matrix. */
export const layoutOf = ({ points = [], matrix }: Geography): Layout =>
  matrix ? layoutOfMatrix(matrix) : { points, estimated: false };

export function layoutOfAxes([first, second]: readonly Float64Array[], onEarth: boolean): Layout {
  const points = Array.from(first, (value, place) => [value, second[place]]);
  return onEarth ? layoutOnEarth(points) : { points, estimated: false };
}
