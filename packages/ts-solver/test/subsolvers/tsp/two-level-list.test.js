import { expect, test } from "vitest";
import { TwoLevelList } from "../../../dist/subsolvers/tsp/two-level-list.js";
import { Random } from "../../../dist/util/random.js";
import { citiesOf, shuffled } from "./fixture.js";

test.each([5, 8, 17, 100])("a list of %i cities follows an array through random flips", (size) => {
  const random = new Random(size, 0);
  const list = new TwoLevelList(size);
  list.load(shuffled(size, random));
  for (let round = 0; round < 300; round++) {
    const tour = citiesOf(list, size, random.below(size));
    const end = 1 + random.below(size - 2);
    const legs = [tour[0], tour[1], tour[end], tour[end + 1]];
    list.flip(...(random.coin() ? legs : legs.reverse()));
    const expected = [tour[0], ...tour.slice(1, end + 1).reverse(), ...tour.slice(end + 1)];
    // A flip may turn the whole tour around.
    const side = list.next(expected[0]) === expected[1] ? 1 : 0;
    expect(expected.map((city) => list.step(city, side))).toEqual([...expected.slice(1), expected[0]]);
    expect(expected.map((city) => list.step(city, 1 - side))).toEqual([expected.at(-1), ...expected.slice(0, -1)]);
    const [b, c] = [random.below(size), random.below(size)];
    expect(list.between(expected[0], expected[b], expected[c], side)).toBe(b <= c);
    expect(list.adjacent(expected[0], expected[b])).toBe(b === 1 || b === size - 1);
  }
});
