import { Model } from "@scree/core-model";
import { Random } from "./random.js";
import { ARRAYS } from "./structures/arrays.js";
import { FAMILIES, GROUPS, TALLIES } from "./structures/collections.js";
import { FOLDS } from "./structures/folds.js";
import { LONG_OPERATORS, WATCHERS } from "./structures/numbers.js";
import { PATHS, QUADRATICS } from "./structures/paths.js";
import { PRIMITIVES } from "./structures/primitives.js";
import { USER_CODE } from "./structures/user-code.js";
import { WINDOWS } from "./structures/windows.js";

// Models of the sizes and shapes at which the compiler or an engine changes method. Random
// expressions are too small and too irregular to get there.

const BUILDERS = {
  ...WATCHERS,
  ...LONG_OPERATORS,
  ...FOLDS,
  ...PATHS,
  ...QUADRATICS,
  ...ARRAYS,
  ...TALLIES,
  ...FAMILIES,
  ...GROUPS,
  ...PRIMITIVES,
  ...WINDOWS,
  ...USER_CODE,
};

export const STRUCTURES = Object.keys(BUILDERS);

export function structuredModel(name, seed) {
  const m = new Model();
  BUILDERS[name](m, new Random(seed));
  return m;
}
