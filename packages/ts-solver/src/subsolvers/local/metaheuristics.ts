import { Method } from "@scree/core-model/backend";
import type { MoveGenerator } from "../../moves/move-generator.js";
import type { Walk } from "../../state/walk.js";
import { AdaptiveSearch } from "./adaptive-search.js";
import { GuidedLocalSearch } from "./guided-local-search.js";
import { LateAcceptance } from "./late-acceptance.js";
import type { Metaheuristic } from "./metaheuristic.js";
import { SimulatedAnnealing } from "./simulated-annealing.js";
import { TabuSearch } from "./tabu-search.js";

const METHODS: Partial<Record<Method, new (walk: Walk, mover: MoveGenerator) => Metaheuristic>> = {
  [Method.Annealing]: SimulatedAnnealing,
  [Method.Tabu]: TabuSearch,
  [Method.Guided]: GuidedLocalSearch,
  [Method.LateAcceptance]: LateAcceptance,
  [Method.Adaptive]: AdaptiveSearch,
};

/** The method that the user chose, if any. */
export function createMetaheuristic(walk: Walk, mover: MoveGenerator): Metaheuristic | undefined {
  const Type = METHODS[walk.program.directions.method];
  return Type && new Type(walk, mover);
}
