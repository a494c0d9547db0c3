import type { WebWorker, WorkerEntry } from "@scree/core-model/backend";

export const workerModule: WorkerEntry = {
  // Only Node asks for it. Bundled as a classic script, a module has no URL to start from.
  get url() {
    return new URL(/* @vite-ignore */ "./worker.js", import.meta.url);
  },
  startOnWeb: () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }) as WebWorker,
};
