// Tries the two installs that compile the addon, so it takes minutes. The git install takes the last commit.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run, scratchFolder } from "./commands.js";
import { emptyProject, followPage, step, useCommand, useLibraries } from "./new-user.js";
import { pack } from "./pack.js";
import { ROOT } from "./workspace.js";

step("npm installs from git as the README says, with the native backend", () => {
  const commit = run(ROOT, ["git", "rev-parse", "HEAD"]).stdout.trim();
  const project = followPage("README.md", `git+${pathToFileURL(ROOT).href}#${commit}`);
  useCommand(project, "native");
  useLibraries(project, "scree");
  const program = 'const { Model, solveSync } = require("scree"); solveSync(new Model()).stats.backend';
  assert.equal(run(project, [process.execPath, "--print", program]).stdout, "native\n");
});

step("the shipped sources build with one command, which fetches cmake-js", () => {
  const project = emptyProject();
  run(project, ["npm", "install", ...Object.values(pack(scratchFolder(), new Map()))]);
  useCommand(project, "ts");
  run(project, [join(project, "node_modules/.bin/scree-build-native")]);
  useCommand(project, "native");
});
