import type { Highs, InitOptions } from "highs";
import { compileWasm } from "#wasm";
import type { Load } from "../protocol.js";

/** A run cannot be resumed, so smaller problems are solved from inside its callbacks, by a second instance. */
export interface Instances {
  readonly outer: Highs;
  readonly inner: Highs;
  readonly module: WebAssembly.Module | undefined;
}

type Loader = (options: InitOptions & { instantiateWasm?: Instantiate }) => Promise<Highs>;
type Instantiate = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => void;

export async function loadHighs({ wasmUrl, module: given }: Load): Promise<Instances> {
  // Imported here, so that a missing package is a failure that can be reported.
  const [{ default: loader }, module] = await Promise.all([import("highs"), given ?? compileWasm(wasmUrl)]);
  const load = (): Promise<Highs> =>
    (loader as unknown as Loader)({
      printErr: () => {},
      ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }),
      // The option `wasmModule` is documented, but 1.15.4 ignores it. This hook is Emscripten's.
      ...(module && { instantiateWasm: (imports, done) => done(new WebAssembly.Instance(module, imports)) }),
    });
  return { outer: await load(), inner: await load(), module };
}
