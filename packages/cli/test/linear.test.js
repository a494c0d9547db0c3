import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { CITIES, folder, saved, scree } from "./helpers.js";

const KNAPSACK = fileURLToPath(new URL("../../../samples/knapsack.js", import.meta.url));
const PLAN =
  "Maximize\n gain: 3 a + 2 b\nSubject To\n room: 2 a + b <= 7\nBounds\n a <= 3\n b <= 2\nGenerals\n a b\nEnd\n";

test("an LP file is solved by name, and its solution file is valid", async () => {
  const [plan, output] = [saved("plan", PLAN), join(folder, "plan.sol")];
  expect((await scree("solve", plan, "--output", output)).stdout).toMatch(/^Max gain +11\na +3\nb +1$/m);
  expect(readFileSync(output, "utf8")).toBe("# Objective value = 11\na 3\nb 1\n");
  expect(await scree("check", plan, output)).toMatchObject({ code: 0, stdout: "valid within 1e-6, objective 11\n" });
});

test.each([
  ["# Objective value = 10.9999997\na 2.9999999\nb 1.0000002", 0, "valid within 1e-6, objective 11.0000001\n"],
  ["a 3\nb 2", 1, "not valid within 1e-6\n  room: off by 1\n"],
  ["=obj= 12\na 3\nb 1", 1, "not valid within 1e-6\n  the constraints hold, but the objective is 11, not 12\n"],
  ['{"values": [3, 1]}', 0, "valid, objective 11\n"],
])("check judges %j", async (text, code, stdout) => {
  expect(await scree("check", saved("plan.lp", PLAN), saved("given.sol", text))).toMatchObject({ code, stdout });
});

test.each(["knapsack.mps.gz", "knapsack.LP"])(
  "a module is converted to %s, which has the same optimum",
  async (name) => {
    const path = join(folder, name);
    expect(await scree("convert", KNAPSACK, path)).toMatchObject({ code: 0, stdout: "" });
    expect(readFileSync(path)[0] === 0x1f).toBe(name.endsWith(".gz"));
    expect(JSON.parse((await scree("solve", path, "--json")).stdout)).toMatchObject({
      status: "optimal",
      objectives: [15200],
      solution: { values: [20, 8], names: ["bottles", "sandwiches"] },
    });
  },
);

test.each([
  [KNAPSACK, "out.txt", "must end in .mps"],
  [CITIES, "out.mps", "cities200.tsp: the objective cannot be written exactly"],
])("convert refuses, and writes nothing: %#", async (input, name, message) => {
  const path = join(folder, name);
  expect(await scree("convert", input, path)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(path)).toBe(false);
});
