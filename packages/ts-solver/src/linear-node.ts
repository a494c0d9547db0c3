import type { LinearSolver } from "@scree/core-model";
import { linearSolver } from "@scree/linear-solver";

export const linear: LinearSolver | undefined = linearSolver();
