import { expect, test } from "vitest";
import { Legs } from "../../../dist/graph/values/legs.js";
import { PartitionCrossover } from "../../../dist/subsolvers/tsp/partition-crossover.js";
import { Random } from "../../../dist/util/random.js";
import { onCircle, shuffled, upTo } from "./fixture.js";

const SIZE = 30;
const { table, lengthOf } = onCircle(SIZE);
const BEST = upTo(SIZE);

function cross(own, other) {
  const child = Int32Array.from(own);
  const crossover = new PartitionCrossover(child, Float64Array.from(other), new Legs(table, undefined, SIZE), {
    work: 0,
  });
  Array.from(crossover.choose());
  crossover.write(child);
  return { child: Array.from(child), saved: crossover.saved };
}

const reversing = (tour, from, to) => tour.toSpliced(from, to - from, ...tour.slice(from, to).reverse());

test("the child of two tours with different flaws has neither", () => {
  expect(cross(reversing(BEST, 3, 8), reversing(BEST, 15, 22)).child).toEqual(BEST);
});

test("a double bridge is mended, though neither of its halves leaves one tour", () => {
  const bridged = [BEST.slice(0, 5), BEST.slice(15, 20), BEST.slice(10, 15), BEST.slice(5, 10), BEST.slice(20)].flat();
  expect(cross(bridged, BEST).child).toEqual(BEST);
  expect(cross(BEST, bridged)).toEqual({ child: BEST, saved: 0 });
});

test("a child is a tour that is shorter than the first parent by what was saved", () => {
  const random = new Random(1, 0);
  let improved = 0;
  for (let round = 0; round < 200; round++) {
    const own = Array.from(shuffled(SIZE, random));
    const other = upTo(round % 6).reduce((tour) => {
      const from = random.below(SIZE - 6);
      return reversing(tour, from, from + 2 + random.below(5));
    }, own);
    const { child, saved } = cross(own, other);
    expect(child.toSorted((a, b) => a - b)).toEqual(BEST);
    expect(lengthOf(own) - lengthOf(child)).toBeCloseTo(saved, 6);
    if (saved > 0) improved++;
  }
  expect(improved).toBeGreaterThan(50);
});
