import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const SCRIPT = fileURLToPath(new URL("../check-imports.js", import.meta.url));

/** Checks a repository that has only these imports, of types, each given as a package and two files of its `src`. */
function check(imports) {
  const root = mkdtempSync(join(tmpdir(), "scree-imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const append = (name, file, text) => {
    const path = join(root, "packages", name, "src", `${file}.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "a" });
  };
  for (const [name, from, to] of imports) {
    append(name, from, `import type { T } from "./${posix.relative(posix.dirname(from), to)}.js";\n`);
    append(name, to, "");
  }
  const { status, stderr } = spawnSync(process.execPath, [SCRIPT], { cwd: root, encoding: "utf8" });
  const faults = stderr.split("\n").filter((line) => /^\S/.test(line));
  return { status, faults: faults.map((line) => line.replaceAll(/packages\/[^/]+\/src\//g, "")).sort() };
}

test("imports down the layers pass, and so does a circle of files within one folder", () => {
  const outcome = check([
    ["core-model", "index", "solve/api/a"],
    ["core-model", "solve/api/a", "program"],
    ["core-model", "program", "program/a"],
    ["ts-solver", "portfolio/a", "subsolvers/cp/a"],
    ["ts-solver", "subsolvers/cp/a", "subsolvers/cp/propagators/a"],
    ["ts-solver", "util/a", "util/b"],
    ["ts-solver", "util/b", "util/a"],
  ]);
  expect(outcome).toEqual({ status: 0, faults: [] });
});

test("each import against the layers fails", () => {
  const { status, faults } = check([
    ["core-model", "model/a", "reference/a"],
    ["core-model", "saved/a", "reference/a"],
    ["ts-solver", "graph/a", "state/a"],
    ["ts-solver", "portfolio/a", "backend"],
    ["ts-solver", "subsolvers/lns/a", "subsolvers/cp/a"],
    ["ts-solver", "index", "extras/a"],
  ]);
  expect(faults).toEqual([
    "against-the-layers: graph/a.ts → state/a.ts",
    "against-the-layers: model/a.ts → reference/a.ts",
    "against-the-layers: portfolio/a.ts → backend.ts",
    "against-the-layers: saved/a.ts → reference/a.ts",
    "folder-without-a-layer: index.ts → extras/a.ts",
    "subsolver-imports-another: subsolvers/lns/a.ts → subsolvers/cp/a.ts",
  ]);
  expect(status).toBe(1);
});

test("a circle of folders fails at any depth, though no file is in a circle", () => {
  const { status, faults } = check([
    ["any", "deep/a/x/f", "deep/b/y/f"],
    ["any", "deep/b/z/f", "deep/a/w/f"],
    ["any", "inner/f", "outer"],
    ["any", "outer", "inner/g"],
  ]);
  expect(faults).toEqual(["circle-of-folders: deep/a/", "circle-of-folders: deep/b/", "circle-of-folders: inner/"]);
  expect(status).toBe(1);
});
