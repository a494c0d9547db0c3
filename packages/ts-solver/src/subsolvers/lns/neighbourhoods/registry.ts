import type { Program } from "@scree/core-model/backend";
import type { Decisions } from "../../../state/decisions.js";
import type { Neighbourhood } from "../../../state/neighbourhood.js";
import type { Random } from "../../../util/random.js";
import { RandomNeighbourhood } from "./random.js";
import { RelatedNeighbourhood } from "./related.js";
import { RunsNeighbourhood } from "./runs.js";
import { ValueWindowNeighbourhood } from "./value-window.js";

/** The neighbourhoods that suit a program. */
export function createNeighbourhoods(program: Program, decisions: Decisions, random: Random): Neighbourhood[] {
  return [
    new RandomNeighbourhood(random),
    new RelatedNeighbourhood(program, random),
    new ValueWindowNeighbourhood(decisions.count, random),
    new RunsNeighbourhood(random),
  ];
}
