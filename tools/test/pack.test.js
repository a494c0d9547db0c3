import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { afterAll, expect, test } from "vitest";
import { collectedBinaries, stagePlatform } from "../dist/platforms.js";
import { allPackages, publicPackages, ROOT, readManifest } from "../dist/workspace.js";

const root = mkdtempSync(join(tmpdir(), "scree-pack-"));
afterAll(() => rmSync(root, { recursive: true }));

test("no public package needs a private one, which no registry would have", () => {
  const hidden = allPackages().flatMap(({ manifest }) => (manifest.private ? [manifest.name] : []));
  const needed = publicPackages().flatMap(({ manifest: { dependencies, optionalDependencies, peerDependencies } }) =>
    Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }),
  );
  expect(needed.filter((name) => hidden.includes(name))).toEqual([]);
});

test("each collected binary gets a package for its platform alone, and a stray folder is refused", () => {
  const folder = join(root, "binaries");
  for (const platform of ["linux-arm64-musl", "win32-x64"]) {
    mkdirSync(join(folder, platform), { recursive: true });
    writeFileSync(join(folder, platform, "scree.node"), "");
  }
  for (const [platform, binary] of collectedBinaries(folder))
    stagePlatform(join(root, platform), platform, binary, { version: "1.2.3" });
  expect(readManifest(join(root, "linux-arm64-musl"))).toMatchObject({ os: ["linux"], cpu: ["arm64"], libc: ["musl"] });
  expect(readManifest(join(root, "win32-x64"))).not.toHaveProperty("libc");
  mkdirSync(join(folder, "logs"));
  expect(() => collectedBinaries(folder)).toThrow(/logs is not a folder like linux-x64-gnu/);
});

test("the root's package.json gives an install from git every package's commands", () => {
  const commands = publicPackages().flatMap(({ manifest: { name, bin = {} } }) =>
    Object.entries(bin).map(([command, file]) => [command, posix.join("dist/node_modules", name, file)]),
  );
  expect(readManifest(ROOT).bin).toEqual(Object.fromEntries(commands));
});
