import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

export type Table = Record<string, string>;

/** The parts of a package.json that matter here. */
export interface Manifest {
  readonly name: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly license?: string;
  readonly files?: readonly string[];
  readonly bin?: Table;
  readonly exports?: Record<string, unknown>;
  readonly scripts?: Table;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

export const readManifest = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

export function writeManifest(folder: string, manifest: object): void {
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
}

export function allPackages(): Package[] {
  return readdirSync(join(ROOT, "packages"))
    .map((name) => join(ROOT, "packages", name))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ folder, manifest: readManifest(folder) }));
}

export const publicPackages = (): Package[] => allPackages().filter(({ manifest }) => !manifest.private);

/** The public packages that can be imported. */
export const libraries = (): Package[] => publicPackages().filter(({ manifest }) => manifest.exports?.["."]);

/** Its name without the scope. */
export const shortName = ({ manifest }: Package): string => manifest.name.replace(/^@.*\//, "");
