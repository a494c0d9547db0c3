import { Method } from "@scree/core-model/backend";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { SearchParts } from "../../state/search-parts.js";
import { AdaptiveSearch } from "./adaptive-search.js";
import { GuidedLocalSearch } from "./guided-local-search.js";
import { LateAcceptance } from "./late-acceptance.js";
import type { Metaheuristic } from "./metaheuristic.js";
import { SimulatedAnnealing } from "./simulated-annealing.js";
import { TabuSearch } from "./tabu-search.js";

const METHODS: Partial<Record<Method, new (parts: SearchParts, moves: MoveGenerator) => Metaheuristic>> = {
  [Method.Annealing]: SimulatedAnnealing,
  [Method.Tabu]: TabuSearch,
  [Method.Guided]: GuidedLocalSearch,
  [Method.LateAcceptance]: LateAcceptance,
  [Method.Adaptive]: AdaptiveSearch,
};

/** The metaheuristic that the user chose, if any. */
export function createMetaheuristic(parts: SearchParts, moves: MoveGenerator): Metaheuristic | undefined {
  const Type = METHODS[parts.program.directions.method];
  return Type && new Type(parts, moves);
}
