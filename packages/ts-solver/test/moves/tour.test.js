import { expect, test } from "vitest";
import { TourEdit, TourMove } from "../../dist/moves/tour.js";
import { exercise } from "../support/moves.js";
import { matrixOf, partsOf, permutation, times } from "../support/parts.js";

const SIZE = 14;

const legsOf = (tour, symmetric) =>
  tour.map((from, i) => [from, tour[(i + 1) % SIZE]]).map((leg) => String(symmetric ? leg.sort() : leg));

// The debug build compares each price with the change of the length as well.
test.each([
  ["Reverse", true, true, 2],
  ["MoveShortSegment", true, true, 3],
  ["MoveShortSegment", false, false, 3],
  ["ExchangeSegments", false, true, 3],
  ["ExchangeSegments", true, false, 3],
])(
  "%s (symmetric: %s, closed: %s) replaces at most %i legs, and costs no more than is allowed",
  (edit, symmetric, closed, most) => {
    const parts = partsOf((m) => {
      const [tour, costs] = [permutation(m, SIZE), m.array(matrixOf(SIZE, 1, symmetric))];
      const legs = times(closed ? SIZE : SIZE - 1, (i) => costs.at(tour.at(i), tour.at((i + 1) % SIZE)));
      m.minimize(m.sum(legs).times(3));
    });
    const { graph, random, objectives, annealer, budget, program } = parts;
    const [guide] = program.tourGuides;
    expect(guide).toMatchObject({ symmetric, closed });
    annealer.temperature = 100;
    const move = new TourMove(graph, random, objectives, annealer, budget, guide, TourEdit[edit]);
    const proposals = exercise(parts, move, (before, after, cost) => {
      const old = legsOf(before.lists[0], symmetric);
      expect(after.lists).not.toEqual(before.lists);
      expect(legsOf(after.lists[0], symmetric).filter((leg) => !old.includes(leg)).length).toBeLessThanOrEqual(most);
      expect(cost).toBeLessThanOrEqual(annealer.allowance);
    });
    expect(proposals).toBeGreaterThan(100);
  },
);
