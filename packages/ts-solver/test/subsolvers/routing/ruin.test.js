import { expect, test } from "vitest";
import { checkRoutes } from "../../../dist/subsolvers/routing/checks.js";
import { Recreate } from "../../../dist/subsolvers/routing/recreate.js";
import { Ruin } from "../../../dist/subsolvers/routing/ruin.js";
import { routesOf, stopsOf, upTo } from "./fixture.js";

const PLAN = upTo(3).map((route) => upTo(8).map((i) => 8 * route + i));

function setUp(options) {
  const { routes, random } = routesOf(PLAN, options);
  const recreate = new Recreate(routes, random);
  const unassigned = () => Array.from(recreate.unassigned.items.subarray(0, recreate.unassigned.length));
  return { routes, recreate, unassigned, ruin: new Ruin(routes, recreate, random) };
}

test("a ruin takes one string, whole or split in two, out of a route, and none out of a frozen one", () => {
  const { routes, ruin, unassigned } = setUp();
  const pieces = new Set();
  routes.all[2].frozen = true;
  for (let round = 0; round < 100; round++) {
    ruin.around(round % 16, new Uint8Array(24));
    const taken = unassigned();
    expect(routes.all.map(stopsOf)).toEqual(PLAN.map((stops) => stops.filter((stop) => !taken.includes(stop))));
    expect(Math.max(...taken)).toBeLessThan(16);
    const own = taken.filter((stop) => stop >> 3 === (round % 16) >> 3);
    pieces.add(own.filter((stop) => !own.includes(stop - 1)).length);
    routes.undo();
  }
  expect(pieces).toEqual(new Set([1, 2]));
});

test("a delivery leaves with its pickup, which stands for both", () => {
  const { routes, ruin, unassigned } = setUp({ pairs: [[1, 6]] });
  ruin.only(6, 9);
  expect(unassigned()).toEqual([1, 9]);
  expect(stopsOf(routes.all[0])).toEqual([0, 2, 3, 4, 5, 7]);
});

test("recreating puts back all that a ruin took, and takes in what was missing", () => {
  const { routes, ruin, recreate } = setUp({ timed: true, unassigned: [24] });
  expect(routes.missing).toBe(1);
  for (const seed of [24, ...upTo(24)]) {
    ruin.around(seed, new Uint8Array(25));
    recreate.shuffle();
    expect(recreate.run(Infinity, -1, false, false)).toBe(true);
    routes.keep();
    checkRoutes(routes);
    expect(routes.missing).toBe(0);
  }
});
