// HiGHS's tolerances are absolute, so what it concludes holds only for numbers of a moderate size.

import type { Programme } from "./programme.js";

/** Costs are scaled up until the least is about this, unless the greatest would pass the next. */
const LEAST_COST = 2 ** -6;
const GREATEST_COST = 2 ** 30;
/** Branch and bound is trusted within these: the scaled costs, the entries, and the ratio of those in one row. */
const LEAST_TRUSTED_COST = 1e-5;
const GREATEST_TRUSTED_COST = 1e12;
const LEAST_ENTRY = 1e-6;
const GREATEST_ENTRY = 1e8;
const WIDEST_ROW = 1e7;
/** From here on, HiGHS takes a limit to be infinite. Long before, doubles cannot tell its tolerances apart. */
const INFINITE = 1e20;
const GREATEST_LIMIT = 1e12;

/** The least and the greatest size among those that are not 0. */
function sizesOf(numbers: Float64Array, from = 0, to = numbers.length): [number, number] {
  let [least, greatest] = [Infinity, 0];
  for (let at = from; at < to; at++) {
    const size = Math.abs(numbers[at]);
    if (size > 0 && size < least) least = size;
    if (size > greatest) greatest = size;
  }
  return [least, greatest];
}

/** A power of two, so that scaling loses no digit. */
export function objectiveScale({ costs, hessian }: Programme): number {
  const sizes = [sizesOf(costs), sizesOf(hessian?.values ?? new Float64Array(0))];
  const [least, greatest] = [Math.min(sizes[0][0], sizes[1][0]), Math.max(sizes[0][1], sizes[1][1])];
  if (greatest === 0) return 1;
  const wanted = Math.max(1, LEAST_COST / least, 1 / greatest);
  return 2 ** Math.round(Math.log2(Math.min(wanted, GREATEST_COST / greatest)));
}

/** Whether HiGHS's word may be taken where it gives nothing that can be checked. */
export function isWellScaled(programme: Programme): boolean {
  const { starts, values, lower, upper, rowLower, rowUpper } = programme;
  const scale = objectiveScale(programme);
  const [leastCost, greatestCost] = sizesOf(programme.costs);
  if (leastCost * scale < LEAST_TRUSTED_COST || greatestCost * scale > GREATEST_TRUSTED_COST) return false;
  for (let row = 0; row < rowLower.length; row++) {
    const [least, greatest] = sizesOf(values, starts[row], starts[row + 1]);
    if (least < LEAST_ENTRY || greatest > GREATEST_ENTRY || greatest > WIDEST_ROW * least) return false;
  }
  const isModerate = (limit: number): boolean => Math.abs(limit) <= GREATEST_LIMIT || Math.abs(limit) >= INFINITE;
  return [lower, upper, rowLower, rowUpper].every((limits) => limits.every(isModerate));
}
