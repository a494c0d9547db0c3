import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** Compiles HiGHS, so that its instances and later workers can share the code. */
export async function compileWasm(url: string | undefined): Promise<WebAssembly.Module | undefined> {
  const file = url === undefined ? createRequire(import.meta.url).resolve("highs/runtime") : new URL(url);
  return WebAssembly.compile(await readFile(file));
}
