import { expect, test } from "vitest";
import { RouteProposal } from "../../../dist/subsolvers/routing/route-proposal.js";
import { routesOf, stopsOf, upTo } from "./fixture.js";

test.each([false, true])("a proposal costs what its stops do, and its bound no more (time windows: %s)", (timed) => {
  const plan = upTo(3).map((route) => upTo(5).map((i) => 5 * route + i));
  const { routes, random, totalOf } = routesOf(plan, { timed, unassigned: [15] });
  const proposal = new RouteProposal(routes);
  for (let round = 0; round < 300; round++) {
    const target = routes.all[random.below(3)];
    const stops = [];
    proposal.begin(target);
    for (const source of routes.all) {
      const from = random.below(5);
      const [to, reversed] = [from + random.below(6 - from), random.coin()];
      const segment = stopsOf(source).slice(from, to);
      proposal.add(source, from, to, reversed);
      stops.push(...(reversed ? segment.reverse() : segment));
      if (source.index !== round % 4) continue;
      proposal.addStop(15);
      stops.push(15);
    }
    proposal.bound();
    expect(proposal.total).toBeLessThanOrEqual(totalOf(target, stops) + 1e-9);
    proposal.finish(Infinity);
    expect(proposal.total).toBeCloseTo(totalOf(target, stops), 6);
    expect(Array.from(proposal.stops().subarray(0, proposal.count))).toEqual(stops);
  }
});
