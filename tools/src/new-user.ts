// What someone does with Scree in an empty project. Each function throws if it goes wrong.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Output, run, scratchFolder } from "./commands.js";
import { blocksOf, programsOf, readPage } from "./pages.js";
import { libraries, ROOT, shortName, writeManifest } from "./workspace.js";

/** Four items that fill two bins. Either backend stops at that bound, long before any time limit. */
const PACKING = "4\n10\n6\n5\n5\n4\n";

export const tool = (name: string): string => join(ROOT, "tools/node_modules/.bin", name);

export function step(title: string, action: () => void): void {
  const start = performance.now();
  action();
  console.log(`ok  ${title} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
}

export function emptyProject(): string {
  const project = scratchFolder();
  writeManifest(project, { name: "project", private: true });
  return project;
}

/** One program in TypeScript, which tsc checks and turns into ESM or CommonJS by the file's extension. */
function program(scope: string): string {
  const names = libraries().map((library) => `${scope}/${shortName(library)}`);
  return `
    ${names.map((name, index) => `export * as library${index} from "${name}";`).join("\n")}
    import { Model } from "${scope}/core-model";
    import { allDifferent } from "${scope}/global-constraints";
    import { solve as solveNatively } from "${scope}/native-solver";
    import { solve } from "${scope}/ts-solver";

    async function main(): Promise<void> {
      const m = new Model();
      const xs = [m.int(0, 9), m.int(0, 9)];
      m.constraint(allDifferent(xs));
      m.maximize(m.scalar([3, 2], xs));
      for (const backend of [solveNatively, solve]) {
        const result = await backend(m, { iterationLimit: 5000, threads: 2, search: "local" });
        const values: number[] = result.value(xs);
        // @ts-expect-error: the types must not have decayed to any.
        const text: string = result.value(xs[0]);
        console.log(result.stats.backend, values.join());
      }
    }
    main();`;
}

/** Imports every library from `scope`, type-checks it with its declarations, and solves from ESM and from CommonJS. */
export function useLibraries(project: string, scope: string): void {
  for (const file of ["main.mts", "main.cts"]) writeFileSync(join(project, file), program(scope));
  run(project, [tool("tsc"), "--strict", "--module", "nodenext", "--skipDefaultLibCheck", "main.mts", "main.cts"]);
  for (const file of ["main.mjs", "main.cjs"])
    assert.equal(run(project, [process.execPath, file]).stdout, "native 9,8\nts 9,8\n");
}

const GIT_ADDRESS = "git+file:///path/to/checkout";

/**
 * Does what a page says: saves its first program under the name that its commands use, and runs those commands, from
 * the install on. Only the address of the checkout gives way, to `source`. Gives the project.
 */
export function followPage(page: string, source: string): string {
  const blocks = blocksOf(readPage(page));
  const commands = blocks.find(({ language, code }) => language === "sh" && code.includes(GIT_ADDRESS))?.code ?? "";
  const file = /\w+\.m[jt]s\b/.exec(commands)?.[0];
  assert(file, `${page} has no block of commands that installs Scree and runs a file`);
  const project = emptyProject();
  writeFileSync(join(project, file), programsOf(blocks)[0].code);
  const script = `export npm_config_prefer_offline=true npm_config_loglevel=silent\n${commands.replace(GIT_ADDRESS, '"$0"')}`;
  // What it prints depends on its time limits. The test of the docs checks that, with iteration limits.
  assert.match(run(project, ["sh", "-ec", script, source]).stdout, /\d/, `the program of ${page} printed no answer`);
  return project;
}

export function runScree(project: string, flags: readonly string[], expectedCode = 0): Output {
  const command = join(project, "node_modules/.bin/scree");
  writeFileSync(join(project, "items.txt"), PACKING);
  return run(project, [command, "solve", "items.txt", "--format=binpacking", "--json", ...flags], expectedCode);
}

/** Solves a file with the command, expects that backend to have done it, and gives what went to standard error. */
export function useCommand(project: string, expectedBackend: string): string {
  const { stdout, stderr } = runScree(project, []);
  const { backend, objectives } = JSON.parse(stdout) as { backend: string; objectives: number[] };
  assert.deepEqual({ backend, objectives }, { backend: expectedBackend, objectives: [2] });
  return stderr;
}
