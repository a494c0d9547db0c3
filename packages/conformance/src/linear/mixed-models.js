import { Model } from "@scree/core-model";
import { between, combinations } from "../brute-force.js";
import { Random, times } from "../random.js";

// Models over a few small integers and two floats, with an exact oracle: for each value of the integers, the optimum
// lies where two limits of the floats cross. Every number is a whole multiple of 10^−DIGITS, so BigInts do.

const DIGITS = 9;
const UNIT = 10n ** BigInt(DIGITS);
const exact = ([digits, power]) => BigInt(digits) * 10n ** BigInt(power + DIGITS);
const approximate = ([digits, power]) => Number(`${digits}e${power}`);
const ratio = (top, bottom) => Number((top * 10n ** 24n) / bottom) / 1e24;

/** The least of `costs` over `rows`, each `[a, b, limit]` for a·x + b·y ≤ limit. */
function leastOverVertices(rows, costs) {
  let least = Infinity;
  for (const [index, [a, b, e]] of rows.entries()) {
    for (const [c, d, f] of rows.slice(index + 1)) {
      const sign = a * d - b * c < 0n ? -1n : 1n;
      const [x, y, divisor] = [e * d - b * f, a * f - e * c, a * d - b * c].map((each) => sign * each);
      if (divisor === 0n || rows.some(([p, q, limit]) => p * x + q * y > limit * divisor)) continue;
      least = Math.min(least, ratio(costs[0] * x + costs[1] * y + costs[2] * divisor, divisor * UNIT));
    }
  }
  return least;
}

/** With `wild`, coefficients run from 1e-7 to 1e10. Gives the model and its optimum, which is infinite if it has none. */
export function mixedModel(seed, wild) {
  const random = new Random(seed);
  const m = new Model();
  const power = () => (wild && random.chance(0.3) ? random.int(-7, 9) : random.int(-1, 0));
  const coefficient = () => [random.chance(0.25) ? 0 : random.int(-9, 9), power()];
  const domains = times(random.int(0, 4), () => random.pick([between(0, 1), between(0, 1), between(-1, 2)]));
  const integers = domains.map((domain) => m.int(domain[0], domain.at(-1)));
  const reach = times(2, () => [random.int(1, 30), wild ? random.int(0, 8) : 0]);
  const from = reach.map(([digits, power]) => (random.chance(0.5) ? [0, 0] : [-digits, power]));
  const decisions = [...reach.map((limit, k) => m.float(approximate(from[k]), approximate(limit))), ...integers];
  const sumOf = (factors) => m.scalar(factors.map(approximate), decisions);

  const rules = times(random.int(1, 5), () => {
    const factors = decisions.map(coefficient);
    let limit = [random.int(-6, 30), power()];
    if (integers.length > 0 && random.chance(0.3)) {
      // A float that an integer switches on.
      factors.fill([0, 0]);
      factors[random.int(0, 1)] = [1, 0];
      factors[random.int(2, decisions.length - 1)] = [-1, wild ? random.int(3, 10) : 2];
      limit = [0, 0];
    }
    const equality = random.chance(0.15);
    const guard = random.chance(0.25) ? random.int(-1, integers.length - 1) : -1;
    const holds = sumOf(factors)[equality ? "eq" : "leq"](approximate(limit));
    m.constraint(guard < 0 ? holds : m.implies(integers[guard].eq(1), holds));
    return { factors: factors.map(exact), limit: exact(limit), equality, guard };
  });
  const costs = decisions.map(coefficient);
  m.minimize(sumOf(costs));

  const box = [
    [UNIT, 0n, exact(reach[0])],
    [0n, UNIT, exact(reach[1])],
    [-UNIT, 0n, -exact(from[0])],
    [0n, -UNIT, -exact(from[1])],
  ];
  const optima = combinations(domains).map((values) => {
    const fixedPart = (factors) => values.reduce((sum, value, k) => sum + BigInt(value) * factors[k + 2], 0n);
    const rows = rules.flatMap(({ factors, limit, equality, guard }) => {
      const row = [factors[0], factors[1], limit - fixedPart(factors)];
      return guard >= 0 && values[guard] !== 1 ? [] : equality ? [row, row.map((each) => -each)] : [row];
    });
    const own = costs.map(exact);
    return leastOverVertices([...box, ...rows], [own[0], own[1], fixedPart(own)]);
  });
  return { m, optimum: Math.min(...optima) };
}
