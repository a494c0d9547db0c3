import { evaluateSolution } from "@scree/core-model/backend";
import { solveSync } from "@scree/ts-solver";
import { describe, expect, test } from "vitest";
import { readProblem, readSolution } from "../dist/index.js";
import { LP, MPS, VALUES } from "./linear-files.js";

const workshop = readProblem(MPS);
const numbersOf = ({ values }) => values.map(([, value]) => value);
const namesOf = ({ violations }) => violations.map(({ name }) => name);

test("a solution is summarised by name, and comes back from both forms, also for the other format", () => {
  const { model, expressions } = workshop;
  const initial = expressions.columns.map((x, j) => [x, [3, 2, 1, 0][j]]);
  const result = solveSync(model, { initial, pinned: expressions.columns, iterationLimit: 1 });
  expect(workshop.summary(result).map(({ label, value }) => `${label} ${value}`)).toEqual([
    "Max profit 33",
    "chairs 3",
    "tables 2",
    "open 1",
    "At 0 1 column",
  ]);
  expect(workshop.writers.sol(result)).toBe(VALUES);
  const json = JSON.stringify(workshop.answer(result));
  const reordered = readProblem(LP.replace("5 chairs + 9 tables", "9 tables + 5 chairs"));
  for (const text of [json, VALUES]) {
    const file = readSolution(reordered, text);
    expect(evaluateSolution(file.model, file.values)).toMatchObject({ objectives: [33], violations: [] });
  }
});

test("integers with bounds so wide that a sum could leave the exact integers are solved", () => {
  const { model } = readProblem(
    "min\n x + y\nst\n 1e8 x + y >= 2e8\nbounds\n x <= 2147483647\n y <= 1e18\ngen\n x y\nend",
  );
  expect(solveSync(model, { iterationLimit: 20_000 }).objectives).toEqual([2]);
});

test("duals and reduced costs are given by name", () => {
  const { answer } = readProblem("min\n x + __proto__\nst\n need: x >= 1\nend");
  const sensitivity = { dual: (name) => name.length, reducedCost: ({ name }) => name.length };
  expect(JSON.stringify(answer({ value: () => 1, sensitivity }))).toBe(
    '{"values":[1,1],"names":["x","__proto__"],"duals":{"need":4},"reducedCosts":{"x":1,"__proto__":9}}',
  );
});

describe("lines of a name and a value", () => {
  const HIGHS = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 33\n";

  test.each([
    ["Gurobi", `# Solution for model workshop\n${VALUES}`],
    ["MIPLIB", "=obj=   33\nopen 1\r\ntables\t2.0e+00\nchairs 3"],
    ["HiGHS", `${HIGHS}# Columns 4\nchairs 3\ntables 2\nopen 1\novertime 0\n# Rows 4\nwood 12\n`],
    ["HiGHS, sparse", `${HIGHS}# Columns -3\nchairs 3 0\ntables 2 1\nopen 1 2\n`],
    ["SCIP", "solution status: optimal solution found\nobjective value:   33\nchairs  3 \t(obj:5)\ntables 2\nopen 1\n"],
  ])("of %s", (_, text) => {
    const file = readSolution(workshop, text);
    expect(numbersOf(file)).toEqual([3, 2, 1, 0]);
    expect(file).toMatchObject({ objectives: [33], check: { tolerance: 1e-6, violations: [], objectives: [33] } });
  });

  test("may miss by the tolerance, and then give the nearest values", () => {
    const file = readSolution(workshop, "chairs 3.0000002\ntables 2\nopen 0.9999999\novertime -1e-7");
    expect([file.check.violations, numbersOf(file)]).toEqual([[], [3, 2, 1, 0]]);
    const { check } = readSolution(workshop, "chairs 3.000002\ntables 2\nopen 1\novertime -2e-6");
    expect(namesOf(check)).toEqual(["integrality of chairs", "bounds of overtime", "wood", "hours"]);
  });

  test("that do not fit are a fault", () => {
    expect(readSolution(workshop, "sofas 1").fault).toBe('the problem has no column "sofas"');
    expect(readSolution(workshop, "open 1\nopen 0").fault).toBe('the column "open" is listed twice');
  });

  test.each([
    ["open 1\nchairs 2,5", 'a:2: expected a name and a value, but found "chairs 2,5"; write decimals with a point'],
    ["open 1\nchairs", "a:2: expected a name and a value"],
    [`${HIGHS}# Columns 4\nchairs 3\n`, "a:8: the file is cut short: it has 1 of 4 values"],
    ["Model status\nInfeasible\n", "a: the file holds no solution"],
    ["=infeas=", "a:1: the file holds no solution"],
    ["\n", "a: the file is empty"],
  ])("%j is refused", (text, message) => {
    expect(() => readSolution(workshop, text, "a")).toThrow(message);
  });
});

test.each([
  ["Bounds\n 2 <= a <= 3\nSemis\n a", (a) => a !== 1],
  ["Bounds\n -3 <= a <= -1\nSemis\n a", (a) => a === 0],
  ["Bounds\n 2 <= a <= 1", () => false],
  ["Bounds\n 0.5 <= a <= 1.5\nGenerals\n a", (a) => a === 1],
  ["Bounds\n 0.2 <= a <= 0.8\nGenerals\n a", () => false],
  [" 1 <= a - b <= 1.5", (a, b) => a - b === 1],
  [" c + [ a * b + a ^ 2 ] <= 2", (a, b, c) => c + a * b + a * a <= 2],
  [" a = 0 -> b + c >= 2\nBinaries\n a", (a, b, c) => a === 1 || (a === 0 && b + c >= 2)],
  ["SOS\n S1:: a:1 b:2 c:3", (a, b, c) => [a, b, c].filter(Boolean).length <= 1],
  ["SOS\n S2:: a:1 b:4 c:2 d:3", (a, b, c, d) => !(a && d) && !(a && b) && !(c && b)],
])("the model and the tolerant check agree on the meaning of %j", (part, holds) => {
  const problem = readProblem(`Minimize\n a + b + c + d\nSubject To\n${part}\nEnd`);
  for (let code = 0; code < 81; code++) {
    const point = [27, 9, 3, 1].map((unit) => Math.floor(code / unit) % 3);
    const file = readSolution(problem, point.map((value, j) => `${"abcd"[j]} ${value}`).join("\n"));
    const inDomain = numbersOf(file).join() === point.join();
    const byModel = inDomain && evaluateSolution(problem.model, file.values).violations.length === 0;
    expect([point, byModel, file.check.violations.length === 0]).toEqual([point, holds(...point), holds(...point)]);
  }
});
