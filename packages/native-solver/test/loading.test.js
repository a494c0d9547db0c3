import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { HEADER, programHeader } from "../../../native/scripts/program-header.js";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

test("the C++ program header is what `npm run generate` would write", () => {
  expect(readFileSync(HEADER, "utf8")).toBe(programHeader());
});

function copyWithoutBinary() {
  const copy = mkdtempSync(join(tmpdir(), "scree-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const part of ["bin", "dist", "package.json"])
    cpSync(join(PACKAGE, part), join(copy, part), { recursive: true });
  symlinkSync(join(PACKAGE, "node_modules"), join(copy, "node_modules"));
  return copy;
}

function failureOfSolving(folder) {
  const program = `
    import { Model } from "@scree/core-model";
    import { solve } from "./dist/index.js";
    await solve(new Model()).catch(({ code, message }) => console.log(code, message));`;
  return String(execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd: folder }));
}

test("without a binary the package loads, and solving says how to go on", () => {
  expect(failureOfSolving(copyWithoutBinary())).toMatch(
    /^SCREE_NO_BINARY .*no native binary for .*scree-build-native.*@scree\/ts-solver/,
  );
});

test("a binary that the system refuses counts as none, and the message says why", () => {
  const copy = copyWithoutBinary();
  mkdirSync(join(copy, "build/Release"), { recursive: true });
  writeFileSync(join(copy, "build/Release/scree.node"), "not a library");
  expect(failureOfSolving(copy)).toMatch(/^SCREE_NO_BINARY .*does not load \(.*scree\.node/s);
});

test("building without CMake says what is needed", () => {
  const builder = join(copyWithoutBinary(), "bin/scree-build-native.js");
  const { status, stderr } = spawnSync(process.execPath, [builder], { env: { PATH: "" }, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/cannot run cmake.*needs CMake/s);
});

/** Runs the builder where the only commands are a `cmake` that prints its arguments and an `npm` that fails. */
function buildWithStandIns(copy, args, env = {}) {
  const commands = join(copy, "commands");
  mkdirSync(commands);
  writeFileSync(join(commands, "cmake"), '#!/bin/sh\necho cmake "$@"\n', { mode: 0o755 });
  writeFileSync(join(commands, "npm"), '#!/bin/sh\necho npm "$@"\nexit 1\n', { mode: 0o755 });
  const options = { env: { PATH: commands, ...env }, encoding: "utf8" };
  return spawnSync(process.execPath, [join(copy, "bin/scree-build-native.js"), ...args], options);
}

test("the builder takes Node-API's headers from packages, and gives the user's settings the last word", () => {
  const { stdout } = buildWithStandIns(copyWithoutBinary(), ["-G", "Ninja", "-DA=b c"], { CXXFLAGS: "-g" });
  const [configure, build] = stdout.match(/^cmake .*/gm);
  expect(configure).toMatch(/-DCMAKE_JS_INC=[^;]*node-api-headers.include;[^;]*node-addon-api /);
  expect(configure).toMatch(/-DCMAKE_CXX_FLAGS=-g -G Ninja -DA=b c$/);
  expect(configure).not.toMatch(/Makefiles|_COMPILER=/);
  expect(build).toMatch(/^cmake --build .* --parallel \d+$/);
  expect(stdout).not.toMatch(/^npm /m);
});

test("without cmake-js the builder asks npm for it, and says what to do if that fails", () => {
  const copy = copyWithoutBinary();
  rmSync(join(copy, "node_modules"));
  const { status, stdout, stderr } = buildWithStandIns(copy, []);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^npm install .*--ignore-scripts.* cmake-js@8/m);
  expect(stderr).toMatch(/cannot install cmake-js .*Add it to your project/);
});
