import { expect, test } from "vitest";
import { LinKernighan } from "../../../dist/subsolvers/tsp/lin-kernighan.js";
import { Random } from "../../../dist/util/random.js";
import { citiesAt, citiesOf, onCircle, shuffled, upTo } from "./fixture.js";

const SIZE = 40;
const WIDTH = 8;

function descend(search) {
  while (!search.idle) search.improveNext();
}

/** A search at a random tour, and a function that measures its tour. */
function start({ table, leg, lengthOf }, random) {
  const nearest = (city) =>
    upTo(SIZE)
      .sort((a, b) => leg(city, a) - leg(city, b))
      .slice(1, WIDTH + 1);
  const guide = { table: 0, width: WIDTH, neighbours: Int32Array.from(upTo(SIZE).flatMap(nearest)) };
  const search = new LinKernighan({ tables: [table] }, guide, SIZE, { work: 0 });
  search.tour.load(shuffled(SIZE, random));
  for (const city of upTo(SIZE)) search.activate(city);
  return { search, length: () => lengthOf(citiesOf(search.tour, SIZE)) };
}

test("a descent finds the way around a circle", () => {
  const cities = onCircle(SIZE);
  const { search, length } = start(cities, new Random(1, 0));
  descend(search);
  expect(length()).toBeCloseTo(cities.lengthOf(upTo(SIZE)), 6);
});

test("`change` is what a kick and a descent add, and `undo` takes them back", () => {
  const random = new Random(1, 0);
  const { search, length } = start(citiesAt(upTo(SIZE).map(() => [random.fraction(), random.fraction()])), random);
  descend(search);
  search.keep();
  for (let round = 0; round < 40; round++) {
    const before = length();
    search.kick(random);
    const kicked = length();
    expect(kicked).not.toBeCloseTo(before, 6);
    descend(search);
    expect(length()).toBeLessThanOrEqual(kicked);
    expect(search.change).toBeCloseTo(length() - before, 9);
    search.undo();
    expect(length()).toBeCloseTo(before, 9);
  }
});
