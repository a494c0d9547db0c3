/** What `#debug` gives under `node --conditions=scree-debug`: the engine checks its own work, at a cost in speed. */
export const DEBUG: boolean = true;
