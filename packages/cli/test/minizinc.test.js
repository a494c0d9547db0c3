import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasMiniZinc, MSC } from "../../minizinc/test/helpers.js";
import { solveInRounds } from "../dist/minizinc/rounds.js";
import { BIN, folder, saved, scree, startNode } from "./helpers.js";

const PAIRS = "var 1..3: x :: output_var; var 1..3: y; constraint int_lt(x, y);";
const SATISFY = saved("satisfy.fzn", `${PAIRS} solve :: int_search([x], input_order, indomain_min, complete) satisfy;`);
const MAXIMIZE = saved(
  "maximize.fzn",
  `${PAIRS} solve :: int_search([x], input_order, indomain_min, complete) maximize x;`,
);
/** No proof can end this. */
const ENDLESS = saved(
  "endless.fzn",
  `var 0.0..6.0: x :: output_var; var float: y; var float: z;
   constraint float_sin(x, y); constraint float_times(x, y, z); solve maximize z;`,
);
/** z is x divided by a square of at least 10^12, which no linear solver follows. */
const FAR = `var int: x :: output_var; var int: y; var int: square; var int: z;
  constraint int_le(1, x); constraint int_le(1000000, y);
  constraint int_times(y, y, square); constraint int_div(x, square, z);`;
const [ONE, TWO] = ["x = 1;\n----------\n", "x = 2;\n----------\n"];
const COMPLETE = "==========\n";

const run = (...args) => scree("minizinc", "run", ...args);

test.each([
  [[SATISFY], ONE],
  [["-a", SATISFY], ONE + TWO + COMPLETE],
  [["-a", "--engine", "ts", SATISFY], ONE + TWO + COMPLETE],
  [["-a", "-n", "2", SATISFY], ONE + TWO],
  [["-f", "-p", "2", "-r", "18446744073709551615", MAXIMIZE], TWO + COMPLETE],
  [[saved("none.fzn", `${PAIRS} constraint int_lt(y, x); solve satisfy;`)], "=====UNSATISFIABLE=====\n"],
  [[saved("far.fzn", `${FAR} constraint int_le(5, z); solve satisfy;`)], "=====UNKNOWN=====\n"],
  [
    [
      "-a",
      saved(
        "few.fzn",
        "var int: x :: output_var; var 1..4: y; constraint int_times(x, x, y); constraint int_le(0, x); solve satisfy;",
      ),
    ],
    ONE + TWO + COMPLETE,
  ],
  [[saved("least.fzn", `${FAR} solve minimize x;`)], ONE + COMPLETE],
  [[saved("most.fzn", `${FAR} constraint int_le(z, 4); solve maximize x;`)], "x = 2147483648;\n----------\n"],
])("case %# of the output protocol", async (args, stdout) => {
  expect(await run(...args)).toMatchObject({ code: 0, stdout });
});

const OPEN = "var float: x :: output_var; var float: y; constraint float_lin_le([1.0, -1.0], [x, y], 2.0);";
const CHAIN = "var int: x :: output_var; var int: y; constraint int_lin_le([2, -3], [x, y], 2);";

test.each([
  [`${OPEN} solve maximize x;`, "=====UNBOUNDED=====\n"],
  [`${CHAIN} solve :: int_search([x, y], input_order, indomain_max, complete) maximize x;`, "=====UNBOUNDED=====\n"],
  [`${OPEN} constraint float_lin_le([-1.0, 1.0], [x, y], -3.0); solve satisfy;`, "=====UNSATISFIABLE=====\n"],
  [
    `var int: n; var float: f; var float: size; var bool: far; ${OPEN}
     constraint int2float(n, f); constraint float_abs(y, size); constraint float_le_reif(2.5, f, far);
     constraint bool_eq(far, true); constraint float_lin_le([1.0, 0.5], [size, f], 4.0); solve maximize x;`,
    `x = 4.5;\n----------\n${COMPLETE}`,
  ],
])("case %# of what the linear solver proves", async (text, stdout) => {
  const file = saved(`linear-${text.length}.fzn`, text);
  expect(await run(file)).toMatchObject({ code: 0, stdout });
});

test.each([
  ["whole", [10_000, 20_000, 40_000]],
  ["part", [10_000]],
])("a stalled search goes on while its bound rises, if the linear solver has the %s model", async (linear, limits) => {
  const asked = [];
  const solve = async ({ stallLimit }) => {
    const bounds = [Math.min(2, asked.push(stallLimit))];
    return { status: "feasible", stopReason: "stallLimit", objectives: [9], bounds, stats: { linear } };
  };
  await solveInRounds(solve, {}, true);
  expect(asked).toEqual(limits);
});

test("statistics go to standard output, and the log to standard error", async () => {
  const { stdout, stderr } = await run("-i", "-s", "-v", MAXIMIZE);
  expect(stdout).toMatch(/^(x = 1;\n-{10}\n)?x = 2;\n-{10}\n={10}\n(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n$/);
  expect(stdout).toContain("objective=2\n");
  expect(stderr).toContain("found 2");
});

test.each(["SIGINT", "SIGTERM"])("on %s, the best solution is printed", async (signal) => {
  const { child, ended } = startNode([BIN, "minizinc", "run", "-v", ENDLESS]);
  child.stderr.on("data", (text) => {
    if (text.includes("found") && !child.killed) child.kill(signal);
  });
  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringMatching(/^x = \d\.\d+(e-\d+)?;\n-{10}\n$/) });
});

test("an unsupported predicate is reported with its line", async () => {
  const path = saved("own.fzn", "var bool: b;\nconstraint own(b);\nsolve satisfy;");
  expect(await run(path)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(`${path}:2: "own"`) });
});

test("scree solve detects FlatZinc", async () => {
  const { code, stdout } = await scree("solve", saved("model.txt", `${PAIRS} solve maximize x;`), "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { status: "optimal", objectives: [2], solution: { x: 2 } }]);
});

describe.skipIf(!hasMiniZinc())("the MiniZinc driver", () => {
  const QUEENS = saved(
    "queens.mzn",
    `include "all_different.mzn"; int: n; array [1..n] of var 1..n: q;
     constraint forall(k in -1..1)(all_different(i in 1..n)(q[i] + k * i)); solve satisfy;`,
  );
  const minizinc = (args, env) =>
    spawnSync("minizinc", args, { encoding: "utf8", env: { ...process.env, ...env } }).stdout;

  test("runs Scree from the checkout, and lists what Gecode does", () => {
    const linesOf = (...solver) =>
      minizinc([...solver, "-a", "-t", "50000", QUEENS, saved("6.dzn", "n = 6;")])
        .split("\n")
        .sort();
    expect(linesOf("--solver", MSC)).toEqual(linesOf("--solver", "gecode", "-G", "std"));
    expect(linesOf("--solver", MSC, "-f", "-p", "2", "-r", "3").filter((line) => line.startsWith("q"))).toHaveLength(4);
  });

  test("finds Scree by name once it is installed", () => {
    const env = { HOME: join(folder, "a home") };
    const installed = spawnSync(process.execPath, [BIN, "minizinc", "install"], { env: { ...process.env, ...env } });
    expect(installed.status).toBe(0);
    expect(minizinc(["--solver", "scree", QUEENS, "-D", "n = 3"], env)).toBe("=====UNSATISFIABLE=====\n");
  });
});
