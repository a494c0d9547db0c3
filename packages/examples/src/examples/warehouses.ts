// Facility location with capacities: choose which warehouses to rent, and how much each sends to each shop.
import { Model } from "@scree/core-model";
import type { Backend } from "../catalogue.js";

const WAREHOUSES = [
  { rent: 1000, capacity: 500, freight: [4, 5, 6, 8, 10] },
  { rent: 1000, capacity: 500, freight: [6, 4, 3, 5, 8] },
  { rent: 1000, capacity: 500, freight: [9, 7, 4, 3, 4] },
];
const DEMANDS = [80, 270, 250, 160, 180];

export async function run({ solve }: Backend) {
  const m = new Model();
  const open = WAREHOUSES.map(() => m.bool());
  const sent = WAREHOUSES.map(() => DEMANDS.map((demand) => m.float(0, demand)));
  for (const [shop, demand] of DEMANDS.entries())
    m.constraint(m.sum(sent.map((row) => row[shop])).eq(demand), `the demand of shop ${shop}`);
  const costs = WAREHOUSES.map(({ rent, capacity, freight }, site) => {
    m.constraint(m.sum(sent[site]).leq(open[site].times(capacity)), `the capacity of warehouse ${site}`);
    return m.sum(open[site].times(rent), m.scalar(freight, sent[site]));
  });
  m.minimize(m.sum(costs));

  const result = await solve(m, { iterationLimit: 1_000_000, threads: 1 });
  return { status: result.status, cost: result.objectives[0], open: result.value(open) };
}

// The best of the seven ways to open some warehouses.
export const expected = { status: "optimal", cost: 5610, open: [false, true, true] };
