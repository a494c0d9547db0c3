import { expect, test } from "vitest";
import { checkRoutes } from "../../../dist/subsolvers/routing/checks.js";
import { Exchange } from "../../../dist/subsolvers/routing/exchange.js";
import { routesOf, stopsOf, upTo } from "./fixture.js";

const PLAN = [[0, 1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11], []];

/** Keeps every move that adds at most `most`, and gives the total after each. */
function descend({ routes, random, totalOf }, most) {
  const exchange = new Exchange(routes, random);
  const total = () => routes.all.reduce((sum, route) => sum + totalOf(route, stopsOf(route)), 0);
  const totals = [total()];
  exchange.most = most;
  for (let step = 0; step < 400; step++) {
    if (!(step % 8 === 0 ? exchange.changeVehicle(step % 12) : exchange.attempt(step % 12))) continue;
    routes.keep();
    checkRoutes(routes);
    totals.push(total());
  }
  return totals;
}

test.each([false, true])("exchanges add no more than is allowed, and lose no stop (time windows: %s)", (timed) => {
  const fixture = routesOf(PLAN, { timed });
  const totals = descend(fixture, 5);
  const changes = totals.slice(1).map((total, i) => total - totals[i]);
  expect(Math.max(...changes)).toBeGreaterThan(0);
  expect(Math.max(...changes)).toBeLessThanOrEqual(5 + 1e-9);
  expect(totals.at(-1)).toBeLessThan(totals[0]);
  expect(fixture.routes.all.flatMap(stopsOf).sort((a, b) => a - b)).toEqual(upTo(12));
});

test("exchanges leave a frozen route alone, and keep to the counts of the others", () => {
  const fixture = routesOf(PLAN);
  const [frozen, bounded] = fixture.routes.all;
  frozen.frozen = true;
  bounded.minCount = bounded.maxCount = 4;
  expect(descend(fixture, Infinity).length).toBeGreaterThan(20);
  expect(stopsOf(frozen)).toEqual(PLAN[0]);
  expect(bounded.count).toBe(4);
});

test("a trial that is undone leaves the routes as they were", () => {
  const { routes, random } = routesOf(PLAN, { timed: true });
  const exchange = new Exchange(routes, random);
  exchange.most = Infinity;
  for (let value = 0; value < 12; value++) {
    while (!exchange.attempt(value));
    routes.undo();
    checkRoutes(routes);
    expect(routes.all.map(stopsOf)).toEqual(PLAN);
  }
});
