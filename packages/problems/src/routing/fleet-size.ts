import { firstFitCount } from "../first-fit.js";
import { MAX_VEHICLES } from "../input/limits.js";
import { amountsOf, type RoutingStop, type RoutingVehicle } from "./data.js";

/** Up to this many stops each get a vehicle when times may keep them apart. */
const GENEROUS = 1000;

/** Enough vehicles of one kind for a problem that sets no limit, since a model needs a list for each. */
export function ampleFleet(stops: readonly RoutingStop[], vehicle: RoutingVehicle): number {
  const demands = Float64Array.from(stops, ({ demand }) => amountsOf(demand)[0] ?? 0);
  const forLoads = Math.ceil((11 * firstFitCount(demands, amountsOf(vehicle.capacity)[0] ?? Infinity)) / 10) + 3;
  const limited =
    (vehicle.due ?? vehicle.maxDuration ?? vehicle.maxDistance) !== undefined ||
    stops.some(({ due }) => due !== undefined);
  const wanted = limited ? Math.max(forLoads, Math.min(MAX_VEHICLES, Math.max(GENEROUS, 2 * forLoads))) : forLoads;
  return Math.max(1, Math.min(stops.length, wanted));
}
