import { quote } from "../input/errors.js";
import { MAX_MATRIX_SIZE, MAX_PLACES } from "../input/limits.js";
import { mirror, squareMatrix } from "../input/matrix.js";
import type { Geography } from "../routing/data.js";
import { type Layout, layoutOfAxes } from "../routing/layout.js";
import { readCoordinates } from "./coordinates.js";
import type { TsplibDocument } from "./document.js";
import { readExplicitWeights } from "./explicit.js";
import { METRICS, type Metric } from "./metrics.js";
import { metricFor, type Rounding, rounderFor } from "./rounding.js";

/** The keywords that `readDistances` takes care of. */
export const DISTANCE_KEYWORDS: readonly string[] = [
  "DIMENSION",
  "EDGE_WEIGHT_TYPE",
  "EDGE_WEIGHT_FORMAT",
  "EDGE_WEIGHT_SECTION",
  "NODE_COORD_TYPE",
  "NODE_COORD_SECTION",
];

export interface Distances {
  /** A matrix has zeros on its diagonal. */
  readonly geography: Geography;
  /** For pictures, where a matrix was computed from coordinates. */
  readonly layout?: Layout;
  readonly between: (i: number, j: number) => number;
  readonly size: number;
  /** The EDGE_WEIGHT_TYPE. */
  readonly type: string;
  /** The file's number for row 0. */
  readonly firstNode: number;
}

function metricOf(document: TsplibDocument, type: string): Metric {
  const metric = METRICS.get(type);
  if (!metric) {
    const known = ["EXPLICIT", ...METRICS.keys()].join(", ");
    throw document.error(`EDGE_WEIGHT_TYPE ${quote(type)} is not supported; use one of ${known}`, "EDGE_WEIGHT_TYPE");
  }
  const conflict = (keyword: string, value: string): Error =>
    document.error(`${keyword}${value} contradicts EDGE_WEIGHT_TYPE ${type}`, keyword);
  if (document.has("EDGE_WEIGHT_SECTION")) throw conflict("EDGE_WEIGHT_SECTION", "");
  const implied = {
    EDGE_WEIGHT_FORMAT: "FUNCTION",
    NODE_COORD_TYPE: metric.dimensions === 2 ? "TWOD_COORDS" : "THREED_COORDS",
  };
  for (const [keyword, value] of Object.entries(implied)) {
    const given = document.word(keyword);
    if (given && given !== value) throw conflict(keyword, ` ${quote(given)}`);
  }
  return metric;
}

function fillRow(
  row: Float64Array,
  i: number,
  distance: (i: number, j: number) => number,
  round: (distance: number) => number,
): void {
  for (let j = 0; j < i; j++) row[j] = round(distance(i, j));
}

function checkSize(document: TsplibDocument, size: number, stored: boolean): void {
  const limit = stored ? `${MAX_MATRIX_SIZE} for a stored matrix` : MAX_PLACES;
  if (size > (stored ? MAX_MATRIX_SIZE : MAX_PLACES))
    throw document.error(`DIMENSION ${size} is over the limit of ${limit}`, "DIMENSION");
}

const lookUp =
  (matrix: readonly Float64Array[]): Distances["between"] =>
  (i, j) =>
    matrix[i][j];

/** The distance between every two nodes, from a matrix or from coordinates. Only computed ones are rounded. */
export function readDistances(document: TsplibDocument, rounding: Rounding): Distances {
  const size = document.size("DIMENSION");
  const type = document.word("EDGE_WEIGHT_TYPE") ?? (document.has("EDGE_WEIGHT_SECTION") ? "EXPLICIT" : undefined);
  if (type === undefined) throw document.source.error("EDGE_WEIGHT_TYPE is missing; plain distances are EUC_2D");
  checkSize(document, size, !METRICS.get(type)?.unstored);
  if (type === "EXPLICIT") {
    const matrix = readExplicitWeights(document, size);
    return { geography: { matrix }, between: lookUp(matrix), size, type, firstNode: 1 };
  }

  const metric = metricOf(document, type);
  const { axes, firstNode } = readCoordinates(document, size, metric.dimensions);
  const distance = metric.over(axes);
  const round = rounderFor(rounding, metric);
  if (metric.unstored) {
    const points = Array.from({ length: size }, (_, node) => axes.map((axis) => axis[node]));
    const geography = { points, metric: metricFor(rounding, metric.unstored.kind, metric.unstored.rounding) };
    return { geography, between: (i, j) => round(distance(i, j)), size, type, firstNode };
  }
  const matrix = squareMatrix(size);
  for (const [i, row] of matrix.entries()) fillRow(row, i, distance, round);
  mirror(matrix, "lower");
  const layout = layoutOfAxes(axes, type.startsWith("GEO"));
  return { geography: { matrix }, layout, between: lookUp(matrix), size, type, firstNode };
}
