// What Scree's own packages and tests need. Not for users: any of it may change in any release.

export { platform } from "#platform";
export type { Compiled } from "./compiler/compile.js";
export type * from "./compiler/linearise/linear-model.js";
export type { Linearisation } from "./compiler/linearise/linearisation.js";
export { linearise } from "./compiler/linearise/linearise.js";
export { WIDEST_MARGIN } from "./compiler/linearise/rows/conditions.js";
export { LinearSource } from "./compiler/linearise/source.js";
export type { Hints } from "./compiler/presolve/start.js";
export { Expr } from "./language/expressions.js";
export { addGlobal, addPrimitive, MAX_BINS } from "./language/primitives.js";
export { isInDomain } from "./model/assignment.js";
export { Kind } from "./model/kinds.js";
export { Operator } from "./model/operators.js";
export { fromPortable, type PortableProblem, toPortable } from "./model/portable.js";
export type { Problem } from "./model/store.js";
export { cpuQuota } from "./platform/cpu-quota.js";
export type { ParentLine, WebWorker, WorkerEntry, WorkerLine } from "./platform/platform.js";
export * from "./program.js";
export { explainOn } from "./solve/api/explain.js";
export {
  checkState,
  compileModel,
  constantValue,
  evaluateAt,
  hostFor,
  problemOf,
  programWithFormula,
  writtenElements,
} from "./solve/api/inspection.js";
export { solutionsOn } from "./solve/api/listing.js";
export { startSessionOn } from "./solve/api/session.js";
export { drive, solveOn, solveSyncOn } from "./solve/api/solve.js";
export type { Host } from "./solve/hosting/host.js";
export { AUDITOR, checkAgainstObjectives, readOptions } from "./solve/options/options.js";
export * from "./solve/pool/backend.js";
export { cloneAssignment } from "./solve/pool/copies.js";
export type {
  ExternalSubsolver,
  ExternalSubsolverFactory,
  Horizon,
  LinearSubsolverSource,
} from "./solve/pool/external-subsolver.js";
export { serveSearches, sharedClock } from "./solve/pool/worker.js";
export { WorkerPool } from "./solve/pool/worker-pool.js";
export * from "./solve/results/incumbent.js";
export * from "./solve/results/numerical-proof.js";
export * from "./solve/results/proof.js";
export type { Duals } from "./solve/results/sensitivity.js";
export { Clock } from "./solve/running/clock.js";
export { Checked } from "./solve/verification/checked.js";
export { checkCompiledProgram } from "./solve/verification/checksum.js";
export { evaluateSolution } from "./solve/verification/evaluate-solution.js";
export { type PlainStart, packStart, type SolutionCodec, unpackStart } from "./solve/verification/solution-codec.js";
export { asin, cos, exp, log, pow, sin, tan } from "./support/elementary/index.js";
export { show } from "./support/errors.js";
export { nearestWord } from "./support/spelling.js";
export { finish } from "./support/task.js";
