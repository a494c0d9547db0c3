import { readFileSync } from "node:fs";
import { Model } from "@scree/core-model";
import { expect, test } from "vitest";
import { readProblem } from "../dist/index.js";
import { refusal } from "./helpers.js";

const SAMPLE = readFileSync(new URL("../../../samples/knapsack.json", import.meta.url), "utf8");

test("a saved model is known by its extension or its content, even with another format's words in it", () => {
  const text = SAMPLE.replace('"capacity"', '"DIMENSION"');
  for (const fileName of ["a.json", "a.txt", "a.dat"]) {
    expect(readProblem(text, { fileName })).toMatchObject({
      format: "json",
      name: "a",
      description: "saved model, 2 decisions, 1 constraint, 1 objective",
    });
  }
});

test.each([
  ["a byte-order mark", `\ufeff${SAMPLE}`],
  ["UTF-16", Buffer.from(`\ufeff${SAMPLE}`, "utf16le")],
  ["Windows line ends", SAMPLE.replaceAll("\n", "\r\n")],
])("%s changes nothing", (_, content) => {
  expect(readProblem(content).model.toJSON()).toEqual(JSON.parse(SAMPLE));
});

test("names keep their blanks and signs, so that a solution still fits the model that was saved", () => {
  const m = new Model();
  const { name } = m.bool("a\u00a0\u2212\u2028b");
  expect(readProblem(Buffer.from(JSON.stringify(m))).expressions.decisions[0].name).toBe(name);
});

test.each([
  ["30,", "30", 'm.json:11: not valid JSON at column 5: expected "," or "]", but found "["'],
  ["30,", "NaN,", 'm.json:10: not valid JSON at column 5: expected a value, but found "NaN"'],
  ["30,", "\u00a030,", 'm.json:10: not valid JSON at column 5: expected a value, but found "\\u00a030"'],
  ["7, 2]", "7, 2],", 'm.json:14: not valid JSON at column 3: expected a value, but found "]"'],
  ["30,", "/* a\nb */ 3 0,", 'm.json:11: not valid JSON at column 8: expected "," or "]"'],
  ["30,", "/* 30,", 'm.json:10: not valid JSON at column 5: expected a value, but found "/*"'],
  ['"names"', "names", "m.json:15: not valid JSON at column 3: expected a name in double quotes"],
  ['"names":', '"names"', 'm.json:15: not valid JSON at column 11: expected ":"'],
  [/\}\s*$/, "", 'expected "," or "}", but the file ends'],
  [/$/, "[]", "expected the end of the file"],
  ['"leq", 4, 5', '"leq", 4, 7', "m.json:11: expressions[6]: 7 is not the index of an earlier expression"],
  ['"leq"', '"atMost"', "m.json:11: expressions[6]: expected a constant or an operator's name"],
  ['"expression": 6', '"expression": 4', "m.json:16: constraints[0]: constraint: expected a boolean"],
  ['"maximize"', '"max"', "m.json:17: objectives[0]: the direction must be"],
  ['"version": 1', '"version": 3', "m.json:3: this model has version 3"],
  ['"names"', '"labels"', 'm.json: "names" must be an array'],
  ["scree-model", "scree-solution", "m.json:2: this is a saved solution"],
  [SAMPLE, "null", "m.json: this is not a saved model"],
  [SAMPLE, '"text"', "m.json: this is not a saved model"],
])("fault %# is refused with its place", (from, to, message) => {
  expect(refusal(SAMPLE.replace(from, to), "m.json")).toContain(message);
});

test("signs of comments inside a name are part of it", () => {
  const name = 'a // b /* c */ # " [[';
  expect(readProblem(SAMPLE.replace('"bottles"', JSON.stringify(name))).expressions.decisions[0].name).toBe(name);
});

test("a file cut short anywhere is refused with a line", () => {
  for (let length = 1; length < SAMPLE.trimEnd().length; length++)
    expect(refusal(SAMPLE.slice(0, length), "m.json")).toMatch(/^m\.json:\d+: not valid JSON at column \d+: expected/);
});
