import type { ExplainOptions, Explanation, Model, Result, SolveOptions, Stats } from "@scree/core-model";
import type { LinearSubsolverSource } from "@scree/core-model/backend";
import { codeOf, UsageError } from "./exit.js";

export type BackendName = Stats["backend"];
type Backend = Pick<typeof import("@scree/ts-solver"), "solve" | "explain" | "solutions">;
type Backends = Record<BackendName, () => Promise<Backend>>;

/** Loaded on demand, because start-up counts against the time limit. */
export const BACKENDS: Backends = {
  native: () => import("@scree/native-solver"),
  ts: () => import("@scree/ts-solver"),
};

/** Lets HiGHS load on another core while a file for it is read. */
export async function warmUpLinearSolver(name: BackendName | undefined): Promise<void> {
  const { backend } = await (name === "ts"
    ? import("@scree/ts-solver/internal")
    : import("@scree/native-solver/internal"));
  (backend.linear as LinearSubsolverSource).warmUp();
}

export interface Request extends Omit<SolveOptions, "timeLimit" | "linear"> {
  /** Without one, the native backend if it loads. */
  readonly backend: BackendName | undefined;
  /** Milliseconds after the start of the process. */
  readonly deadline: number;
  readonly onFallback: (notice: string) => void;
}

export const timeUntil = (deadline: number): number => Math.max(0, deadline - performance.now());

/** Why a result is infeasible, if it is and that can be found in the time that is left. */
export async function explainResult(
  { status, model, stats }: Result,
  { deadline, ...options }: ExplainOptions & Pick<Request, "deadline">,
): Promise<Explanation | undefined> {
  if (status !== "infeasible") return undefined;
  const { explain } = await BACKENDS[stats.backend]();
  const explanation = await explain(model, { ...options, timeLimit: timeUntil(deadline) });
  return explanation.status === "infeasible" ? explanation : undefined;
}

/** Does some work with the chosen backend, or with the first that loads. */
export async function onBackend<T>(
  { backend, onFallback }: Pick<Request, "backend" | "onFallback">,
  work: (loaded: Backend) => T | Promise<T>,
  backends: Backends = BACKENDS,
): Promise<T> {
  try {
    return await work(await backends[backend ?? "native"]());
  } catch (error) {
    allowFallback(error, backend, onFallback);
    return work(await backends.ts());
  }
}

export function solveOnBackend(model: Model | URL, request: Request, backends: Backends = BACKENDS): Promise<Result> {
  const { backend, deadline, onFallback, ...options } = request;
  return onBackend(
    { backend, onFallback },
    ({ solve }) => solve(model, { ...options, timeLimit: timeUntil(deadline) }),
    backends,
  );
}

/** Throws, unless the TypeScript engine may stand in after this fault of the native one. */
export function allowFallback(
  error: unknown,
  chosen: BackendName | undefined,
  onFallback: (notice: string) => void,
): void {
  if (codeOf(error) !== "SCREE_NO_BINARY") throw error;
  if (chosen) throw new UsageError((error as Error).message);
  onFallback("the native engine cannot be loaded, so the TypeScript one is used; --backend native shows why");
}
