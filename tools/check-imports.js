// Fails on an import against the layers of .dependency-cruiser.js, and on a circle of folders in any package's `src`.
// Run it in the repository's root. Plain JavaScript, so that linting needs no build.
import { existsSync, readdirSync } from "node:fs";
import { cruise } from "dependency-cruiser";
import config from "../.dependency-cruiser.js";

/**
 * The imports between neighbours in the tree, as `from → to → an example`. An import from a/b/c.ts to a/d/e/f.ts is one
 * from a/b/ to a/d/. dependency-cruiser's own rule for folders misses a circle that passes through different subfolders.
 */
function neighbourImports(modules) {
  const graph = new Map();
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies) {
      const paths = [source, resolved].map((path) => path.split(/(?<=\/)/));
      const shared = paths[0].findIndex((part, depth) => part !== paths[1][depth]);
      if (shared < 0) continue;
      const [from, to] = paths.map((parts) => parts.slice(0, shared + 1).join(""));
      graph.set(from, (graph.get(from) ?? new Map()).set(to, `${source} → ${resolved}`));
    }
  }
  return graph;
}

/** The imports along a shortest way from a folder back to itself, or nothing if there is none. */
function circleThrough(graph, folder) {
  const ways = new Map([[folder, []]]);
  for (const [from, way] of ways) {
    for (const [to, example] of graph.get(from) ?? []) {
      if (to === folder) return [...way, example];
      if (!ways.has(to)) ways.set(to, [...way, example]);
    }
  }
  return undefined;
}

const sources = readdirSync("packages")
  .map((name) => `packages/${name}/src`)
  .filter((folder) => existsSync(folder));
const { output } = await cruise(sources, {
  ...config.options,
  validate: true,
  ruleSet: { forbidden: config.forbidden },
});

const faults = output.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`);
const graph = neighbourImports(output.modules);
for (const folder of [...graph.keys()].filter((path) => path.endsWith("/"))) {
  const circle = circleThrough(graph, folder);
  if (circle) faults.push([`circle-of-folders: ${folder}`, ...circle].join("\n  "));
}

for (const fault of faults) console.error(fault);
console.log(`Checked the imports of ${output.modules.length} files: ${faults.length} faults.`);
process.exitCode = faults.length > 0 ? 1 : 0;
