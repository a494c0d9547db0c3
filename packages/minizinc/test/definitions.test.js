import { solve } from "@scree/native-solver";
import { expect, test } from "vitest";
import { readFlatZinc } from "../dist/index.js";
import { answersOf } from "./helpers.js";

const LIMITS = { iterationLimit: 100_000, threads: 1 };
const searched = (text) => readFlatZinc(text).model.decisions.map(({ name }) => name);

test("definitions are computed in any order, with or without an annotation, and keep their domains", async () => {
  const text = `var 0..9: x :: output_var; var {2,3,8}: sum; var 0..100: square; var bool: big; var 0..1: bit;
    constraint int_lin_eq([1, 1, -1], [x, bit, sum], 0) :: defines_var(sum);
    constraint bool2int(big, bit);
    constraint int_le_reif(9, square, big);
    constraint int_times(x, x, square);
    solve satisfy;`;
  expect(searched(text)).toEqual(["x"]);
  expect(await answersOf(text)).toEqual(['{"x":2}', '{"x":7}']);
});

test("a cycle of definitions is cut once", async () => {
  const text = `var 0..5: x :: output_var; var 0..5: y :: output_var;
    constraint int_times(y, y, x) :: defines_var(x); constraint int_max(x, 1, y) :: defines_var(y); solve satisfy;`;
  expect(searched(text)).toHaveLength(1);
  expect(await answersOf(text)).toEqual(['{"x":1,"y":1}']);
});

const chain = (length, domain, link) =>
  `${Array.from({ length }, (_, i) => `var ${domain}: v${i} ${i === length - 1 ? ":: output_var" : ""};`).join("")}
   ${Array.from({ length: length - 1 }, (_, i) => `constraint ${link(length - 1 - i)} :: defines_var(v${length - 1 - i});`).join("")}
   solve satisfy;`;

test("a long chain overflows no stack, and bounds do not grow along one", async () => {
  expect(searched(chain(30_000, "0..9", (i) => `int_abs(v${i - 1}, v${i})`))).toEqual(["v0"]);
  const tripling = chain(80, "0..9", (i) => `int_lin_eq([3, -1], [v${i - 1}, v${i}], 8)`);
  expect(await answersOf(tripling)).toEqual(['{"v79":4}']);
});

const IMPLIED = `var 0..3: x :: output_var; var 0..1: y :: output_var; var bool: r; var 0..1: i;
  constraint int_le_imp(2, x, r) :: defines_var(r); constraint bool2int(r, i) :: defines_var(i);`;

test.each([
  ["int_le(y, i)", true, 6],
  ["int_lin_le([1, -1], [y, i], -1)", true, 2],
  ["int_le(i, y)", false, 8],
  ["int_eq(i, y)", false, 6],
  ["bool_clause([], [r])", false, 8],
])("a half-reified truth under %s is computed only if it may rise", async (use, computed, count) => {
  const text = `${IMPLIED} constraint ${use}; solve satisfy;`;
  expect(searched(text).includes("r")).toBe(!computed);
  expect(await answersOf(text)).toHaveLength(count);
});

test("a half-reified truth that the objective wants false stays free", async () => {
  const { model } = readFlatZinc(`${IMPLIED} constraint int_le(2, x); solve minimize i;`);
  expect((await solve(model, LIMITS)).objectives).toEqual([0]);
});

test("an index that is guarded against leaving its array is computed", async () => {
  const text = `var 0..3: x :: output_var; var 1..2: i :: output_var; var bool: inside; var bool: r;
    constraint set_in_reif(x, 1..2, inside); constraint int_eq_imp(i, x, inside);
    constraint int_eq_imp(i, 1, r) :: defines_var(r); constraint array_bool_or([inside, r], true); solve satisfy;`;
  expect(searched(text)).toEqual(["x"]);
  expect(await answersOf(text)).toEqual([0, 1, 2, 3].map((x) => JSON.stringify({ x, i: x === 2 ? 2 : 1 })));
});

test("the compiler recognises a job shop", async () => {
  const { model } = readFlatZinc(`var 0..20: a; var 0..20: b; var 0..20: c; var 0..20: d; var 0..30: end;
    constraint int_lin_le([1, -1], [a, b], -3); constraint int_lin_le([1, -1], [c, d], -4);
    constraint int_lin_le([1, -1], [b, end], -2); constraint int_lin_le([1, -1], [d, end], -1);
    constraint scree_disjunctive([a, d], [3, 1]); constraint scree_disjunctive([b, c], [2, 4]); solve minimize end;`);
  const { objectives, stats } = await solve(model, LIMITS);
  expect(objectives).toEqual([6]);
  expect(stats.recognised.join()).toMatch(/shop|schedule/);
});

test.each([
  [
    "bounds that the constraints imply",
    "constraint int_le(3000000000, x); constraint int_le(x, 3000000009);",
    "maximize x",
    3000000009,
    "optimal",
  ],
  ["a product", "var int: y; constraint int_times(x, x, y); constraint int_eq(y, 49);", "minimize x", -7, "optimal"],
  ["an objective without end", "", "maximize x", 2 ** 31 - 1, "feasible"],
  [
    "a quotient and a product with 0",
    "var int: y; var 0..1: b; var int: z; constraint int_div(x, y, 7); constraint int_times(b, x, z); " +
      "constraint int_le(3, y); constraint int_le(0, x);",
    "minimize x",
    21,
    "feasible",
  ],
])("an unbounded integer is solved: %s", async (_, constraints, goal, x, status) => {
  const problem = readFlatZinc(`var int: x :: output_var; ${constraints} solve ${goal};`);
  const result = await solve(problem.model, { ...LIMITS, linear: false });
  expect([result.status, problem.answer(result), problem.trustsProof(result)]).toEqual([status, { x }, true]);
});

test("unbounded variables reach as far as the constants need", async () => {
  const problem = readFlatZinc(
    "var int: x; var int: y; constraint int_lin_le([1, -1], [x, y], -9000000000); solve satisfy;",
  );
  expect([(await solve(problem.model, LIMITS)).status, problem.warnings]).toEqual(["optimal", []]);
});

test("where the reader caps what depends on an unbounded variable, no proof counts", () => {
  const floor = "var float: x; var int: y; constraint float_floor(x, y);";
  expect(readFlatZinc(`${floor} solve maximize y;`).trustsProof()).toBe(false);
  const problem = readFlatZinc(`${floor} constraint int_lin_ne([100], [y], 7); solve satisfy;`);
  expect(problem.trustsProof()).toBe(false);
  expect(problem.warnings).toEqual([expect.stringContaining('"x" is unbounded')]);
});
