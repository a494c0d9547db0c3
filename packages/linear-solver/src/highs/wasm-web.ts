/** In a browser, HiGHS's own loader knows where the bundler put the file, and the browser caches the code. */
export async function compileWasm(_url: string | undefined): Promise<WebAssembly.Module | undefined> {
  return undefined;
}
