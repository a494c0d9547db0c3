// What Scree's own packages and tests need. Not for users: any of it may change in any release.

export { platform } from "#platform";
export { Expr } from "./model/expressions.js";
export { Operator } from "./model/operators.js";
export { addGlobal, addPrimitive, MAX_BINS } from "./model/primitives.js";
export { cpuQuota } from "./platform/cpu-quota.js";
export type { WebWorker, WorkerEntry } from "./platform/platform.js";
export * from "./program.js";
export * from "./solve/backend.js";
export { Clock } from "./solve/clock.js";
export { cloneAssignment } from "./solve/copies.js";
export { explainOn } from "./solve/explain.js";
export type { Host } from "./solve/host.js";
export {
  checkState,
  compileModel,
  constantValue,
  evaluateAt,
  hostFor,
  programWithFormula,
  writtenElements,
} from "./solve/inspection.js";
export { judge } from "./solve/judge.js";
export { solutionsOn } from "./solve/listing.js";
export { AUDITOR, checkAgainstObjectives, readOptions } from "./solve/options.js";
export { checkHandedBack } from "./solve/seal.js";
export { startSessionOn } from "./solve/session.js";
export { drive, solveOn, solveSyncOn } from "./solve/solve.js";
export { type PlainStart, packStart, type Translator, unpackStart } from "./solve/translator.js";
export { serveSearches, sharedClock } from "./solve/worker.js";
export { WorkerPool } from "./solve/worker-pool.js";
export { asin, cos, exp, log, pow, sin, tan } from "./support/elementary/index.js";
export { show } from "./support/errors.js";
export { nearestWord } from "./support/spelling.js";
