// Runs the recognisers of the problems that have a subsolver of their own. A schedule comes before routes, and routes
// before a packing. A misread model costs speed but never correctness, because the graph evaluates whatever such a
// subsolver finds.

import { Op, type Program } from "../../program.js";
import type { Task } from "../../support/task.js";
import type { Roots } from "../ir/roots.js";
import type { Workspace } from "../ir/workspace.js";
import type { Domains } from "../presolve/domains.js";
import { findPacking, type RecognisedPacking } from "./packing/recognise.js";
import { findRoutings, type RecognisedRouting } from "./routing/recognise.js";
import { findScheduling, type RecognisedScheduling } from "./scheduling/recognise.js";

/** The structures that the engines have specialists for, with the graph's nodes for their decisions. */
export interface Specialities {
  readonly routings: readonly RecognisedRouting[];
  readonly scheduling: RecognisedScheduling | undefined;
  readonly packing: RecognisedPacking | undefined;
}

export function* findSpecialities(
  ir: Workspace,
  roots: Roots,
  { families, groups }: Pick<Domains, "families" | "groups">,
): Task<Specialities> {
  const scheduling = yield* findScheduling(ir, roots, families, groups);
  const routings = scheduling ? [] : yield* findRoutings(ir, roots, families);
  const grouped = new Set(ir.ops.includes(Op.Histogram) ? groups.flatMap(({ members }) => members) : []);
  const packing = scheduling || routings.length > 0 ? undefined : yield* findPacking(ir, roots, families, grouped);
  return { routings, scheduling, packing };
}

/** As a program holds them. `recordOf` numbers a decision's node, and gives −1 for one that nothing depends on. */
export function emitSpecialities(
  { routings, scheduling, packing }: Specialities,
  recordOf: (node: number) => number,
): Pick<Program, "routings" | "schedulings" | "packings"> {
  return {
    routings: routings.map(({ routing }) => ({ ...routing, collections: routing.collections.map(recordOf) })),
    schedulings: (scheduling ? [scheduling.scheduling] : []).map((each) => ({
      ...each,
      modes: { ...each.modes, variables: each.modes.variables.map(recordOf) },
      resources: each.resources.map((resource) => ({ ...resource, collection: recordOf(resource.collection) })),
    })),
    packings: (packing ? [packing.packing] : []).map((each) => ({
      ...each,
      collections: each.collections.map(recordOf),
      variables: each.variables.map(recordOf),
    })),
  };
}
