// Runs the C++ engine, without Node, under the sanitizers: its unit tests, and the conformance suite's models.
import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Approach, compileModel, programWithFormula } from "@scree/core-model/backend";
import { encodeProgramFile } from "@scree/native-solver/internal";
import { times } from "./src/random.js";
import { randomModel, SHAPES } from "./src/random-models.js";
import { SPECIALIST_MODELS, specialistModel } from "./src/specialist-models.js";
import { STRUCTURES, structuredModel } from "./src/structured-models.js";

const NATIVE = fileURLToPath(new URL("../../native", import.meta.url));
const RUNS = [
  { sanitizers: "address,undefined", threads: 2, iterations: 8000, randomModels: 100, unitTests: true },
  { sanitizers: "thread", threads: 4, iterations: 12_000, randomModels: 10, unitTests: false },
];

const APPROACHES = [Approach.Portfolio, Approach.Complete, Approach.Listing];
/** A branch takes far longer than a move, so formulas are kept small and their searches short. */
const LARGEST_FORMULA = 30_000;
const BRANCHES = 1000;

const run = (command, ...args) => promisify(execFile)(command, args.map(String), { maxBuffer: 1 << 26 });

const forLocalSearch = (model) => compileModel(model).program;

/** The approaches take turns. Nothing for a model that has no formula. */
const forCompleteSearch = (model, turn) =>
  programWithFormula(model, APPROACHES[turn % APPROACHES.length], LARGEST_FORMULA, BRANCHES);

function writePrograms(folder, randomModels) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  // Without Node, nothing can run the JavaScript of a model.
  const structured = STRUCTURES.map((name) => structuredModel(name, 1)).filter((model) => !compileModel(model).hosted);
  const random = Object.keys(SHAPES).flatMap((shape) =>
    times(randomModels, (seed) => randomModel(shape, seed, 2 + (seed % 3), false)),
  );
  const programs = [
    ...structured.map(forLocalSearch),
    ...SPECIALIST_MODELS.map((name) => forLocalSearch(specialistModel(name, 1))),
    ...structured.flatMap((model, index) => forCompleteSearch(model, index) ?? []),
    // Every other one, with the turns out of step with the depths.
    ...random.map((model, index) => (index % 2 === 1 && forCompleteSearch(model, index >> 2)) || forLocalSearch(model)),
  ];
  return programs.map((program, index) => {
    const file = join(folder, `${index}.program`);
    writeFileSync(file, encodeProgramFile(program));
    return file;
  });
}

/** Flips one bit of a program's file, or cuts it short, at places all along it. */
function checkRefusals([command, ...args], file) {
  const bytes = readFileSync(file);
  const damaged = `${file}.damaged`;
  for (let step = 0; step < 20; step++) {
    const at = Math.floor((step * bytes.length) / 20);
    writeFileSync(damaged, step % 2 ? bytes.map((byte, i) => byte ^ (i === at)) : bytes.subarray(0, at));
    const { status, stderr } = spawnSync(command, [...args, "1", "inf", "1", damaged], { encoding: "utf8" });
    if (status !== 1 || !stderr.includes("is damaged")) throw new Error(`damage at byte ${at} gave: ${stderr}`);
  }
}

async function check({ sanitizers, threads, iterations, randomModels, unitTests }) {
  const build = join(NATIVE, "build", sanitizers.replace(",", "-"));
  const files = writePrograms(join(build, "programs"), randomModels);
  // Older sanitizers cannot map their memory where Linux scatters addresses widely.
  const launcher = process.platform === "linux" ? ["setarch", "--addr-no-randomize"] : [];
  if (unitTests) console.log((await run(...launcher, join(build, "scree-tests"), "--no-intro")).stdout.trim());
  const { stdout } = await run(...launcher, join(build, "scree-engine"), threads, "inf", iterations, ...files);
  const searched = stdout.trim().split("\n").length;
  if (searched !== files.length) throw new Error(`${sanitizers}: ${searched} of ${files.length} programs ran`);
  checkRefusals([...launcher, join(build, "scree-engine")], files[0]);
  console.log(`${sanitizers}: ${searched} programs passed on ${threads} threads`);
}

await run("bash", join(NATIVE, "scripts", "build-sanitized.sh"));
await Promise.all(RUNS.map(check));
