// Packs the built checkout, and tries the tarballs as a new user. Nothing is compiled.
import assert from "node:assert/strict";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeDist } from "./all-in-one.js";
import { PNPM, run, scratchFolder } from "./commands.js";
import { unportableFunctions } from "./instructions.js";
import { emptyProject, followPage, runScree, step, tool, useCommand, useLibraries } from "./new-user.js";
import { pack, pnpmOverrides } from "./pack.js";
import { BUILT_ADDON, localBinaries, NATIVE } from "./platforms.js";
import { libraries, publicPackages, ROOT, readManifest, writeManifest } from "./workspace.js";

const binaries = localBinaries();
const [platform] = binaries.keys();
assert(platform, "the addon is not built; run npm run setup");
const tarballs = pack(scratchFolder(), binaries);
const withNpm = emptyProject();
const installed = (name: string): string => join(withNpm, "node_modules", name);

step("npm installs the tarballs, with no install script", () => {
  run(withNpm, ["npm", "install", "--ignore-scripts", "--prefer-offline", ...Object.values(tarballs)]);
  for (const name of Object.keys(tarballs)) {
    const scripts = Object.keys(readManifest(installed(name)).scripts ?? {});
    assert(!scripts.some((script) => script.endsWith("install")), `${name} has an install script`);
    for (const file of ["README.md", "LICENSE"])
      assert(existsSync(join(installed(name), file)), `${name} lacks ${file}`);
  }
  assert(!existsSync(installed("cmake-js")), "cmake-js is installed for users who build nothing");
});

step("they solve from ESM, CommonJS and the command line, and tsc accepts their types", () => {
  useLibraries(withNpm, "@scree");
  useCommand(withNpm, "native");
});

step("pnpm installs them, finds the binary as an optional dependency, and solves", () => {
  const project = emptyProject();
  writeFileSync(join(project, "pnpm-workspace.yaml"), pnpmOverrides(tarballs));
  const direct = publicPackages().map(({ manifest }) => tarballs[manifest.name]);
  run(project, [...PNPM, "add", "--ignore-scripts", "--prefer-offline", ...direct]);
  useLibraries(project, "@scree");
  useCommand(project, "native");
});

step("the first programs of the README and the tutorial run after their own commands", () => {
  // The tarball that npm makes of a git dependency, but from what is built already. check:sources takes the real way.
  const folder = scratchFolder();
  writeManifest(folder, { ...readManifest(ROOT), scripts: {} });
  writeDist(join(folder, "dist"), withNpm);
  const tarball = join(folder, run(folder, ["npm", "pack", "--loglevel=error"]).stdout.trim());
  for (const page of ["README.md", "docs/tutorial.md"]) useCommand(followPage(page, tarball), "native");
});

step("publint passes", () => {
  for (const tarball of Object.values(tarballs)) run(withNpm, [tool("publint"), "--strict", tarball]);
});

step("are-the-types-wrong passes", () => {
  // The packages are ES modules, which CommonJS loads through require() on every Node that they support.
  const flags = ["--profile", "esm-only", "--no-definitely-typed", "--exclude-entrypoints", "scree.msc"];
  for (const { manifest } of libraries()) run(withNpm, [tool("attw"), tarballs[manifest.name], ...flags]);
});

step("the C++ sources ship", () => {
  const filesIn = (folder: string): string[] => readdirSync(folder, { encoding: "utf8", recursive: true }).sort();
  for (const part of ["native/src", "native/addon"])
    assert.deepEqual(filesIn(join(installed(NATIVE), part)), filesIn(join(ROOT, part)));
});

if (platform === "linux-x64-gnu")
  step("the binary runs on any x86-64", () => assert.deepEqual(unportableFunctions(BUILT_ADDON), []));

step("without the binary, the command falls back with a notice unless native was asked for", () => {
  rmSync(installed(`${NATIVE}-${platform}`), { recursive: true });
  assert.match(useCommand(withNpm, "ts"), /the TypeScript one is used/);
  assert.match(runScree(withNpm, ["--backend=native"], 2).stderr, /no native binary.*scree-build-native/);
});
