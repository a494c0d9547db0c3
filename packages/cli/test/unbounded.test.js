import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, saved, scree } from "./helpers.js";

const MODEL = saved(
  "unbounded.json",
  JSON.stringify({
    format: "scree-model",
    version: 2,
    expressions: [["float", 0, null]],
    names: [[0, "x"]],
    constraints: [],
    objectives: [{ expression: 0, direction: "maximize" }],
  }),
);

test("an unbounded model exits with 1, and its solution is shown, saved and read back", async () => {
  const [output, report] = ["unbounded-solution.json", "unbounded.html"].map((name) => join(folder, name));
  const { code, stdout } = await scree("solve", MODEL, "--output", output, "--report", report);
  expect(code).toBe(1);
  for (const text of [stdout, readFileSync(report, "utf8")])
    expect(text).toContain("unbounded, solutions get better without end (proved)");
  expect(JSON.parse(readFileSync(output, "utf8")).status).toBe("unbounded");
  expect((await scree("check", MODEL, output)).code).toBe(0);
  const again = await scree("solve", MODEL, "--initial", output, "--json");
  expect([again.code, again.stderr]).toEqual([1, ""]);
  expect(JSON.parse(again.stdout)).toMatchObject({
    status: "unbounded",
    objectives: [expect.any(Number)],
    bounds: [null],
    solution: { format: "scree-solution" },
  });
});
