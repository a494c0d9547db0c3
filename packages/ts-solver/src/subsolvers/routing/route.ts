import type { Collection } from "@scree/core-model/backend";
import { DOUBLE_ZERO } from "../../util/numbers.js";
import { CostAndExcess, type Vehicle } from "./vehicle.js";

/** One vehicle's stops, as they are and as they were before the trial. */
export class Route extends CostAndExcess {
  readonly minCount: number;
  readonly maxCount: number;
  /** Whether it must not change, as it is pinned or belongs to another search for this epoch. */
  frozen: boolean;
  touched = false;
  stops = new Int32Array(16);
  count = 0;
  /** By limit: the amounts added up. */
  readonly loads: Float64Array;
  /** The parts of its cost and excess that are due to time. */
  readonly late = new CostAndExcess();
  /** The part of its excess that is due to pickups and deliveries that are out of order or apart. */
  pairExcess = DOUBLE_ZERO;
  oldStops = new Int32Array(16);
  oldCount = 0;
  oldCost = DOUBLE_ZERO;
  oldExcess = DOUBLE_ZERO;

  constructor(
    readonly index: number,
    readonly vehicle: Vehicle,
    { minCount, maxCount, pinned }: Collection,
  ) {
    super();
    this.minCount = minCount | 0;
    this.maxCount = maxCount | 0;
    this.frozen = pinned;
    this.loads = new Float64Array(vehicle.limits.length);
  }

  /** Makes room for so many stops. */
  reserve(count: number): void {
    if (count <= this.stops.length) return;
    const { stops, oldStops } = this;
    this.stops = new Int32Array(2 * count);
    this.oldStops = new Int32Array(2 * count);
    this.stops.set(stops);
    this.oldStops.set(oldStops);
  }

  remember(): void {
    const { stops, oldStops, count } = this;
    for (let i = 0; i < count; i++) oldStops[i] = stops[i];
    this.oldCount = count;
    this.oldCost = this.cost;
    this.oldExcess = this.excess;
  }

  restoreStops(): void {
    const { stops } = this;
    this.stops = this.oldStops;
    this.oldStops = stops;
    this.count = this.oldCount;
  }

  /** Whether its stops are the first `count` of these. */
  equals(stops: Int32Array, count: number): boolean {
    if (count !== this.count) return false;
    for (let i = 0; i < count; i++) if (stops[i] !== this.stops[i]) return false;
    return true;
  }
}
