import { afterEach, expect, test, vi } from "vitest";
import { Mailbox } from "../../../dist/state/mailbox.js";
import { Decomposition } from "../../../dist/subsolvers/routing/decomposition.js";
import { routesOf, stopsOf, upTo } from "./fixture.js";

const PLAN = upTo(12).map((route) => upTo(20).map((i) => 20 * route + i));

afterEach(() => vi.restoreAllMocks());

/** Sets the clock that the searches share to some part of an epoch. */
function setClock({ decomposition }, epoch) {
  const { timeOrigin } = performance;
  const length = decomposition.epochLength;
  vi.spyOn(performance, "now").mockReturnValue((Math.ceil(timeOrigin / length) + epoch) * length - timeOrigin);
}

function endEpoch(searches, epoch) {
  setClock(searches[0], epoch + 0.1);
  // The second search has the first one's message by its turn, and the first gets the second's on its next.
  for (const { decomposition, mailbox, routes } of [...searches, searches[0]]) {
    const ended = decomposition.gather(true);
    const message = mailbox.collect();
    if (message) searches[1 - mailbox.index].mailbox.inbox.push(message);
    if (!ended) continue;
    routes.keep();
    decomposition.divide(true);
  }
}

function twoSearches() {
  const searches = upTo(2).map((index) => {
    const { program, routes } = routesOf(PLAN);
    const mailbox = new Mailbox(index, 2);
    return { routes, mailbox, decomposition: new Decomposition(program, { violation: 0 }, mailbox, routes, true) };
  });
  endEpoch(searches, 0);
  endEpoch(searches, 1);
  return searches;
}

test("two searches share out the routes, and each ends an epoch with the work of both", () => {
  const searches = twoSearches();
  const shares = searches.map(({ routes }) => routes.all.filter(({ frozen }) => !frozen));
  expect(shares.map(({ length }) => length)).toEqual([6, 6]);
  const [first, second] = searches.map(({ decomposition }) => decomposition.foreign);
  expect(first).toEqual(second.map((foreign) => 1 - foreign));
  const expected = PLAN.slice();
  for (const [index, [route]] of shares.entries()) {
    expected[route.index] = stopsOf(route).reverse();
    searches[index].routes.rewrite(route, Int32Array.from(expected[route.index]), route.count);
    searches[index].routes.keep();
  }
  endEpoch(searches, 2);
  for (const { routes } of searches) expect(routes.all.map(stopsOf)).toEqual(expected);
});

test("a search waits half an epoch for another, and then works on all routes", () => {
  const [search] = twoSearches();
  const { decomposition, mailbox } = search;
  setClock(search, 2.4);
  expect([decomposition.gather(true), mailbox.waiting]).toEqual([false, true]);
  setClock(search, 2.6);
  expect([decomposition.gather(true), mailbox.waiting]).toEqual([true, false]);
  decomposition.divide(true);
  expect(decomposition.own.length).toBe(240);
});
