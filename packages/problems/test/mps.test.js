import { describe, expect, test } from "vitest";
import { readProblem } from "../dist/index.js";
import { refusal } from "./helpers.js";
import { MPS } from "./linear-files.js";
import { shownMps } from "./linear-helpers.js";

/** A free file with the columns x and y, and a row r. */
const file = (rest, { head = "", type = "L", marker = "" } = {}) =>
  `NAME a\n${head}ROWS\n N cost\n ${type} r\nCOLUMNS\n${marker} x cost 1 r 2\n y r 3\n${rest}\nENDATA\n`;
const INTEGERS = { marker: " m 'MARKER' 'INTORG'\n" };

test("a file gives its columns and rows under their own names", () => {
  expect(shownMps(MPS)).toEqual({
    objective: "maximize 5 chairs, 9 tables, -4 open, -4.5 overtime; 4",
    columns: ["chairs 0..10 integer", "tables 0..10 integer", "open 0..1 integer", "overtime 0..2.5"],
    rows: [
      "wood: 2 chairs, 3 tables in -Infinity..12",
      "hours: 1 chairs, 3 tables, -1 overtime in -Infinity..9",
      "orders: 1 chairs, 1 tables in 2..6",
      "opening: 1 chairs, -10 open in -Infinity..0",
    ],
    sets: [],
    warnings: [],
  });
  const { name, description, model, expressions } = readProblem(MPS);
  expect([name, description]).toEqual(["workshop", "mixed-integer programme, 4 columns (3 integer), 4 rows"]);
  expect(model.constraints.map((each) => each.name)).toEqual(["wood", "hours", "orders", "opening"]);
  expect(expressions.columns.map((x) => `${x.name} ${x.kind}`)).toEqual([
    "chairs int",
    "tables int",
    "open bool",
    "overtime float",
  ]);
});

test("the fixed form may have blanks in names, blank names and comments", () => {
  const text = [
    "NAME          OLD",
    "ROWS",
    " N  COST",
    "  G ROW 1     $ the only one",
    "COLUMNS",
    "    X 1       COST                1.   ROW 1              .5",
    "    X 2       COST             -1D+1",
    "              ROW 1               2.",
    "RHS",
    "              ROW 1               3.",
    "BOUNDS",
    " UP           X 2                 4.                                    00000120",
    "ENDATA",
  ].join("\n");
  expect(shownMps(text)).toMatchObject({
    objective: "minimize 1 X 1, -10 X 2; 0",
    columns: ["X 1 0..Infinity", "X 2 0..4"],
    rows: ["ROW 1: 0.5 X 1, 2 X 2 in 3..Infinity"],
  });
  expect(refusal(text.replace("3.", "3x"), "a.mps")).toBe('a.mps:10: expected a right side, but found "3x"');
});

test.each([
  ["L", 4, "6..10"],
  ["L", -4, "6..10"],
  ["G", 4, "10..14"],
  ["G", -4, "10..14"],
  ["E", 4, "10..14"],
  ["E", -4, "6..10"],
  ["E", 0, "10..10"],
  ["E", -1e30, "-Infinity..10"],
  ["G", 1e20, "10..Infinity"],
])("a row of type %s with the range %d is in %s", (type, range, limits) => {
  for (const rest of [`RHS\n RHS r 10\nRANGES\n R r ${range}`, `RANGES\n r ${range}\nRHS\n r 10`])
    expect(shownMps(file(rest, { type })).rows).toEqual([`r: 2 x, 3 y in ${limits}`]);
});

describe("bounds", () => {
  test.each([
    ["UP B x 4", "0..4"],
    ["UP x 0", "0..0"],
    ["LO B x -2", "-2..Infinity"],
    ["FX B x 2.5", "2.5..2.5"],
    ["FR B x", "-Infinity..Infinity"],
    ["FR x", "-Infinity..Infinity"],
    ["MI B x 0", "-Infinity..Infinity"],
    ["MI B x\n UP B x -1", "-Infinity..-1"],
    ["UP B x -1\n LO B x 0", "0..-1"],
    ["UP B x 3\n PL B x", "0..Infinity"],
    ["LO B x -1e30\n UP B x 1e20", "-Infinity..Infinity"],
    ["LO B x -Inf", "-Infinity..Infinity"],
    ["BV B x", "0..1 integer"],
    ["BV x 1", "0..1 integer"],
    ["LI B x 2", "2..Infinity integer"],
    ["UI B x 9", "0..9 integer"],
    ["LO B x 2\n SC B x 9", "2..9 semi"],
    ["SC B x\n LO B x 2", "2..Infinity semi"],
    ["LO B x 2\n SI B x 9", "2..9 integer semi"],
  ])("%j gives %s", (lines, meaning) => {
    expect(shownMps(file(`BOUNDS\n ${lines}`))).toMatchObject({
      columns: [`x ${meaning}`, "y 0..Infinity"],
      warnings: [],
    });
  });

  test("a negative upper bound alone lifts the lower one, with a warning", () => {
    expect(shownMps(file("BOUNDS\n UP B x -1"))).toMatchObject({
      columns: ["x -Infinity..-1", "y 0..Infinity"],
      warnings: [expect.stringMatching(/^a:9: the column "x" has a negative upper bound/)],
    });
  });

  test("a marked integer is binary, with a warning, unless it has any bound", () => {
    expect(shownMps(file("BOUNDS\n LO B x 0", INTEGERS))).toMatchObject({
      columns: ["x 0..Infinity integer", "y 0..1 integer"],
      warnings: [expect.stringMatching(/^a:8: the integer column "y" has no bounds/)],
    });
  });
});

describe("the objective", () => {
  test.each(["OBJSENSE MAX\n", "OBJSENSE\n  MAXIMIZE\n", "OBJSENSE\nMax\n", "OBJSENS\n MAX\n", "*SENSE:Maximize\n"])(
    "is maximised by %j",
    (head) => expect(shownMps(file("", { head })).objective).toBe("maximize 1 x; 0"),
  );

  test("follows the section rather than the comment", () => {
    expect(shownMps(file("", { head: "*SENSE:Maximize\nOBJSENSE MIN\n" })).objective).toBe("minimize 1 x; 0");
  });

  test("is the first free row, or that of OBJNAME", () => {
    const rest = "RHS\n RHS cost 5 r 7";
    expect(shownMps(file(rest, { type: "N" }))).toMatchObject({ objective: "minimize 1 x; -5", rows: [] });
    expect(shownMps(file(rest, { type: "N", head: "OBJNAME\n r\n" })).objective).toBe("minimize 2 x, 3 y; -7");
  });

  test.each([
    "QUADOBJ\n x x 4\n x y 3",
    "QUADOBJ\n x x 4 y 3\n y x 3",
    "QSECTION cost\n x x 4\n x y 3",
    "QMATRIX\n x x 4\n x y 3\n y x 3",
  ])("gets half of the matrix in %j", (rest) => {
    expect(shownMps(file(rest)).objective).toBe("minimize 1 x, 2 x*x, 3 x*y; 0");
  });
});

test("QCMATRIX is not halved, and an indicator joins its row", () => {
  expect(shownMps(file("BOUNDS\n BV B y\nQCMATRIX r\n x x 4\n x y 3\n y x 3\nINDICATORS\n IF r y 0")).rows).toEqual([
    "r: 2 x, 3 y, 4 x*x, 6 x*y in -Infinity..0 if y = 0",
  ]);
});

test.each([" S2 s1\n x 1\n y 2", " S2 SOS s1 7\n s1 x 1\n s1 y 2", " S2 SOS s1\n s1 x:1\n y:2"])(
  "%j is a set",
  (lines) => {
    expect(shownMps(file(`SOS\n${lines}`)).sets).toEqual(["s1 S2 x:1 y:2"]);
  },
);

test("names may look like headings or comments", () => {
  const text =
    "ROWS\nN RHS\nL $r\nLAZYCONS\n G #2\nCOLUMNS\nBOUNDS RHS 1 $r 2\n NAME #2 0 $ empty\nRHS\nRHS $r 3\nENDATA";
  expect(shownMps(text)).toMatchObject({
    columns: ["BOUNDS 0..Infinity", "NAME 0..Infinity"],
    rows: ["$r: 2 BOUNDS in -Infinity..3", "#2:  in 0..Infinity"],
  });
});

test.each([
  [file("GENCONS\n MAX g"), 'a:8: the section "GENCONS" is not supported'],
  [file(" z q 1"), 'a:8: there is no row "q" in ROWS'],
  [file(" z r 1,5"), 'a:8: expected a coefficient, but found "1,5"; write decimals with a point'],
  [file(" z r 0x10"), 'a:8: expected a coefficient, but found "0x10"'],
  [file(" y r 1"), 'a:8: the column "y" has two entries in the row "r"'],
  [file(" x r 1"), 'a:8: the entries of the column "x" must stand together'],
  [file(" m 'MARKER' 'SOSORG'"), `a:8: the marker "'SOSORG'" is not supported`],
  [file("RHS\n A r 1\n A r 2"), 'a:10: the row "r" has a second right side'],
  [file("RHS\n A r 1\n B cost 2"), 'a:10: RHS has a second set, "B", after "A"'],
  [file("RHS\n A r -1e30"), 'a:9: the row "r" can never hold'],
  [file("BOUNDS\n XX B x 1"), 'a:9: the bound "XX" is unknown'],
  [file("BOUNDS\n UP B x"), "a:9: expected a type of bound, the name of a set, a column and a number"],
  [file("BOUNDS\n UP B z 1"), 'a:9: there is no column "z" in COLUMNS'],
  [file("BOUNDS\n LO B x 1e30"), 'a:9: the column "x" can have no value'],
  [file("QMATRIX\n x y 1"), "a:9: QMATRIX must be symmetric"],
  [file("INDICATORS\n IF r x 1"), 'a:9: the indicator "x" is not binary'],
  [file("ENDATA\nQUADOBJ\n x x 1"), "a:9: the data goes on after ENDATA"],
  [file("", { head: "OBJSENSE\n UP\n" }), "a:3: expected MAX or MIN"],
  [file("", { head: "OBJNAME r\n" }), 'a:2: there is no row "r" of type N'],
  [file("", { type: "N second 2 1 0 0\n L" }), "a:4: several objectives with priorities are not supported"],
  [file("", { type: "L r\n G" }), 'a:5: the row "r" is listed twice'],
])("a fault is refused on its line: %#", (text, message) => {
  expect(refusal(text, "a", { format: "mps" })).toContain(message);
});

test("a file that is cut anywhere is refused with a line", () => {
  for (let length = 1; length < MPS.trimEnd().length; length++)
    expect(refusal(MPS.slice(0, length), "a.mps")).toMatch(/^a\.mps:\d+: /);
  expect(refusal(MPS.replace("ENDATA\n", ""), "a.mps")).toBe("a.mps:29: the file is cut short: it ends without ENDATA");
});
