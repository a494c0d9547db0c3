import { expect, test } from "vitest";
import { DurationSegment } from "../../../dist/subsolvers/routing/duration-segment.js";
import { Random } from "../../../dist/util/random.js";

function stop(ready, due) {
  const segment = new DurationSegment();
  segment.start(ready, due);
  return segment;
}

function joined(first, gap, next) {
  const segment = new DurationSegment();
  segment.join(first, gap, next);
  return segment;
}

test("a vehicle leaves as late as it may, and waits for the rest", () => {
  const segment = joined(stop(0, 10), 5, stop(30, 40));
  expect({ ...segment, end: segment.end }).toEqual({ duration: 20, warp: 0, earliest: 10, latest: 10, end: 30 });
});

test("a vehicle that must be late warps back to the end of the window", () => {
  const segment = joined(stop(20, 30), 15, stop(0, 25));
  expect({ ...segment, end: segment.end }).toEqual({ duration: 15, warp: 10, earliest: 20, latest: 20, end: 25 });
});

test("segments joined in any grouping give the warp and the end of driving along the stops", () => {
  const random = new Random(1, 0);
  for (let round = 0; round < 200; round++) {
    const stops = Array.from({ length: 6 }, () => ({ ready: random.below(80), gap: random.below(20) }));
    const whole = (from, to) => {
      if (to - from === 1) return stop(stops[from].ready, stops[from].ready + 25);
      const middle = from + 1 + random.below(to - from - 1);
      return joined(whole(from, middle), stops[middle].gap, whole(middle, to));
    };
    let [end, warp] = [-Infinity, 0];
    for (const { ready, gap } of stops) {
      const arrival = Math.max(ready, end + gap);
      end = Math.min(arrival, ready + 25);
      warp += arrival - end;
    }
    expect(whole(0, 6)).toMatchObject({ warp, end });
  }
});
