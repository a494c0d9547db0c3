// A worker to kill. It has short locks, and searches only for the first moments of each island, to spare the machine.
import { backend } from "../../native-solver/dist/internal.js";
import { serve } from "../dist/internal.js";

const MOVES = 2000;

function createPool(...given) {
  const pool = backend.createPool(...given);
  const begin = pool.begin.bind(pool);
  pool.begin = (budget) => begin({ ...budget, iterations: MOVES });
  return Object.defineProperty(pool, "finished", { value: false });
}

await serve({
  redis: process.argv[2],
  backend: { ...backend, createPool },
  threads: 1,
  lockDuration: 2000,
  signal: new AbortController().signal,
  log: console.log,
});
