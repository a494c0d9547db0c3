// A git dependency can only be one package, so `scree` holds every public package, installed, in its dist/.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NATIVE } from "./platforms.js";
import { libraries, shortName } from "./workspace.js";

/** Writes the modules of the all-in-one package: `scree` itself, and `scree/NAME` for each library `@scree/NAME`. */
export function writeEntries(folder: string): void {
  const entries: [string, string[]][] = [
    ["index", ["@scree/core-model", NATIVE]],
    ...libraries().map((library): [string, string[]] => [shortName(library), [library.manifest.name]]),
  ];
  mkdirSync(folder, { recursive: true });
  for (const [entry, sources] of entries) {
    const text = sources.map((source) => `export * from "${source}";\n`).join("");
    for (const extension of [".js", ".d.ts"]) writeFileSync(join(folder, entry + extension), text);
  }
}

/** Fills the all-in-one package's dist/ from a project in which npm has installed the tarballs. */
export function writeDist(dist: string, project: string): void {
  rmSync(dist, { recursive: true, force: true });
  const filter = (path: string): boolean => !path.endsWith(".bin");
  cpSync(join(project, "node_modules"), join(dist, "node_modules"), { recursive: true, filter });
  writeEntries(dist);
}
