import { expect, test } from "vitest";
import { Insertion } from "../../../dist/subsolvers/routing/insertion.js";
import { routesOf, stopsOf, upTo } from "./fixture.js";

const PLAN = [[0, 1, 2, 3], [4, 5, 6], []];
const NEVER_BLINKS = { below: () => 1 };

function search(routes, value, most = Infinity, barred = -1) {
  const insertion = new Insertion(routes, NEVER_BLINKS);
  insertion.begin(value, most, barred);
  for (const { index } of routes.all) insertion.tryRoute(index);
  return insertion;
}

const placings = (stops, value, from = 0) =>
  upTo(stops.length + 1)
    .slice(from)
    .map((gap) => stops.toSpliced(gap, 0, value));

test.each([false, true])("a stop goes to its cheapest place (time windows: %s)", (timed) => {
  for (let seed = 0; seed < 30; seed++) {
    const { routes, totalOf } = routesOf(PLAN, { timed, unassigned: [7], seed });
    const changes = routes.all.flatMap((route) =>
      placings(stopsOf(route), 7).map((stops) => totalOf(route, stops) - routes.total(route)),
    );
    const least = Math.min(...changes);
    expect(search(routes, 7, least - 1e-6).found).toBe(false);
    search(routes, 7).apply();
    expect(routes.change()).toBeCloseTo(least, 6);
  }
});

test("a barred route and a frozen one get nothing", () => {
  const { routes } = routesOf(PLAN, { unassigned: [7] });
  routes.all[2].frozen = true;
  expect(search(routes, 7, Infinity, 0).found).toBe(true);
  routes.all[1].frozen = true;
  expect(search(routes, 7, Infinity, 0).found).toBe(false);
});

test("a delivery goes in with its pickup, and after it", () => {
  for (let seed = 0; seed < 30; seed++) {
    const { routes } = routesOf(PLAN, { unassigned: [7, 8], pairs: [[8, 7]], seed });
    search(routes, 8).apply();
    const stops = stopsOf(routes.all[routes.visits.routes[8]]);
    expect(stops.indexOf(7)).toBeGreaterThan(stops.indexOf(8));
  }
});

test("an insertion gets no credit for a broken pair that stays in its route", () => {
  const { routes } = routesOf(PLAN, { unassigned: [7], pairs: [[3, 0]] });
  const insertion = search(routes, 7);
  insertion.apply();
  expect(insertion.best).toBeCloseTo(routes.change(), 6);
});
