import { Metric, Rounding, type Table } from "@scree/core-model/backend";
import { entryOf } from "./tables.js";

/** The costs of going from one value to another, copied from a table into the layout that is quickest to read. */
export class Legs {
  private readonly places: Int32Array;
  /** If the matrix is of distances in a plane: two coordinates for each value. */
  private readonly points: Float64Array;
  private readonly planar: boolean;
  private readonly stored: boolean;
  private readonly rounded: boolean;
  private readonly data: Float64Array;
  private readonly columns: number;
  private readonly scale: number = 0.5;
  private readonly shift: number = 0.5;
  private readonly step: number = 0.5;

  /** Without places, each value is its own. */
  constructor(
    private readonly table: Table,
    places: Int32Array | undefined,
    size: number,
  ) {
    const { data, metric, rounding, scale, columns } = table;
    this.places = places ?? new Int32Array(size).map((_, value) => value);
    this.planar = metric === Metric.Euclidean && this.places.every((place) => data[3 * place + 2] === 0);
    this.points = new Float64Array(this.planar ? 2 * size : 0).map(
      (_, at) => data[3 * this.places[at >> 1] + (at & 1)],
    );
    this.stored = metric === Metric.Stored;
    this.rounded = rounding !== Rounding.None;
    this.data = data;
    this.columns = columns | 0;
    this.scale = scale;
    this.shift = rounding === Rounding.Nearest ? 0.5 : rounding === Rounding.Up ? 1 - 1e-9 : 0;
    this.step = 1 / scale;
  }

  /** In parts, so that V8 spends its budget for inlining on the one that runs. */
  between(from: number, to: number): number {
    return this.planar ? this.inPlane(from << 1, to << 1) : this.inTable(this.places[from], this.places[to]);
  }

  /** The legs from one value to each of the first `count` of some others. */
  fill(from: number, others: Int32Array, count: number, legs: Float64Array): void {
    if (!this.planar) {
      for (let i = 0; i < count; i++) legs[i] = this.inTable(this.places[from], this.places[others[i]]);
      return;
    }
    const { points, rounded, scale, shift, step } = this;
    const fromX = points[from << 1];
    const fromY = points[(from << 1) | 1];
    for (let i = 0; i < count; i++) {
      const x = fromX - points[others[i] << 1];
      const y = fromY - points[(others[i] << 1) | 1];
      const distance = Math.sqrt(x * x + y * y);
      legs[i] = rounded ? Math.floor(distance * scale + shift) * step : distance;
    }
  }

  private inPlane(a: number, b: number): number {
    const { points } = this;
    const x = points[a] - points[b];
    const y = points[a | 1] - points[b | 1];
    const distance = Math.sqrt(x * x + y * y);
    return this.rounded ? Math.floor(distance * this.scale + this.shift) * this.step : distance;
  }

  private inTable(row: number, column: number): number {
    return this.stored ? this.data[row * this.columns + column] : entryOf(this.table, row, column);
  }
}
