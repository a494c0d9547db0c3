import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { gapOf } from "../dist/files/measure.js";
import { readSchedule } from "../dist/peers/schedule.js";

const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));
// These runs end with a proof, long before the limit.
const QUICK = ["--time-limit", "30s", "--threads", "1"];
// Every solution of these costs the same: 12 and 30.
const TRIANGLE = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n";
const PAIR = "2\n0 3\n3 0\n0 5\n5 0\n";

const root = mkdtempSync(join(tmpdir(), "scree-bench-test-"));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(bestKnown, files = {}) {
  const folder = mkdtempSync(join(root, "instances-"));
  for (const [name, text] of Object.entries({ "best-known.json": JSON.stringify(bestKnown), ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const bench = (...args) => spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8" });

test("a gap is relative to the size of the best known value", () => {
  expect([gapOf(110, 100), gapOf(-90, -100), gapOf(0, 0)]).toEqual([10, 10, 0]);
});

test("a flat folder gives a row for each backend, file and seed, and their means", () => {
  const folder = folderOf({ "a.tsp": 12, "b.dat": 40 }, { "a.tsp": TRIANGLE, "b.dat": PAIR });
  const { status, stdout } = bench(folder, "--seeds", "1,2", ...QUICK);
  expect(status).toBe(0);
  expect(stdout).toMatch(/native backend, 1 thread[\s\S]*ts backend, 1 thread/);
  expect(stdout.match(/^a\.tsp +[12] +12 +12 +0\.00% +[\d,]+ +[1-9]\d* MB/gm)).toHaveLength(4);
  expect(stdout.match(/^b\.dat .* -25\.00% .* below the best known$/gm)).toHaveLength(4);
  expect(stdout.match(/^mean +-12\.50%/gm)).toHaveLength(2);
});

test("sets are found in their family's folder, chosen by name, and skipped when they cannot be read", () => {
  const folder = folderOf(
    { tsp: { "a.tsp": 12 }, "tsp-large": { "b.tsp": 12 }, qap: { "c.txt": 30, "d.txt": 30 }, chess: { "e.pgn": 1 } },
    { "tsp/a.tsp": TRIANGLE, "tsp/b.tsp": TRIANGLE, "qap/c.txt": PAIR.replace("2", "2 30"), "chess/e.pgn": "e4 e5" },
  );
  const { status, stdout } = bench(folder, "--only", "tsp-large,c.,chess", "--backends", "ts", ...QUICK);
  expect(status).toBe(0);
  expect(stdout).toContain("chess: skipped");
  expect(stdout.match(/^\w\.\w+/gm)).toEqual(["b.tsp", "c.txt"]);
});

test("a run that fails is shown, left out of the mean, and fails the command", () => {
  const folder = folderOf({ "absent.tsp": 1, "a.tsp": 12 }, { "a.tsp": TRIANGLE });
  const { status, stdout } = bench(folder, "--backends", "ts", ...QUICK);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^absent\.tsp .* FAILED: .*no such file/m);
  expect(stdout).toMatch(/^mean +0\.00% .* leaves out 1 that failed/m);
});

test("the routing sets get their format and rounding, and no-cliff prints a gap for each rule", () => {
  const points = "NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 2\n4 -3 -3\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n";
  const file = `DIMENSION: 4\nCAPACITY: 2\nEDGE_WEIGHT_TYPE: EUC_2D\n${points}`;
  const folder = folderOf({ cvrp: { a: 13 }, vrptw: { b: 14 } }, { "cvrp/a": file, "vrptw/b": file });
  const flags = ["--backends", "ts", ...QUICK];
  expect(bench(folder, ...flags).stdout.match(/^mean +-?0\.00%/gm)).toHaveLength(2);
  expect(bench(folder, "--suite", "no-cliff", ...flags).stdout).toMatch(/^a +1( +0\.00%){4}$/m);
});

test("the scheduling and packing sets run, and the scheduling suite prints its two tables", () => {
  const files = {
    "jobshop/a": "2 2\n0 70 1 70\n1 5 0 5\n",
    "fjsp/b": "1 2\n1 2 1 3 2 3\n",
    "rcpsp/c": "1 1\n2\n4 1 0\n",
    "binpacking/d": "2\n5\n3\n3\n",
  };
  const folder = folderOf({ jobshop: { a: 140 }, fjsp: { b: 3 }, rcpsp: { c: 4 }, binpacking: { d: 2 } }, files);
  const flags = ["--backends", "ts", ...QUICK];
  expect(bench(folder, ...flags).stdout.match(/^mean +0\.00%/gm)).toHaveLength(4);
  const { stdout } = bench(folder, "--suite", "scheduling", "--only", "a,3x2", ...flags);
  expect(stdout).toMatch(/^a +1( +0\.00%){3}$/m);
  expect(stdout).toMatch(/^3x2 +ts +1 +1 +[\d.]+ s +\d+ +\d+ +[\d.]+% +\d+ MB$/m);
});

test("linear sets are read as MPS, a proof may miss a rounded optimum, and a missing HiGHS is explained", () => {
  const file = "ROWS\n N cost\nCOLUMNS\n x cost 0.1234564\nBOUNDS\n LI B x 10\n UI B x 20\nENDATA\n";
  const folder = folderOf({ "linear-mip": { a: 1.234563 } }, { "linear/a": file });
  expect(bench(folder, "--backends", "ts", ...QUICK).stdout).toMatch(/^a .* proved in .*\n.*\nproved 1 of 1$/m);
  const env = { ...process.env, SCREE_HIGHS_PYTHON: join(root, "no-python") };
  expect(spawnSync(process.execPath, [MAIN, folder, "--peers", "highs"], { encoding: "utf8", env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("highs is not installed"),
  });
});

test("a peer gets a shop as a project with a resource for each machine", () => {
  const folder = folderOf({}, { flexible: "1 2\n2 2 1 3 2 5 1 2 4\n", classic: "1 2\n1 7 0 8\n" });
  const on = (machine, duration) => ({ duration, demands: [1 - machine, machine] });
  const chain = (first, second) => [
    { modes: first, successors: [1] },
    { modes: second, successors: [] },
  ];
  expect(readSchedule(join(folder, "flexible"), "fjsp").tasks).toEqual(chain([on(0, 3), on(1, 5)], [on(1, 4)]));
  expect(readSchedule(join(folder, "classic"), "jobshop").tasks).toEqual(chain([on(1, 7)], [on(0, 8)]));
});

test("without a folder, generated instances run", () => {
  expect(bench("--only", "layout30", "--backends", "ts", "--time-limit", "1s").stdout).toMatch(
    /^layout30\.dat +1 +\d+/m,
  );
});

test("the latency suite prints a row for each backend", () => {
  const { status, stdout } = bench("--suite", "latency");
  expect(status).toBe(0);
  expect(stdout.match(/^(native|ts)( +[\d.]+%){3}( +\d+ us){2}$/gm)).toHaveLength(2);
});

test("the scale suite prints the counts, then a search", () => {
  const { status, stdout } = bench("--suite", "scale", "--only", "tenth", "--backends", "native", "--threads", "1");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^tenth +100,000 +20,000 +[\d,]+ +500,000( +[\d.]+ s){2} +\d+ MB$/m);
  expect(stdout).toMatch(/^tenth +native +1 +1 +feasible/m);
});

test("the floats suite meets the tolerance of each problem on each backend", () => {
  const { status, stdout } = bench("--suite", "floats", "--threads", "1");
  expect(status).toBe(0);
  expect(stdout.match(/^(branin|circle) .* [\d.]+ ms$/gm)).toHaveLength(4);
});

test.each([
  ["tenth and full", ["--suite", "scale", "--only", "half"]],
  ["branin and circle", ["--suite", "floats", "--only", "square"]],
  ["cannot read the best known values", [root]],
  ["must hold either", [folderOf({ "a.tsp": "12" })]],
  ["no instance is left", ["--only", "nothing"]],
  ["takes no folder", [root, "--suite", "latency"]],
  ["The peers are", ["--peers", "other"]],
  ["only with the suite files", ["--peers", "or-tools-wasm"]],
  ["The backends are", ["--backends", "gpu"]],
])("exits with 2 and says %s", (message, args) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
