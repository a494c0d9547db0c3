// pnpm does the packing: it picks each package's `files`, adds the licence, and puts versions in place of `workspace:`.
import { cpSync, existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNPM, run, scratchFolder } from "./commands.js";
import { type Binaries, NATIVE, NATIVE_FOLDER, stagePlatform } from "./platforms.js";
import { publicPackages, ROOT, readManifest, type Table, writeManifest } from "./workspace.js";

const NATIVE_SOURCES = ["CMakeLists.txt", "addon", "src"];

/**
 * A workspace with what the checkout cannot hold: a package for each binary, and the native solver with the C++ sources
 * inside it. That names no platform that has no binary, so nothing dangles.
 */
function stageNative(binaries: Binaries): string {
  const workspace = scratchFolder();
  writeFileSync(join(workspace, "pnpm-workspace.yaml"), "packages: ['*']\n");
  cpSync(join(ROOT, "LICENSE"), join(workspace, "LICENSE"));

  const folder = join(workspace, "solver");
  const manifest = readManifest(NATIVE_FOLDER);
  for (const part of ["README.md", ...(manifest.files ?? [])].filter((name) => name !== "native"))
    cpSync(join(NATIVE_FOLDER, part), join(folder, part), { recursive: true });
  for (const part of NATIVE_SOURCES)
    cpSync(join(ROOT, "native", part), join(folder, "native", part), { recursive: true });
  // pnpm reads the versions of the workspace's packages there.
  symlinkSync(join(NATIVE_FOLDER, "node_modules"), join(folder, "node_modules"), "junction");
  const optional = [...binaries.keys()].map((platform) => [`${NATIVE}-${platform}`, manifest.version]);
  writeManifest(folder, { ...manifest, optionalDependencies: Object.fromEntries(optional) });

  for (const [platform, binary] of binaries) stagePlatform(join(workspace, platform), platform, binary, manifest);
  return workspace;
}

interface Packed {
  readonly name: string;
  readonly filename: string;
}

function packWorkspace(workspace: string, destination: string, filters: readonly string[] = []): Packed[] {
  const flags = ["--recursive", "--json", "--pack-destination", destination, ...filters];
  // One tarball is reported without a list around it.
  return [JSON.parse(run(workspace, [...PNPM, "pack", ...flags]).stdout) as Packed | Packed[]].flat();
}

/** Packs every public package and every binary into a folder, and gives the tarballs' paths by package name. */
export function pack(destination: string, binaries: Binaries): Table {
  const packages = publicPackages();
  for (const { folder, manifest } of packages)
    if (manifest.scripts?.build && !existsSync(join(folder, "dist")))
      throw new Error(`${manifest.name} is not built; run npm run setup`);
  const filters = packages.flatMap(({ manifest: { name } }) => (name === NATIVE ? [] : [`--filter=${name}`]));
  const packed = [...packWorkspace(stageNative(binaries), destination), ...packWorkspace(ROOT, destination, filters)];
  return Object.fromEntries(packed.map(({ name, filename }) => [name, filename]));
}

/** A pnpm-workspace.yaml without which pnpm would ask the registry for the tarballs' dependencies on each other. */
export function pnpmOverrides(tarballs: Table): string {
  const lines = Object.entries(tarballs).map(([name, path]) => `  "${name}": ${JSON.stringify(`file:${path}`)}\n`);
  return `overrides:\n${lines.join("")}`;
}
