import type { LinearSolver } from "@scree/core-model";

/** It would add megabytes to a bundle and need more of a page's policy, so a page must ask for it. */
export const linear: LinearSolver | undefined = undefined;
