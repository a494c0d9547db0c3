// cmake-js works out the commands: the Node-API headers, the toolset, and on Windows the import library and the
// delay-load hook. They are run here, as cmake-js would run them in the build folder, where a relative path among the
// user's arguments means something else.
import { spawnSync } from "node:child_process";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadBinary } from "./binary.js";
import { loadCmakeJs } from "./cmake-js.js";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const BUILD = join(PACKAGE, "build");
const BYTES_PER_COMPILER = 2 ** 30;
/** Stands in for a compiler, and is taken out of the command again, so that CMake chooses as it always does. */
const ANY_COMPILER = "<any compiler>";

function run([command, ...args]: readonly string[], stdio: "inherit" | "ignore" = "inherit"): void {
  const { error, status } = spawnSync(command, args, { stdio });
  if (error) throw new Error(`cannot run ${command} (${error.message})`);
  if (status !== 0) throw new Error(`${command} ended with ${status ?? "a signal"}`);
}

/** The value of a CMake flag such as `-G`, which may be joined to it or be the next argument. */
function flagValue(args: readonly string[], flag: string): string | undefined {
  const at = args.findLastIndex((arg) => arg.startsWith(flag));
  return at < 0 ? undefined : args[at].slice(flag.length) || args[at + 1];
}

/** CMake refuses to be told a platform twice, and the user's word counts. */
const without = (command: readonly string[], flag: string): string[] =>
  command.filter((word, at) => word !== flag && command[at - 1] !== flag);

async function compile(args: readonly string[]): Promise<void> {
  // Before anything is installed for a build that cannot be made.
  run(["cmake", "--version"], "ignore");
  const { BuildSystem } = loadCmakeJs(join(BUILD, "cmake-js"));
  const { CMAKE_GENERATOR, CXXFLAGS } = process.env;
  const system = new BuildSystem({
    directory: PACKAGE,
    parallel: String(Math.min(availableParallelism(), Math.ceil(totalmem() / BYTES_PER_COMPILER))),
    generator: flagValue(args, "-G") ?? CMAKE_GENERATOR,
    // A build folder is tied to its generator, so installing Ninja must not change the choice.
    preferMake: true,
    // Unless it is given compilers, cmake-js insists on one named g++ or clang++.
    cCompilerPath: ANY_COMPILER,
    cppCompilerPath: ANY_COMPILER,
  });
  const proposed = (await system.getConfigureCommand()).filter((word) => !word.endsWith(ANY_COMPILER));
  const configure = flagValue(args, "-A") ? without(proposed, "-A") : proposed;
  // cmake-js sets the variable that CMake would otherwise fill from the environment.
  const flags = CXXFLAGS ? [`-DCMAKE_CXX_FLAGS=${CXXFLAGS}`] : [];
  run([...configure, "-B", BUILD, ...flags, ...args]);
  run(await system.getBuildCommand());
}

/** Compiles the addon into this package, loads it, and gives an exit code. The arguments go to CMake. */
export async function build(args: readonly string[]): Promise<number> {
  try {
    await compile(args);
  } catch (error) {
    console.error(`scree-build-native: ${(error as Error).message}`);
    console.error("scree-build-native: the build failed. It needs CMake 3.16 or later and a C++20 compiler.");
    return 1;
  }
  loadBinary();
  console.log(`Built ${join(BUILD, "Release", "scree.node")}`);
  return 0;
}
