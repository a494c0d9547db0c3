import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Manifest, ROOT, writeManifest } from "./workspace.js";

export const NATIVE = "@scree/native-solver";
export const NATIVE_FOLDER: string = join(ROOT, "packages/native-solver");
export const BUILT_ADDON: string = join(NATIVE_FOLDER, "build/Release/scree.node");

/** Addons by the name of their platform, such as linux-x64-gnu or darwin-arm64. */
export type Binaries = ReadonlyMap<string, string>;

function thisPlatform(): string {
  const name = `${process.platform}-${process.arch}`;
  if (process.platform !== "linux") return name;
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return `${name}-${header.glibcVersionRuntime ? "gnu" : "musl"}`;
}

/** The addon of this checkout, if it has been built. */
export const localBinaries = (): Binaries => new Map(existsSync(BUILT_ADDON) ? [[thisPlatform(), BUILT_ADDON]] : []);

/** Reads a folder that holds PLATFORM/scree.node for each platform. */
export function collectedBinaries(folder: string): Binaries {
  const entries = readdirSync(folder).map((platform): [string, string] => {
    const binary = join(folder, platform, "scree.node");
    if (/^(linux-\w+-(gnu|musl)|(?!linux)\w+-\w+)$/.test(platform) && existsSync(binary)) return [platform, binary];
    throw new Error(`${join(folder, platform)} is not a folder like linux-x64-gnu or darwin-arm64 with a scree.node`);
  });
  return new Map(entries);
}

/** Lays out the package of one binary. Package managers install it only where `os`, `cpu` and `libc` match. */
export function stagePlatform(folder: string, platform: string, binary: string, { version, license }: Manifest): void {
  const [os, cpu, libc] = platform.split("-");
  const name = `${NATIVE}-${platform}`;
  const description = `The prebuilt binary of ${NATIVE} for ${platform}`;
  mkdirSync(folder);
  copyFileSync(binary, join(folder, "scree.node"));
  writeFileSync(join(folder, "README.md"), `# ${name}\n\n${description}, which installs it by itself.\n`);
  writeManifest(folder, {
    name,
    version,
    description,
    license,
    type: "commonjs",
    main: "scree.node",
    os: [os],
    cpu: [cpu],
    libc: libc && [libc === "gnu" ? "glibc" : libc],
  });
}
