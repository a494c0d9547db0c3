// Finds cmake-js. It is no dependency of this package, since most users load a prebuilt binary and never build.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

interface BuildOptions {
  readonly directory: string;
  readonly parallel: string;
  readonly preferMake: boolean;
  readonly generator: string | undefined;
  readonly cCompilerPath: string;
  readonly cppCompilerPath: string;
}

/** The part of cmake-js that is used here. It ships no types. */
interface CmakeJs {
  readonly environment: { readonly cmakeJsVersion: string };
  readonly BuildSystem: new (
    options: BuildOptions,
  ) => { getConfigureCommand(): Promise<string[]>; getBuildCommand(): Promise<string[]> };
}

const { devDependencies } = createRequire(import.meta.url)("../package.json") as {
  devDependencies: { "cmake-js": string };
};
const VERSION = devDependencies["cmake-js"];

/** Only the major version that this package is built with will do: some older ones download Node's headers. */
function installedFor(folder: string): CmakeJs | undefined {
  try {
    const found = createRequire(join(folder, "package.json"))("cmake-js") as CmakeJs;
    return Number.parseInt(found.environment.cmakeJsVersion, 10) === Number.parseInt(VERSION, 10) ? found : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

/** Takes the cmake-js of the user's project, or else has npm put one into a folder of its own. */
export function loadCmakeJs(folder: string): CmakeJs {
  const installed = installedFor(folder);
  if (installed) return installed;
  console.log(`Installing cmake-js ${VERSION} into ${folder}`);
  mkdirSync(folder, { recursive: true });
  const flags = "--prefix . --global=false --ignore-scripts --prefer-offline --no-audit --no-fund";
  // Windows starts npm, which is a batch file there, only through a shell.
  const { status } = spawnSync(`npm install ${flags} cmake-js@${VERSION}`, {
    cwd: folder,
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) throw new Error(`npm cannot install cmake-js ${VERSION}. Add it to your project, and build again.`);
  // By its path, because Node remembers what the bare name led to before.
  return createRequire(import.meta.url)(join(folder, "node_modules", "cmake-js")) as CmakeJs;
}
