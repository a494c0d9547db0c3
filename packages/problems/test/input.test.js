import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as problems from "../dist/index.js";
import { distancesOf, RECTANGLE, RECTANGLE_DISTANCES, refusal, SOLOMON, STOPS } from "./helpers.js";

const { readProblem } = problems;
const NAMED = RECTANGLE.replace("rectangle", "Zürich");
const utf16 = (text) => Buffer.from(text, "utf16le");

test("exports little", () => {
  expect(Object.keys(problems).sort()).toEqual([
    "InputError",
    "drawProgress",
    "drawSolution",
    "formatNames",
    "modelProblem",
    "readProblem",
    "readSolution",
    "roundings",
    "routingModel",
    "writeLp",
    "writeMps",
  ]);
});

test.each(
  Object.entries({
    "UTF-8": Buffer.from(NAMED),
    "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${NAMED}`),
    "a string with a byte-order mark": `\ufeff${NAMED}`,
    "UTF-16 LE": utf16(`\ufeff${NAMED}`),
    "UTF-16 BE": utf16(`\ufeff${NAMED}`).swap16(),
    "UTF-16 LE without a mark": utf16(NAMED),
    "UTF-16 BE without a mark": utf16(NAMED).swap16(),
    "Windows-1252": Buffer.from(NAMED, "latin1"),
    CRLF: NAMED.replaceAll("\n", "\r\n"),
    CR: NAMED.replaceAll("\n", "\r"),
    "no-break spaces and a typeset minus": NAMED.replace("1 0 0", "1\u00a0\u22120\u00a00"),
    "a DOS end mark": NAMED.replace("EOF\n", "\x1a"),
  }),
)("decodes %s", (_, content) => {
  expect(distancesOf(content)).toEqual(RECTANGLE_DISTANCES);
  expect(readProblem(content).name).toBe("Zürich");
});

test("says what is wrong with a file that holds no problem", () => {
  expect(refusal(" \n")).toBe("test.tsp: the file is empty");
  expect(refusal(new Uint8Array())).toBe("test.tsp: the file is empty");
  expect(refusal(gzipSync(gzipSync(RECTANGLE)))).toContain("compressed with gzip twice");
  expect(refusal(gzipSync(`${"a.tsp".padEnd(257, "\0")}ustar\0`))).toContain("a tar archive");
  expect(refusal(RECTANGLE.replace("TSP", "TSP\0"))).toContain("test.tsp:2: the file is not text");
  expect(refusal(utf16(RECTANGLE).subarray(0, -1))).toContain("test.tsp:10: the text is not valid UTF-16LE");
  expect(refusal(Uint8Array.of(1, 2, 3, 0, 0))).toContain("not text");
  expect(refusal("Dear all,", "letter.txt")).toContain("cannot tell the file's format");
});

test("an error carries its file and line, whatever the line ends", () => {
  const file = RECTANGLE.replace("3 3 4", "3 ? 4").replaceAll("\n", "\r\n");
  expect(() => readProblem(file, { fileName: "a.tsp" })).toThrow(
    expect.objectContaining({ fileName: "a.tsp", line: 8 }),
  );
});

test("wrong arguments are named", () => {
  expect(() => readProblem(undefined)).toThrow(/string or a Uint8Array/);
  expect(() => readProblem(RECTANGLE, { format: "toString" })).toThrow(/unknown format "toString"/);
  expect(() => readProblem(RECTANGLE, { rounding: "up" })).toThrow(/unknown rounding "up"/);
  expect(() => readProblem(RECTANGLE, { filename: "a" })).toThrow(/unknown option "filename"/);
});

test("a rule that Solomon's layout does not have is refused by name", () => {
  const file = SOLOMON.replace("CUSTOMER", "MAX_DURATION 50\nCUSTOMER");
  expect(refusal(file, "a.txt")).toBe('a.txt:7: "MAX_DURATION" is not supported after the capacity');
});

const withName = (bytes) => Buffer.from(STOPS.replace("Mühle", Buffer.from(bytes).toString("latin1")), "latin1");
const nameIn = (problem) => problem.answer({ value: () => [0, 1, 2] }).names[0][0];

test("a Western code page is assumed where the names fit it, with a warning", () => {
  const problem = readProblem(withName([0x8c, 0x75, 0x66, 0x20, 0xe0, 0x20, 0x32, 0x80]), { fileName: "a.csv" });
  expect(nameIn(problem)).toBe("Œuf à 2€");
  expect(problem.warnings).toEqual([expect.stringMatching(/^a\.csv:3: .* read as windows-1252/)]);
  expect(readProblem(STOPS).warnings).toEqual([]);
});

test.each([
  ["windows-1250", "Łódź", [0xa3, 0xf3, 0x64, 0x9f]],
  ["windows-1251", "Уфа", [0xd3, 0xf4, 0xe0]],
  ["gbk", "北京", [0xb1, 0xb1, 0xbe, 0xa9]],
  ["shift_jis", "ポート", [0x83, 0x7c, 0x81, 0x5b, 0x83, 0x67]],
  ["euc-kr", "서울", [0xbc, 0xad, 0xbf, 0xef]],
])("names in %s are not guessed at, and are read once it is given", (encoding, name, bytes) => {
  expect(refusal(withName(bytes), "a.csv")).toMatch(new RegExp(`^a.csv:3: .*--encoding.*${encoding} for "${name}"`));
  expect(nameIn(readProblem(withName(bytes), { encoding }))).toBe(name);
});

test("an encoding yields to a byte-order mark, and one that is unknown or mixed is refused", () => {
  expect(nameIn(readProblem(Buffer.from(`\ufeff${STOPS}`), { encoding: "gbk" }))).toBe("Mühle");
  expect(refusal(STOPS, "a.csv", { encoding: "ansi" })).toContain('the encoding "ansi" is unknown');
  const mixed = Buffer.concat([Buffer.from(`${STOPS}Köln,1,1\n`), Buffer.from("Zürich,2,2", "latin1")]);
  expect(refusal(mixed, "a.csv")).toContain("a.csv:6: the text is not valid UTF-8 here, though it is elsewhere");
});
