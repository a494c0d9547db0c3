import { expect, test } from "vitest";
import { readOptions } from "../dist/solve/options/options.js";

test.each([
  [250, 250],
  [0, 0],
  [Infinity, Infinity],
  ["500us", 0.5],
  ["10ms", 10],
  ["1.5s", 1500],
  [".5s", 500],
  ["1e3ms", 1000],
  [" 2 m ", 120_000],
  ["1h", 3_600_000],
])("the time limit %j is %d ms", (timeLimit, milliseconds) => {
  expect(readOptions({ timeLimit }).timeLimit).toBe(milliseconds);
});

test("the time limit is 10 s only when no limit is given", () => {
  expect(readOptions()).toMatchObject({ timeLimit: 10_000, iterationLimit: Infinity, seed: 0 });
  expect(readOptions({ iterationLimit: 0 })).toMatchObject({ timeLimit: Infinity, iterationLimit: 0, seed: 0 });
  expect(readOptions({ stallLimit: "1s" })).toMatchObject({ timeLimit: Infinity, stallLimit: 1000 });
});

test("an undefined option counts as not given", () => {
  expect(readOptions({ timeLimit: undefined, iterationLimit: undefined, seed: undefined })).toEqual(readOptions());
});

const REFUSED = {
  timeLimit: [-1, Number.NaN, "10", "-1s", "10 seconds", "s", "", null],
  iterationLimit: [-1, 1.5, "100", Number.NaN],
  threads: [0, 1.5, 1025, Infinity, "2"],
  seed: [0.5, 2 ** 53, "1", 1n],
  signal: [null, new AbortController(), true],
  search: ["fast", true],
  onSolution: [null, "log"],
  onProgress: [{}],
};

test.each(Object.entries(REFUSED))("a bad %s is refused by name", (name, values) => {
  for (const value of values) {
    expect(() => readOptions({ [name]: value })).toThrow(TypeError);
    expect(() => readOptions({ [name]: value })).toThrow(new RegExp(`^option ${name} must be .+, but got .`));
  }
});

test.each([
  ["timelimit", "timeLimit"],
  ["time_limit", "timeLimit"],
  ["timeout", "timeLimit"],
  ["maxIterations", "iterationLimit"],
  ["numThreads", "threads"],
  ["randomSeed", "seed"],
  ["abortSignal", "signal"],
  ["onsolution", "onSolution"],
])("the unknown option %s points to %s", (name, nearest) => {
  expect(() => readOptions({ [name]: 1 })).toThrow(`unknown option "${name}"; the nearest known one is ${nearest}`);
});

test("a name that every object inherits is no option", () => {
  expect(() => readOptions({ toString: 1 })).toThrow(/unknown option "toString"/);
});

test.each([null, 100, "10s"])("%j is not a set of options", (options) => {
  expect(() => readOptions(options)).toThrow(/options must be an object/);
});
