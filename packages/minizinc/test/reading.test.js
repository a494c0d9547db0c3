import { solve } from "@scree/native-solver";
import { InputError } from "@scree/problems";
import { expect, test } from "vitest";
import { readFlatZinc } from "../dist/index.js";
import { answersOf } from "./helpers.js";

async function printed(text, options) {
  const problem = readFlatZinc(text);
  return problem.print(
    await solve(problem.model, { iterationLimit: 10_000, threads: 1, ...problem.search, ...options }),
  );
}

test("every kind of item is read, and every kind of value printed", async () => {
  const text = `\ufeff% a comment; with "signs"\r
    predicate own(array [int] of var int: xs, var set of 1..3: s);
    int: ten = 0xA; set of int: odd = {1,3}; array [1..2] of float: weights = [1.5e1, -2E-1];
    var -0o7..20: x :: output_var :: mzn_path("a \\"b\\"; %c") = ten;
    var bool: b :: output_var = true;
    var 1.0..1e21: f :: output_var = 1e21;
    var set of 1..4: s :: output_var = odd;
    var set of 1..4: none :: output_var = 1..0;
    array [1..2] of var 5..5: pair;
    array [1..4] of var int: grid :: output_array([0..1, 1..2]) = [x, -3, pair[2], x,];
    array [1..2] of var float: fs :: output_array([1..2]) = [2.0, weights[2]];
    array [1..0] of var int: empty :: output_array([1..0]) = [];
    solve :: unknown([1, nested(x)]) minimize 4;`;
  expect((await printed(text)).split("\n")).toEqual([
    "x = 10;",
    "b = true;",
    "f = 1.0e+21;",
    "s = {1,3};",
    "none = {};",
    "grid = array2d(0..1, 1..2, [10, -3, 5, 10]);",
    "fs = array1d(1..2, [2.0, -0.2]);",
    "empty = array1d(1..0, []);",
    "",
  ]);
  expect(readFlatZinc(text).warnings).toEqual(['the annotation "unknown" is ignored']);
});

test.each([
  "var 1..0: x;",
  "var 1..3: x = 4;",
  "var 1..3: x; array [1..1] of var 5..6: xs = [x];",
  "array [1..1] of var 5..6: xs = [4];",
  "var set of 1..2: s = {3};",
])("%s has no solution", async (items) => {
  expect(await answersOf(`${items} solve satisfy;`)).toEqual([]);
});

test("names that differ little from MiniZinc's own stay apart", async () => {
  const names = ["7_", "07_", "7", "7_x", "_", "12345678901234567_"].map((end) => `X_INTRODUCED_${end}`);
  const text = `${names.map((name, i) => `var int: ${name} :: output_var = ${i};`).join("")} solve satisfy;`;
  expect(await printed(text)).toBe(names.map((name, i) => `${name} = ${i};\n`).join(""));
});

const JSON_FORM = {
  variables: {
    copy: { type: "int", rhs: "x" },
    x: {
      type: "int",
      domain: [
        [1, 2],
        [5, 9],
      ],
    },
    s: { type: "set of int", domain: [[5, 6]] },
  },
  arrays: { xs: { a: ["copy", 7], ann: [{ id: "output_array", args: [[{ set: [[1, 2]] }]] }] } },
  constraints: [
    { id: "set_in", args: ["x", "s"] },
    { id: "set_subset", args: ["s", { set: [[1, 5]] }] },
  ],
  output: ["xs", "s"],
  solve: { method: "maximize", objective: "x" },
};

test("the JSON form is read", async () => {
  expect(await printed(JSON.stringify(JSON_FORM))).toBe("xs = array1d(1..2, [5, 7]);\ns = {5};\n");
});

const json = (changes) => JSON.stringify({ ...JSON_FORM, ...changes }).replace(/"(x":|constraints|solve)/gi, "\n$&");

test.each([
  ["var 1..3: x;\nconstraint own(x);\nsolve satisfy;", 'm.fzn:2: "own": this predicate is not supported'],
  ["var 1..3: x\nsolve satisfy;", 'm.fzn:2: expected ";", but found "solve"'],
  ["var 1..3: x;\nconstraint int_le(x,\n", "m.fzn:2: expected a value, but the file ends"],
  ["var 1..3: x;\n", "m.fzn:1: expected a solve item"],
  ["solve satisfy;\nvar bool: b;", "m.fzn:2: expected nothing after the solve item"],
  ["\nconstraint int_le(y, 1); solve satisfy;", 'm.fzn:2: "y" is not declared'],
  ["var bool: b;\nvar bool: b;", 'm.fzn:2: "b" is declared twice'],
  ["\nconstraint int_le(1); solve satisfy;", 'm.fzn:2: "int_le": it takes 2 arguments, but has 1'],
  ["\nconstraint int_le(1, 0.5); solve satisfy;", "argument 2 must be of type var int"],
  ["var 1..2: x; constraint int_lin_le([x], [x], 1); solve satisfy;", "argument 1 must be of type array of int"],
  ["\nconstraint int_lin_le([1], [], 1); solve satisfy;", 'm.fzn:2: "int_lin_le": there are 1 coefficients for 0'],
  ["array [1..2] of int: a = [1];", '"a" must be given an array of 2 values'],
  ["int: n = 9007199254740993;", "a number is too large"],
  [
    "var 0..999999999999: x; var int: y;\nconstraint int_times(x, x, y); solve satisfy;",
    'm.fzn:2: "int_times": this can leave',
  ],
  ["\nvar set of int: s; solve satisfy;", 'm.fzn:2: "s": a set variable'],
  [`constraint own(${"[".repeat(100_000)}`, "brackets nest more than 200 deep"],
  [" \n", "m.fzn: the file is empty"],
  [json({ constraints: [{ id: "own", args: [] }] }), 'm.fzn:3: "own": this predicate is not supported'],
  [json({ variables: { X: { type: "real" } } }), 'm.fzn:2: the type of "X" must be one of'],
  [json({ solve: { method: "minimize" } }), "m.fzn:4: the objective must be"],
  ['{\n"variables": {,', "m.fzn:2: not valid JSON"],
])("bad input %# is refused with its place", (text, message) => {
  const read = () => readFlatZinc(text, { fileName: "m.fzn" });
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
});

const LONG = 3000;
const nameAt = (index) => `X_INTRODUCED_${index * 7}_`;
/** A chain of equalities, each variable and constraint on a line of its own, with constraints first. */
function longJson(change = (lines) => lines) {
  const indexes = Array.from({ length: LONG }, (_, index) => index);
  const variables = indexes.map((index) => `"${nameAt(index)}": {"type": "int", "domain": [[0, ${LONG}]]}`);
  const constraints = indexes.map((index) =>
    JSON.stringify({ id: "int_plus", args: [index ? nameAt(index - 1) : 0, 1, nameAt(index)] }),
  );
  return `{"constraints": [${change(constraints).join(",\n")}],\n"variables": {${variables.join(",\n")}},
    "output": ["${nameAt(LONG - 1)}"], "solve": {"method": "satisfy"}}`;
}

test("long JSON is read whole", async () => {
  expect(await printed(longJson())).toBe(`${nameAt(LONG - 1)} = ${LONG};\n`);
});

test.each([
  ['{"id": "own", "args": []}', '"own": this predicate is not supported'],
  ['{"id": "int_eq", "args": [1, "X_INTRODUCED_07_"]}', '"X_INTRODUCED_07_" is not declared'],
  ['{"id": "int_eq" "args": []}', "not valid JSON"],
  [" ".repeat(40_000), "not valid JSON"],
])("fault %# far into long JSON is refused with its line", (line, message) => {
  const text = longJson((lines) => lines.with(2500, line));
  expect(() => readFlatZinc(text, { fileName: "m.fzn" })).toThrow(`m.fzn:2501: ${message}`);
});

const SEARCHED = `var 1..9: x :: output_var; var 1..5: y :: output_var; var 2..14: sum; var set of 1..3: s :: output_var;
  constraint int_plus(x, y, sum); constraint int_le(sum, 11); constraint set_card(s, 1);`;

test.each([
  ["int_search([x, y], input_order, indomain_max, complete)", "x = 9;\ny = 2;"],
  ["int_search([x, 3, y], first_fail, indomain_max, complete)", "x = 6;\ny = 5;"],
  [
    "seq_search([int_search([sum], input_order, indomain_max, complete), int_search([y], smallest, indomain_split, complete)])",
    "x = 9;\ny = 2;",
  ],
  ["set_search([s], input_order, indomain_max, complete) :: restart_luby(10)", "s = {3};"],
  ["set_search([s], input_order, indomain_min, complete)", "s = {1};"],
  [
    "warm_start_array([warm_start([x, y], [4, 3]), warm_start([s], [{2}]), warm_start([x], [77])])",
    "x = 4;\ny = 3;\ns = {2};",
  ],
])("%s is followed", async (annotation, first) => {
  expect(await printed(`${SEARCHED} solve :: ${annotation} satisfy;`, { search: "complete" })).toContain(first);
});
