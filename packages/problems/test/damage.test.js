import { gzipSync } from "node:zlib";
import { Model } from "@scree/core-model";
import { solveSync } from "@scree/ts-solver";
import { describe, expect, test } from "vitest";
import { formatNames, InputError, readProblem } from "../dist/index.js";
import { gunzip } from "../dist/input/gzip.js";
import { matrixFile, RECTANGLE, refusal, SOLOMON, VRPLIB } from "./helpers.js";
import { ORIGINALS, SOLUTION } from "./originals.js";
import { MULTI_MODE } from "./scheduling-files.js";

const INSERTIONS = [...'\n -9.:#xé",;[{/\0\r', "", "", "1e308", "EOF", "2000000000", "99999999999999999999"];

/** Seeded damage to words and lines, and now and then to the bytes of another encoding or of gzip. */
function* mutants(originals, count) {
  let state = 1;
  const below = (end) => {
    state = (state * 48271) % 2147483647;
    return state % end;
  };
  const pick = (items) => items[below(items.length)];
  const retype = (text, at = below(text.length + 1)) =>
    text.slice(0, at) + pick(INSERTIONS) + text.slice(at + below(5));
  const edits = [
    retype,
    retype,
    retype,
    (text) => text.slice(0, below(text.length + 1)),
    (text, lines = text.split("\n")) => lines.toSpliced(below(lines.length), 1).join("\n"),
    (text, lines = text.split("\n")) => lines.toSpliced(below(lines.length), 0, pick(lines)).join("\n"),
  ];
  for (let round = 0; round < count; round++) {
    let text = pick(originals);
    for (let left = 1 + below(3); left > 0; left--) text = pick(edits)(text);
    const bytes = below(8) === 0 && pick([Buffer.from, (each) => Buffer.from(each, "utf16le"), gzipSync])(text);
    if (bytes) bytes[below(bytes.length + 1)] = below(256);
    yield bytes || text;
  }
}

/** How many mutants are refused. Anything but an `InputError` of one line that names the file fails the test. */
function refusalsAmong(originals, count, read) {
  let refusals = 0;
  for (const content of mutants(originals, count)) {
    try {
      read(content);
    } catch (error) {
      if (!(error instanceof InputError) || !/^input(:\d+)?: [^\n]+$/.test(error.message))
        throw new Error(JSON.stringify(content), { cause: error });
      refusals++;
    }
  }
  return refusals;
}

describe("damaged files are read or refused", () => {
  test.each(formatNames)("%s", (format) => {
    expect(refusalsAmong(ORIGINALS[format], 2000, (content) => readProblem(content, { format }))).toBeGreaterThan(1000);
  });

  test("of a format to be detected", () => {
    expect(refusalsAmong(Object.values(ORIGINALS).flat(), 2000, readProblem)).toBeGreaterThan(1000);
  });
});

test.each([
  ["20", '"20"', "decisions[0]: the value must be a number"],
  ["[2, 0]", "[2, {}]", "decisions[1]: the value must be"],
  ['"end"', '"stop"', "decisions[2]: the value must be"],
  ['"bottles"', "7", "decisions[0]: the name must be a string"],
  ["scree-solution", "scree-model", "this is not a saved solution"],
])("a saved solution with %s as %s is refused with its place", (from, to, message) => {
  expect(() => solveSync(new Model(), { initial: JSON.parse(SOLUTION.replace(from, to)) })).toThrow(message);
});

describe("a gzip file", () => {
  const packed = gzipSync(RECTANGLE);

  test("that is cut short anywhere says so", () => {
    for (let length = 2; length < packed.length; length++)
      expect(refusal(packed.subarray(0, length))).toBe("test.tsp: the gzip file is cut short");
  });

  test.each([300_000, 17_000_000])("of %i bytes comes out whole", (size) => {
    const content = Buffer.alloc(size, "seven b");
    expect(content.equals(gunzip(gzipSync(content), "a", size))).toBe(true);
  });

  test("with a flipped bit never passes as other numbers", () => {
    const HEADER_BYTES = 10;
    for (let at = HEADER_BYTES; at < packed.length; at++)
      expect(refusal(packed.map((byte, i) => byte ^ (i === at)))).toMatch(/the gzip file is (damaged|cut short)/);
  });
});

describe("limits", () => {
  const HUGE = 2_000_000_000;

  test.each([
    ["tsp", RECTANGLE.replace(": 4", `: ${HUGE}`)],
    ["tsp", matrixFile("FULL_MATRIX", HUGE, "0")],
    ["vrp", VRPLIB.replace(": 4", `: ${HUGE}`)],
    ["vrp", VRPLIB.replace("EOF", `VEHICLES: ${HUGE}\nCAPACITY_SECTION\n1 1`)],
    ["vrp", SOLOMON.replace("  2 ", `${HUGE} `)],
    ...["qap", "binpacking"].map((format) => [format, `${HUGE}\n1\n1`]),
    ...["jobshop", "fjsp", "rcpsp"].flatMap((format) => [`${HUGE} 2\n`, `2 ${HUGE}\n`].map((text) => [format, text])),
    ["fjsp", `1 1\n${HUGE}`],
    ["rcpsp", MULTI_MODE.replace("):  4", `): ${HUGE}`)],
    ...[`${HUGE} 1 1`, `1 ${HUGE} 1`, `1 1 ${HUGE}`].map((text) => ["carseq", text]),
  ])("a header of %s that claims two billion is refused on its line: %#", (format, text) => {
    expect(refusal(text, "a", { format })).toMatch(/^a:\d+: .*(2000000000|more steps than the limit)/);
  });

  test("a file over the limit is not looked at", () => {
    expect(refusal(new Uint8Array(500_000_001))).toContain("larger than the limit of 500 MB");
  });

  test("a gzip file that states a size over the limit is not unpacked", () => {
    const packed = gzipSync(Buffer.alloc(1e6), { level: 0 });
    packed.writeUInt32LE(600e6, packed.length - 4);
    expect(refusal(packed)).toContain("unpacks to more than the limit of 500 MB");
  });

  test("a gzip file that hides its size is unpacked no further than the limit", () => {
    const members = (count) => Buffer.concat(Array(count).fill(gzipSync(Buffer.alloc(1e6))));
    expect(gunzip(members(2), "a", 2e6)).toHaveLength(2e6);
    expect(() => gunzip(members(5000), "a", 2e6)).toThrow("a: the gzip file unpacks to more than the limit of 2 MB");
  });

  test.each(
    [
      ["a.json", `\n${"[".repeat(1e6)}`, "a.json:2: brackets nest deeper than the limit of 64"],
      ["a.csv", `x,y\n${",".repeat(20_000_001)}`, "a.csv: the file has more cells than the limit"],
      ["a.csv", `x,y${"\n".repeat(1_000_001)}`, "a.csv: the file has more lines than the limit"],
    ].map(([name, text, message]) => [message, name, text]),
  )("%s", (message, fileName, text) => {
    expect(refusal(text, fileName, { format: fileName.slice(2) })).toContain(message);
  });
});

test("a million blanks after any word take no time to speak of", () => {
  const BLANKS = " ".repeat(1e6);
  // A pattern that backtracks over them would need minutes, and so pass the test's time limit.
  for (const word of ["TYPE", "DIMENSION", "NUMBER", "CUST", "Times", "instance", "REQUESTS", "2 2", "x,y", "{"])
    expect(() => readProblem(`${word}${BLANKS}?`)).toThrow(InputError);
});
