import { describe, expect, test } from "vitest";
import { refusal } from "./helpers.js";
import { LP, MPS } from "./linear-files.js";
import { shownLp, shownMps } from "./linear-helpers.js";

const file = (rows, rest = "") => `Minimize\n obj: x + y\nSubject To\n ${rows}\n${rest}\nEnd\n`;

test("a file says the same as its MPS form", () => {
  expect(shownLp(LP)).toEqual(shownMps(MPS));
});

test.each([
  ["Maximize", ["MAX", "maximise", "Maximum", "Maximize:"]],
  ["Subject To", ["st", "S.T.", "st.", "such  that", "Subject to:"]],
  ["Bounds", ["bound", "Bounds:"]],
  ["Generals", ["gen", "GENERAL", "Integers"]],
  ["Binaries", ["bin", "Binary"]],
  [" opening", ["Lazy Constraints\n opening"]],
])("%s has other spellings", (usual, others) => {
  for (const other of others) expect(shownLp(LP.replace(usual, other))).toEqual(shownLp(LP));
});

test.each([
  ["r: 3x-2.5e1y>=-.5", "r: 3 x, -25 y in -0.5..Infinity"],
  ["r: - - x + -2 * y =< +4 \\ a comment", "r: 1 x, -2 y in -Infinity..4"],
  ["r:\n +1 x\n +2\n y\n =>\n 1", "r: 1 x, 2 y in 1..Infinity"],
  ["x + 2 y + x + 3 < 5", "c1: 2 x, 2 y in -Infinity..2"],
  ["r: -2 <= x - y + 1 <= 5", "r: 1 x, -1 y in -3..4"],
  ["r: 5 >= x >= -inf", "r: 1 x in -Infinity..5"],
  ["r: 2 <= 3 x", "r: 3 x in 2..Infinity"],
  ["r: >= -1", "r:  in -1..Infinity"],
  ["r: 1D3 x + 2d1 == 1d-2", "r: 1000 x, 2 d1 in 0.01..0.01"],
  ["r: 2 e1 + 3e + flow[1,-2] - q('a_b') - ~r_2 = 1", "r: 2 e1, 3 e, 1 flow[1,-2], -1 q('a_b'), -1 ~r_2 in 1..1"],
  ["r: x + [ x ^2 - 2 x * y + 3y^2] <= 5", "r: 1 x, 1 x*x, -2 x*y, 3 y*y in -Infinity..5"],
  ["max: gen + st + end >= 1", "max: 1 gen, 1 st, 1 end in 1..Infinity"],
  ["gen + x >= 1", "c1: 1 gen, 1 x in 1..Infinity"],
])("the row %j", (row, meaning) => {
  expect(shownLp(file(row)).rows).toEqual([meaning]);
});

test("rows without names get ones that no other has", () => {
  expect(shownLp(file("x >= 1\n -y >= -2\n c1: x <= 3")).rows.map((row) => row.split(":")[0])).toEqual([
    "c1_",
    "c2",
    "c1",
  ]);
});

test.each([
  ["x <= 4", "0..4"],
  ["x >= -1\n x <= 1e30", "-1..Infinity"],
  ["-3 <= x", "-3..Infinity"],
  ["4 >= x >= 1", "1..4"],
  ["-Inf <= x <= -1", "-Infinity..-1"],
  ["-infinity <= x <= +INF", "-Infinity..Infinity"],
  ["x = 2", "2..2"],
  ["x FREE", "-Infinity..Infinity"],
  ["x = 1\nBinaries\n x", "1..1 integer"],
  ["x <= 7\nBinaries\n x", "0..1 integer"],
  ["2 <= x <= 9\nSemi-Continuous\n x", "2..9 semi"],
  ["2 <= x <= 9\nbin\ngen\n x\nsemi\n x", "2..9 integer semi"],
])("the bound %j gives %s", (bound, meaning) => {
  expect(shownLp(file("x >= 1", `Bounds\n ${bound}`))).toMatchObject({
    columns: [`x ${meaning}`, "y 0..Infinity"],
    warnings: [],
  });
});

test("indicators and sets", () => {
  const rest = "Binaries\n b\nSOS\n s1: S1 :: x:1 y : 2\nS2::\n x: 3\n y: -4";
  expect(shownLp(file("r: b = 0 -> x + y <= 3", rest))).toMatchObject({
    rows: ["r: 1 x, 1 y in -Infinity..3 if b = 0"],
    sets: ["s1 S1 x:1 y:2", "SOS 2 S2 x:3 y:-4"],
  });
});

describe("dialects", () => {
  test("HiGHS halves the brackets, and may put the constant last", () => {
    expect(shownLp("max\n obj: +3 x + [ -2 x * x +1 x * y  ]/2  +5\nst\nbounds\nend").objective).toBe(
      "maximize 3 x, -1 x*x, 0.5 x*y; 5",
    );
  });

  test("an objective may be empty", () => {
    for (const head of ["Minimize", "Minimize\n obj:"])
      expect(shownLp(`${head}\nSubject To\n x >= 1\nEnd`)).toMatchObject({
        objective: "minimize ; 0",
        rows: ["c1: 1 x in 1..Infinity"],
      });
  });

  test("Gurobi's names may hold signs", () => {
    const text =
      "\\ LP format - for model browsing. Use MPS format to capture full model detail.\nMinimize\n  2 a-b + [ 2 c ^2 ] / 2\nEnd";
    expect(shownLp(text).objective).toBe("minimize 2 a-b, 1 c*c; 0");
  });

  test.each(["Generals\nbin\nend\nEnd", "gen\n bin\n end\nend"])("columns may be named like headings in %j", (rest) => {
    expect(shownLp(`Minimize\nobj: bin + end\nBounds\n bin <= 3\n end free\n${rest}`).columns).toEqual([
      "bin 0..3 integer",
      "end -Infinity..Infinity integer",
    ]);
  });

  test.each([
    [file("x >= 1", "Bounds\n y <= -1"), 'a:6: "y" keeps its lower bound of 0'],
    [file("x >= 1", "Generals\n x\nBinarys\n y"), 'a:7: "Binarys" is no known section'],
    [file("x >= 1", "\\* constant term = 10 *\\"), "a:5: the objective's constant, 10, is only a comment"],
  ])("a doubt gets a warning: %#", (text, warning) => {
    expect(shownLp(text).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test.each(["max: 3x + 2y;\nc1: x + y <= 4;\n", "/* Objective function */\nmin: +x;\n"])(
    "lp_solve's is named",
    (text) => {
      expect(refusal(text, "a.lp")).toContain("a.lp:1: this is lp_solve's own LP format");
    },
  );
});

test.each([
  [file("x >= y"), 'a:4: expected a number, but found "y"; columns belong on the left side'],
  [file("x >= 2 y\n - x >= 0"), 'a:4: expected the end of the row, but found "y"'],
  [file("x >= 2 + 3"), 'a:4: expected the end of the row, but found "+"'],
  [file("x y >= 2"), 'a:4: expected "+", "-" or a comparison such as "<=", but found "y"'],
  [file("r: x + y\n s: x >= 2"), 'a:5: expected "+", "-" or a comparison'],
  [file("1,5 x >= 2"), 'a:4: expected a number, but found "1,5"; write decimals with a point'],
  [file("1.2.3 x >= 2"), 'a:4: expected a number, but found "1.2.3"'],
  [file("x * y >= 2"), "a:4: a product must stand in brackets"],
  [file("[ x ^ 3 ] >= 2"), "a:4: expected the exponent 2"],
  [file("[ x + y ^ 2 ] >= 2"), "a:4: expected in brackets, a product"],
  [file("1 <= x >= 2"), "a:4: a range needs"],
  [file("x >= inf"), "a:4: this can never hold"],
  [file("x = 1 -> y <= 2"), 'a:4: the indicator "x" is not binary'],
  [file("x >= 1 -> y <= 2"), 'a:4: expected "column = 0" or "column = 1"'],
  [file("x = 1 <-> y <= 2"), 'a:4: an indicator that works both ways, "<->", is not supported'],
  [
    file("x >= 1", "General Constraints\n g: y = MAX ( x , 1 )"),
    'a:5: the section "General Constraints" is not supported',
  ],
  [file("x >= 1", "PWLObj\n x: (1, 1) (2, 2)"), 'a:5: the section "PWLObj" is not supported'],
  [file("x >= 1", "Maximize\n y"), "a:5: a second objective is not supported"],
  [file("x >= 1", "Bounds\n 2 x <= 4"), "a:6: expected a comparison"],
  [file("x >= 1", "Bounds\n x <= 4 y\nGenerals"), "a:6: expected the end of the bound"],
  [file("x >= 1", "Bounds\nGenerls\n x"), 'a:6: expected a comparison or "free" after "Generls"'],
  [file("x >= 1", "End\nBounds\n x <= 1"), "a:6: the data goes on after End"],
  [
    "Minimize multi-objectives\n a: Priority=2\n x\nEnd",
    "a:1: several objectives (multi-objectives) are not supported",
  ],
  ["Minimize\n x +\nSubject To\n x >= 1\nEnd", 'a:3: expected a term, but found "Subject"'],
  ["Subject To\n x >= 1\nEnd", "a:1: expected Minimize or Maximize"],
])("a fault is refused on its line: %#", (text, message) => {
  expect(refusal(text, "a", { format: "lp" })).toContain(message);
});

test("a file that is cut anywhere is refused", () => {
  for (let length = 1; length < LP.trimEnd().length; length++)
    expect(refusal(LP.slice(0, length), "a.lp")).toMatch(/^a\.lp:\d+: /);
  expect(refusal(LP.replace("End\n", ""), "a.lp")).toBe("a.lp:16: the file is cut short: expected End");
});
