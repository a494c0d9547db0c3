// Mix the cheapest feed that has enough protein and not too much fibre, and ask what each rule costs.
import { Model } from "@scree/core-model";
import type { Backend } from "../catalogue.js";

/** The price of a kilogram, and its shares. */
const INGREDIENTS = [
  { name: "maize", price: 0.3, protein: 0.09, fibre: 0.02 },
  { name: "soya", price: 0.9, protein: 0.6, fibre: 0.06 },
  { name: "bran", price: 0.2, protein: 0.15, fibre: 0.12 },
  { name: "fishmeal", price: 1.5, protein: 0.65, fibre: 0.01 },
];

export async function run({ solve }: Backend) {
  const m = new Model();
  const kilograms = INGREDIENTS.map(({ name }) => m.float(0, Infinity, name));
  const total = (key: "price" | "protein" | "fibre") =>
    m.scalar(
      INGREDIENTS.map((ingredient) => ingredient[key]),
      kilograms,
    );
  m.constraint(m.sum(kilograms).eq(100), "weight");
  m.constraint(total("protein").geq(30), "protein");
  m.constraint(total("fibre").leq(5), "fibre");
  m.minimize(total("price"));

  const result = await solve(m, { iterationLimit: 100_000, threads: 1 });
  return {
    status: result.status,
    cost: result.objectives[0],
    kilograms: result.value(kilograms),
    // What one more kilogram of protein would cost, and how much cheaper fishmeal must be to get into the mix.
    protein: result.sensitivity?.dual("protein"),
    fishmeal: result.sensitivity?.reducedCost(kilograms[3]),
  };
}

// The three rules hold with equality, which fixes the amounts of three ingredients.
export const expected = {
  status: "optimal",
  cost: 52.284,
  kilograms: [46.2963, 39.5062, 14.1975, 0],
  protein: 1.3169,
  fishmeal: 0.4447,
};
