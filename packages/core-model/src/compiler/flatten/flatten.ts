import { type Formula, type Goal, Op, type Program, Role } from "../../program.js";
import { Pacer, type Task } from "../../support/task.js";
import type { Roots } from "../roots.js";
import type { Lowered } from "../views/basic.js";
import type { Workspace } from "../workspace.js";
import { Branchings, type SearchPhase } from "./branchings.js";
import { Decisions } from "./decisions.js";
import { either } from "./functions.js";
import { Resources } from "./resources.js";
import { Rules } from "./rules.js";
import { Sheet } from "./sheet.js";
import { fixed, Inexpressible, TooLarge, type View } from "./sums.js";
import { Values } from "./values.js";

/** Deep expressions are flattened from the bottom up in steps of this many levels, to spare the stack. */
const LEVELS_AT_ONCE = 100;

/** What a compiled model keeps for complete search. */
export interface Draft {
  readonly ir: Workspace;
  readonly roots: Roots;
  readonly program: Program;
  /** The graph's nodes that the program holds, in its order, and each node's place there or −1. */
  readonly live: Int32Array;
  readonly places: Int32Array;
  /** By the model's node; only decisions are sure to be there. */
  readonly lowered: readonly Lowered[];
  readonly sharesData: boolean;
}

class Flattener {
  private readonly decisions: Decisions;
  private readonly values: Values;
  private readonly resources: Resources;
  private readonly rules: Rules;

  constructor(
    private readonly draft: Draft,
    private readonly sheet: Sheet,
  ) {
    const { ir, program, places } = draft;
    const { edgeStart } = program.nodes;
    this.decisions = new Decisions(sheet, ir, program, places, draft.sharesData);
    this.values = new Values(
      sheet,
      ir,
      this.decisions,
      (node) => edgeStart[places[node] + 1] - edgeStart[places[node]] > 1,
    );
    this.resources = new Resources(sheet, ir, this.values);
    this.rules = new Rules(sheet, ir, this.decisions, this.values, this.resources, new Set(draft.roots.errors));
  }

  *run(phases: readonly SearchPhase[]): Task<Formula> {
    const { sheet, rules, resources, decisions } = this;
    const { ir, roots, live, program } = this.draft;
    const pacer = new Pacer();
    const errors = new Set(roots.errors);
    yield* decisions.addCollections();
    for (const error of errors) {
      decisions.avoidConstants(error);
      if (pacer.due(ir.arity(error))) yield;
    }
    yield* decisions.addGroups();
    for (const [place, node] of live.entries()) {
      const level = program.nodes.level[place];
      if (errors.has(node)) rules.unclamp(node);
      else if (
        level > 0 &&
        level % LEVELS_AT_ONCE < 2 &&
        level > 2 &&
        !ir.isScoped(node) &&
        program.nodes.capacity[place] === 0
      )
        this.viewOf(node);
      if (pacer.due(4)) yield;
    }
    for (const error of roots.errors) {
      const before = sheet.sides.length;
      rules.add(error);
      yield* sheet.catchUp();
      if (pacer.due(8 + 2 * (sheet.sides.length - before))) yield;
    }
    const goals = yield* this.goals();
    const identity = roots.identity.flatMap((node) => this.identityOf(node));
    const brancher = new Branchings(sheet, ir, decisions, this.values, this.draft.lowered);
    const branchings = phases.map((phase) => brancher.of(phase));
    yield* sheet.catchUp();
    const roles = new Int32Array(sheet.variableCount).fill(Role.Free);
    for (const variable of resources.starts)
      roles[variable] = resources.unordered.has(variable) ? Role.Start : Role.OrderedStart;
    for (const variable of decisions.followers) roles[variable] = Role.Follower;
    return {
      lows: new Float64Array(sheet.lows),
      roles,
      kinds: new Int32Array(sheet.kinds),
      starts: new Int32Array(sheet.starts),
      sides: new Int32Array(sheet.sides),
      numbers: new Float64Array(sheet.numbers),
      ...sheet.valueBooleans(),
      collections: decisions.collections.map(({ encoding, variables }) => ({
        encoding,
        variables: Int32Array.from(variables),
      })),
      goals,
      identity: Int32Array.from(identity),
      orders: Int32Array.from(resources.orders, ([side]) => side),
      branchings,
    };
  }

  private viewOf(node: number): { view: View; scale: number } | undefined {
    try {
      const { sum, scale } = this.values.of(node);
      return { view: this.sheet.view(sum), scale };
    } catch (error) {
      if (error instanceof Inexpressible) return undefined;
      throw error;
    }
  }

  /** The objectives up to the first that only the graph can compute. */
  private *goals(): Task<Goal[]> {
    const goals: Goal[] = [];
    for (const node of this.draft.roots.objectives) {
      try {
        yield* this.values.writeTerms(node);
      } catch (error) {
        if (!(error instanceof Inexpressible)) throw error;
      }
      const found = this.viewOf(node);
      if (!found) break;
      goals.push({ side: found.view[0], offset: found.view[1], scale: found.scale });
    }
    return goals;
  }

  /** The variables that settle a number, where all undefined values are one. */
  private identityOf(node: number): readonly number[] {
    const { sheet } = this;
    if (this.draft.ir.ops[node] === Op.Collection) return this.decisions.collectionOf(node).variables;
    // A float that gets here is computed from the other decisions.
    if (!this.draft.ir.isInteger(node) && this.draft.ir.ops[node] !== Op.Variable) return [];
    const { sum, defined } = this.values.of(node);
    return sheet.single(either(sheet, defined, sum, fixed(sheet.lo(sum) - 1))).variables;
  }
}

/** A model as a formula of about `limit` numbers at most, or why it cannot be one. */
export function* flatten(draft: Draft, limit: number, phases: readonly SearchPhase[]): Task<Formula | string> {
  const { variables, tables } = draft.program;
  const isWhole = (index: number): boolean =>
    !variables.continuous[index] && (tables[variables.values[index]]?.data.every(Number.isInteger) ?? true);
  if (!variables.node.every((_, index) => isWhole(index)))
    return "it has float decisions, whose values cannot all be tried";
  try {
    return yield* new Flattener(draft, new Sheet(limit)).run(phases);
  } catch (error) {
    if (error instanceof TooLarge) return `written out for it, the model takes more than ${limit} numbers`;
    if (error instanceof Inexpressible) return "some of its numbers are too large for it to add up exactly";
    throw error;
  }
}
