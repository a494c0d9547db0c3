import { expect, test } from "vitest";
import { FirstFit } from "../../../dist/subsolvers/packing/first-fit.js";
import { binsOf } from "./fixture.js";

function homesAfterFirstFit(...problem) {
  const bins = binsOf(...problem);
  for (const firstFit = new FirstFit(bins); !firstFit.done; ) firstFit.placeNext();
  return Array.from(bins.binOf);
}

test("items go, largest first, into the first bin with room", () => {
  expect(homesAfterFirstFit([2, 7, 5, 3, 4, 6], [10, 10, 10, 10, 10])).toEqual([2, 0, 2, 0, 1, 1]);
});

test("the bins that are cheapest for their size come first", () => {
  expect(homesAfterFirstFit([9, 8, 7], [10, 20, 10], { costs: [5, 6, 4] })).toEqual([1, 1, 2]);
});

test("an item passes over a bin that holds one that it conflicts with", () => {
  expect(homesAfterFirstFit([4, 3, 2], [10, 10], { conflicts: [[0, 1]] })).toEqual([0, 1, 0]);
});

test("an item that fits nowhere goes where there is most room", () => {
  expect(homesAfterFirstFit([9, 7, 8, 6], [10, 10, 10])).toEqual([0, 2, 1, 2]);
});
