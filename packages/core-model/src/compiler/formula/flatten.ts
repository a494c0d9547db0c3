// Writes a compiled model again as a `Formula` for complete search with clause learning: integer variables, clauses,
// linear rows and a few global rules.
//
// The formula has exactly the model's solutions. Lists and sets become variables, and decimal fractions become scaled
// integers. A node with no exact form in integers is `Inexpressible`, and the graph computes it once its decisions are
// fixed. A model with continuous decisions has no formula.

import { type Formula, type Goal, Op, type Program, Role } from "../../program.js";
import { Pacer, type Task } from "../../support/task.js";
import type { Roots } from "../ir/roots.js";
import type { Workspace } from "../ir/workspace.js";
import type { Lowered } from "../views/basic.js";
import { Branchings, type SearchPhase } from "./branchings.js";
import { FormulaBuilder } from "./builder/formula-builder.js";
import { either } from "./builder/functions.js";
import { fixed, Inexpressible, TooLarge, type View } from "./builder/sums.js";
import { ConstraintEncoder } from "./constraints/encoder.js";
import { Resources } from "./constraints/resources.js";
import { Decisions } from "./decisions/decisions.js";
import { Values } from "./expressions/values.js";

/** Deep expressions are flattened from the bottom up in steps of this many levels, to spare the stack. */
const LEVELS_AT_ONCE = 100;

/** What a compiled model keeps for complete search. */
export interface Intermediate {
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
  private readonly constraints: ConstraintEncoder;

  constructor(
    private readonly intermediate: Intermediate,
    private readonly builder: FormulaBuilder,
  ) {
    const { ir, program, places } = intermediate;
    const { edgeStart } = program.nodes;
    this.decisions = new Decisions(builder, ir, program, places, intermediate.sharesData);
    this.values = new Values(
      builder,
      ir,
      this.decisions,
      (node) => edgeStart[places[node] + 1] - edgeStart[places[node]] > 1,
    );
    this.resources = new Resources(builder, ir, this.values);
    this.constraints = new ConstraintEncoder(
      builder,
      ir,
      this.decisions,
      this.values,
      this.resources,
      new Set(intermediate.roots.errors),
    );
  }

  *run(phases: readonly SearchPhase[]): Task<Formula> {
    const { builder, constraints, resources, decisions } = this;
    const { ir, roots, live, program } = this.intermediate;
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
      if (errors.has(node)) constraints.unclamp(node);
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
      const before = builder.sides.length;
      constraints.add(error);
      yield* builder.flush();
      if (pacer.due(8 + 2 * (builder.sides.length - before))) yield;
    }
    const goals = yield* this.goals();
    const identity = roots.identity.flatMap((node) => this.identityOf(node));
    const brancher = new Branchings(builder, ir, decisions, this.values, this.intermediate.lowered);
    const branchings = phases.map((phase) => brancher.of(phase));
    yield* builder.flush();
    const roles = new Int32Array(builder.variableCount).fill(Role.Free);
    for (const variable of resources.starts)
      roles[variable] = resources.unordered.has(variable) ? Role.Start : Role.OrderedStart;
    for (const variable of decisions.followers) roles[variable] = Role.Follower;
    return {
      lows: new Float64Array(builder.lows),
      roles,
      kinds: new Int32Array(builder.kinds),
      starts: new Int32Array(builder.starts),
      sides: new Int32Array(builder.sides),
      numbers: new Float64Array(builder.numbers),
      ...builder.valueBooleans(),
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
      return { view: this.builder.view(sum), scale };
    } catch (error) {
      if (error instanceof Inexpressible) return undefined;
      throw error;
    }
  }

  /** The objectives up to the first that only the graph can compute. */
  private *goals(): Task<Goal[]> {
    const goals: Goal[] = [];
    for (const node of this.intermediate.roots.objectives) {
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
    const { builder } = this;
    if (this.intermediate.ir.ops[node] === Op.Collection) return this.decisions.collectionOf(node).variables;
    // A float that gets here is computed from the other decisions.
    if (!this.intermediate.ir.isInteger(node) && this.intermediate.ir.ops[node] !== Op.Variable) return [];
    const { sum, defined } = this.values.of(node);
    return builder.single(either(builder, defined, sum, fixed(builder.lo(sum) - 1))).variables;
  }
}

/** A model as a formula of about `limit` numbers at most, or why it cannot be one. */
export function* flatten(
  intermediate: Intermediate,
  limit: number,
  phases: readonly SearchPhase[],
): Task<Formula | string> {
  const { variables, tables } = intermediate.program;
  const isWhole = (index: number): boolean =>
    !variables.continuous[index] && (tables[variables.values[index]]?.data.every(Number.isInteger) ?? true);
  if (!variables.node.every((_, index) => isWhole(index)))
    return "it has float decisions, whose values cannot all be tried";
  try {
    return yield* new Flattener(intermediate, new FormulaBuilder(limit)).run(phases);
  } catch (error) {
    if (error instanceof TooLarge) return `written out for it, the model takes more than ${limit} numbers`;
    if (error instanceof Inexpressible) return "some of its numbers are too large for it to add up exactly";
    throw error;
  }
}
