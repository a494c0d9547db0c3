import type { Host, Program } from "@scree/core-model/backend";
import { Graph } from "../graph/graph.js";
import type { Random } from "../util/random.js";
import { Annealer } from "./annealer.js";
import { Budget } from "./budget.js";
import { Evaluator } from "./evaluator.js";
import { Families } from "./families.js";
import { Groups } from "./groups.js";
import { Mailbox } from "./mailbox.js";
import { Objectives } from "./objectives.js";
import { Penalties } from "./penalties.js";
import { RecordKeeper } from "./record-keeper.js";
import { SharedState } from "./shared-state.js";
import { SolutionPool } from "./solution-pool.js";

/** The parts of one search. Only what builds moves and subsolvers takes them all, to hand each the few that it uses. */
export interface SearchParts {
  readonly program: Program;
  readonly random: Random;
  readonly graph: Graph;
  readonly groups: Groups;
  readonly families: Families;
  readonly penalties: Penalties;
  readonly objectives: Objectives;
  readonly record: RecordKeeper;
  readonly evaluator: Evaluator;
  readonly annealer: Annealer;
  readonly budget: Budget;
  readonly shared: SharedState;
}

/** Parts that stand at the program's start. */
export function createParts(program: Program, random: Random, host?: Host, mailbox = new Mailbox()): SearchParts {
  const graph = new Graph(program, host);
  const groups = new Groups(graph, random);
  const families = new Families(graph, random);
  const penalties = new Penalties(graph);
  const objectives = new Objectives(graph);
  const record = new RecordKeeper(graph);
  const pool = new SolutionPool(graph);
  const evaluator = new Evaluator(graph, penalties, objectives, record, pool, groups, families);
  const annealer = new Annealer(evaluator, random);
  const budget = new Budget(graph.operators, host !== undefined);
  const shared = new SharedState(program, pool, mailbox);
  evaluator.load(program.start);
  return {
    program,
    random,
    graph,
    groups,
    families,
    penalties,
    objectives,
    record,
    evaluator,
    annealer,
    budget,
    shared,
  };
}
