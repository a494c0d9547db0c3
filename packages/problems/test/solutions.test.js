import { readFileSync } from "node:fs";
import { Model } from "@scree/core-model";
import { evaluateSolution } from "@scree/core-model/backend";
import { solve } from "@scree/ts-solver";
import { expect, test } from "vitest";
import { drawProgress, drawSolution, modelProblem, readProblem, readSolution } from "../dist/index.js";
import { coordinateFile, matrixFile, RECTANGLE, SOLOMON, STOPS, VRPLIB } from "./helpers.js";
import { FLEXIBLE_SHOP, ITEMS, JOB_SHOP, MULTI_MODE, PATTERSON, savedModel } from "./scheduling-files.js";

const LOADS = 'name,x,y,demand,due\nYard,0,0,,\n=Mill,3,0,2,9\n"Inn, ""Old""",3,4,2,9\n';

/** Each with the element that stands for a stop, a step, an item or a value, and how many there must be. */
const FILES = {
  "a.tsp": [RECTANGLE, "circle", 4],
  "matrix.tsp": [matrixFile("UPPER_ROW", 4, "3 5 4 4 5 3"), "circle", 4],
  "earth.tsp": [
    coordinateFile("GEO", [
      [10, 179],
      [11, -179],
      [12, 178],
    ]),
    "circle",
    3,
  ],
  "one.tsp": [coordinateFile("EUC_2D", [[1, 1]]), "circle", 1],
  "a.vrp": [VRPLIB, "circle", 4],
  "solomon.txt": [SOLOMON, "circle", 3],
  "tour.csv": [STOPS, "circle", 3],
  "loads.csv": [LOADS, "polyline", 2, { capacity: 3 }],
  "a.qap": ["3\n0 5 0\n5 0 1\n0 1 0\n0 1 2\n1 0 1\n2 1 0\n", "circle", 3],
  "a.carseq": ["3 1 2\n1\n2\n7 2 1\n8 1 0\n", "rect", 5],
  "a.jsp": [JOB_SHOP, "rect", 6],
  "a.fjs": [FLEXIBLE_SHOP, "rect", 3],
  "a.rcp": [PATTERSON, "rect", 3],
  "a.mm": [MULTI_MODE, "rect", 2],
  "a.bpp": [ITEMS, "rect", 6],
  "intervals.json": [savedModel(JOB_SHOP), "rect", 6],
  "sets.json": [savedModel(ITEMS), "rect", 6],
};

const problemIn = (fileName) => readProblem(FILES[fileName][0], { fileName, ...FILES[fileName][3] });
const solved = ({ model }) => solve(model, { iterationLimit: 3000, threads: 1, seed: 1 });

function judged(problem, content) {
  const file = readSolution(
    problem,
    typeof content === "object" && !ArrayBuffer.isView(content) ? JSON.stringify(content) : content,
  );
  if (file.fault) return file.fault;
  const { violations, objectives } = evaluateSolution(file.model, file.values);
  return violations.length > 0 ? violations.map(({ name }) => name).join("; ") : objectives[0];
}

test.each(Object.keys(FILES))("a solution of %s is drawn, and comes back from every form", async (fileName) => {
  const problem = problemIn(fileName);
  const result = await solved(problem);
  const written = Object.values(problem.writers ?? {}).map((write) => write(result));
  const resaved = written.map((text) =>
    Buffer.from(`\ufeff\n${text.replace("\ufeff", "")}`.replace(/\r?\n/g, "\r\n\r\n"), "utf16le"),
  );
  for (const form of [problem.answer(result), { solution: problem.answer(result) }, result, ...written, ...resaved])
    expect(judged(problem, form)).toBeCloseTo(result.objectives[0], 9);

  const [, tag, count] = FILES[fileName];
  const svg = drawSolution(problem, result);
  expect(svg.split(`</title></${tag}>`).length - 1).toBe(count);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});

test.each([
  ["a.tsp", "TOUR_SECTION\n1 2 2 4\n-1", "city 2 is listed twice"],
  ["a.tsp", { tour: [0, 1, 2, 4] }, "no city 4"],
  ["a.tsp", { tour: [0, 1, 2] }, "every city is visited"],
  ["a.vrp", "Route #1: 1 2 3", "capacity"],
  ["a.vrp", "Route #1: 1\nRoute #2: 1", "stop 1 is listed twice"],
  ["a.vrp", "Route #1: 0 1", "no stop 0"],
  ["tour.csv", "route,order,name\n1,1,Pub", 'no stop "Pub"'],
  ["a.qap", { assignment: [0, 1] }, "must have 3 entries"],
  ["a.carseq", { sequence: [0, 0, 0] }, "every car is built"],
  [
    "a.jsp",
    {
      starts: [
        [0, 3, 5],
        [0, 4, 5],
      ],
    },
    "machine 1 runs one step at a time",
  ],
  ["a.fjs", { starts: [[0, 3], [0]], machines: [[1, 3], [1]] }, "machine 1 runs one step at a time"],
  ["a.fjs", { starts: [[0, 3], [0]], machines: [[3, 3], [1]] }, "cannot run on machine 3"],
  ["a.rcp", { starts: [0, 0, 0, 0, 4] }, "capacity of resource 1"],
  ["a.mm", { starts: [0, 0, 2, 5], modes: [0, 0, 0, 0] }, "budget"],
  [
    "a.bpp",
    {
      bins: [
        [0, 1, 2],
        [3, 4, 5],
      ],
    },
    "capacity of bins[0]",
  ],
  [
    "a.bpp",
    {
      bins: [
        [0, 1],
        [2, 3],
      ],
    },
    "every item is in one bin",
  ],
])("a wrong solution of %s is not mended: %j", (fileName, content, fault) => {
  expect(judged(problemIn(fileName), content)).toContain(fault);
});

test("a packing with more bins than the model has is still judged", () => {
  expect(judged(problemIn("a.bpp"), { bins: [[0], [1], [2], [3], [4], [5]] })).toBe(6);
});

test.each([
  ["a.tsp", "TOUR_SECTION\n1\n2\nthree", "solution:4: expected a node number"],
  ["a.tsp", '{"tour": [0, 1,', "not valid JSON"],
  ["a.tsp", '{"solution": null}', "holds no solution"],
  ["a.tsp", "Route #1: 1 2 3", 'expected "tour"'],
  ["a.tsp", "", "this is not a solution"],
  ["a.vrp", "Route #1: 1\nRoute #2 2 3", "solution:2: expected a line"],
  ["tour.csv", "route,order,name\n1,1,Inn\n1,", "solution:3: expected a route"],
  ["a.jsp", '{"starts": [[0, 3, 500], [0, 4, 5]]}', "where the model's time ends"],
  ["sets.json", '{"bins": []}', "needs a saved solution"],
])("an unreadable solution of %s is refused: %j", (fileName, content, message) => {
  expect(() => readSolution(problemIn(fileName), content)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringContaining(message) }),
  );
});

test("names in a picture are text, and a large model's picture says what it leaves out", async () => {
  const model = new Model();
  for (let index = 0; index < 250; index++) model.int(index, index, '<a b="&">\u0007');
  const problem = modelProblem(model, "names");
  const svg = drawSolution(problem, await solved(problem));
  expect(svg).toContain(">&#60;a b=&#34;&#38;&#34;&#62;\ufffd<");
  expect(svg).not.toContain("<a ");
  expect(svg).toContain("Bars not drawn: 50");
});

test("the curve steps down at each improvement, leaves out a far start, and copes with one value", () => {
  const steps = [900, 9, 5, 4].map((objective, index) => ({ elapsed: 100 * index, objective }));
  const levels = Array.from(drawProgress(steps, 400).matchAll(/V([\d.]+)/g), ([, y]) => Number(y));
  expect(levels).toEqual([164, 200]);
  expect(drawProgress(steps.slice(0, 1))).not.toContain("NaN");
});

test("the places of a grid, known only by their distances, are drawn apart", async () => {
  const problem = readProblem(readFileSync(new URL("../../../samples/layout12.dat", import.meta.url)));
  expect(new Set(drawSolution(problem, await solved(problem)).match(/cx="[^"]+" cy="[^"]+"/g)).size).toBe(12);
});
