import type { Table as ProgramTable } from "../program.js";
import type { Table } from "./table.js";

/** `haversine` takes latitudes and longitudes in degrees, and gives metres along the Earth's surface. */
export type MetricName = "euclidean" | "manhattan" | "maximum" | "haversine";

/** How to measure the distance between two points. */
export type Metric =
  | MetricName
  | {
      readonly kind: MetricName;
      /** Without it, distances are exact floats. Halves go up. */
      readonly rounding?: "nearest" | "up" | "down";
      /** How many decimals the rounding keeps; with 0, the default, distances are integers. */
      readonly decimals?: number;
    };

/** A matrix of distances, of which only the points are stored. `data` has three coordinates for each. */
export interface DistanceTable extends Table {
  readonly measure: Pick<ProgramTable, "metric" | "rounding" | "scale">;
  /** As the user gave them, for saving. */
  readonly source: { readonly points: Float64Array; readonly dimensions: number; readonly metric: Metric };
}

export const isDistanceTable = (table: Table): table is DistanceTable => "measure" in table;
