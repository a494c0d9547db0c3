// Decide when to make a product. Each run has a setup cost, and each unit in stock costs for every week that it waits.
import { type FloatExpr, Model } from "@scree/core-model";
import type { Backend } from "../catalogue.js";

const DEMANDS = [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56];
const SETUPS = [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114];
const HOLDING = 1;

export async function run({ solve }: Backend) {
  const m = new Model();
  const made = DEMANDS.map(() => m.float(0, 630));
  let stock: FloatExpr = m.constant(0);
  const costs = DEMANDS.map((demand, week) => {
    stock = m.sum(stock, made[week], -demand);
    m.constraint(stock.geq(0), `the demand of week ${week}`);
    // A comparison is a number, so the setup needs no boolean and no big M.
    return m.sum(made[week].gt(0).times(SETUPS[week]), stock.times(HOLDING));
  });
  m.minimize(m.sum(costs));

  const result = await solve(m, { iterationLimit: 1_000_000, threads: 1 });
  return { status: result.status, cost: result.objectives[0], made: result.value(made) };
}

// The example of Wagner and Whitin (1958).
export const expected = { status: "optimal", cost: 864, made: [98, 0, 97, 0, 121, 0, 0, 112, 0, 67, 135, 0] };
