// The last pass. It numbers the nodes that the roots need, and writes them and the records that they refer to as a
// `Program`.

import { lambdaBody } from "../../model/scopes.js";
import {
  Access,
  Approach,
  type Collection,
  type Directions,
  type Fold,
  type Lambda,
  Method,
  Op,
  type Path,
  type Program,
  type Read,
  Reduce,
  Restarts,
  type Variables,
} from "../../program.js";
import { ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE } from "../../reference/comparisons.js";
import { sharedDoubles, sharedInts } from "../../support/memory.js";
import { Pacer, type Task } from "../../support/task.js";
import { readsOf } from "../ir/reads.js";
import type { Roots } from "../ir/roots.js";
import { storedTable, type Workspace } from "../ir/workspace.js";
import type { Domains } from "../presolve/domains.js";
import { startGreedily } from "../structure/guides/greedy-tour.js";
import { findGuides } from "../structure/guides/guides.js";
import { findWindows } from "../structure/guides/windows.js";
import { emitSpecialities, type Specialities } from "../structure/specialities.js";
import { emitConstraints } from "./constraints.js";
import { emitNodes, Numbering } from "./nodes.js";

/** A fold whose arguments are spread wider than this keeps no terms, and is computed from scratch. */
const MAX_KEPT_TERMS = 2 ** 22;

const NO_DIRECTIONS: Directions = {
  method: Method.Automatic,
  parameters: new Float64Array(0),
  poolSize: 1,
  breaksTies: false,
  approach: Approach.Portfolio,
  restarts: Restarts.Automatic,
  restartScale: 100,
  branchLimit: Infinity,
  failureLimit: Infinity,
  solutionLimit: Infinity,
  audited: false,
  lending: false,
};
const NO_LAMBDA: Lambda = { argument: -1, second: -1, body: new Int32Array(0), result: -1 };

/** Writes the graph out as a program. */
export class Emitter {
  /** The inputs of each fold outside lambdas, by the graph's node. */
  readonly reads = new Map<number, readonly Read[]>();
  private readonly numbering: Numbering;
  private readonly variableNodes: number[] = [];
  private readonly collections: Collection[] = [];
  private readonly folds: Fold[] = [];
  private readonly paths: Path[] = [];

  constructor(
    private readonly ir: Workspace,
    private readonly roots: Roots,
    /** With the graph's nodes as members. */
    private readonly invariants: Pick<Domains, "families" | "groups">,
    private readonly specialities: Specialities,
  ) {
    this.numbering = new Numbering(ir);
  }

  /** The graph's nodes that the program holds. */
  get live(): Int32Array {
    return this.numbering.order.subarray(0, this.numbering.size);
  }

  /** By the graph's node: its place in the program, or −1. */
  get places(): Int32Array {
    return this.numbering.places;
  }

  *run(start: Float64Array): Task<Program> {
    const { ir, roots, numbering, collections } = this;
    const { order, places } = numbering;
    yield* numbering.include([roots.errors, roots.objectives, roots.kept]);
    const pacer = new Pacer();
    // What replaces a node's parameter: its index among the records of its kind.
    const records = new Int32Array(numbering.size).fill(-1);
    for (let place = 0; place < numbering.size; place++) {
      const node = order[place];
      if (ir.ops[node] === Op.PathSum) records[place] = this.paths.push(yield* this.pathOf(node)) - 1;
      else records[place] = this.record(node);
      if (pacer.due(ir.ops[node] === Op.Fold ? 50 : 1)) yield;
    }
    const nodes = yield* emitNodes(ir, numbering, this.reads);
    const constraints = yield* emitConstraints(ir, numbering, roots.errors);
    let levelCount = 1;
    for (let place = 0; place < numbering.size; place++) {
      if (records[place] >= 0) nodes.parameter[place] = records[place];
      levelCount = Math.max(levelCount, nodes.level[place] + 1);
    }
    for (let index = 0; index < constraints.node.length; index++) nodes.constraint[constraints.node[index]] = index;
    const { routings, scheduling, packing } = this.specialities;
    const routed = new Set(routings.flatMap(({ routing }) => Array.from(routing.collections)));
    const guides = yield* findGuides(ir, roots, routed, (node) => records[places[node]]);
    const recordsOf = (members: readonly number[]): Int32Array =>
      Int32Array.from(members, (node) => records[places[node]]);
    const families = this.invariants.families.map(({ members, covering }) => ({
      collections: recordsOf(members),
      covering,
    }));
    for (const [family, each] of families.entries()) {
      for (const index of each.collections) collections[index] = { ...collections[index], family };
    }
    const variables = yield* this.variables();
    const groups = this.invariants.groups.map(({ members, values }) => ({ variables: recordsOf(members), values }));
    for (const [group, each] of groups.entries()) for (const index of each.variables) variables.group[index] = group;
    for (const guide of guides.tourGuides.toReversed()) {
      const list = collections[guide.collection];
      if (list.family < 0) yield* startGreedily(start, list, guide, ir.tables[guide.table]);
    }
    return {
      directions: NO_DIRECTIONS,
      nodes,
      levelCount,
      variables,
      groups,
      families,
      identity: Int32Array.from(roots.identity, (node) => places[node]),
      tables: ir.tables,
      folds: this.folds,
      paths: this.paths,
      quadratics: ir.quadratics,
      automata: ir.automata,
      collections,
      constraints,
      objectives: roots.objectives.map((node, index) => ({
        node: places[node],
        bound: Math.max(ir.lo[node], (index === 0 ? (scheduling ?? packing)?.bound : undefined) ?? -Infinity),
        integer: ir.isInteger(node),
      })),
      ...guides,
      windowGuides: yield* findWindows(ir, roots, this.invariants.groups),
      ...emitSpecialities(this.specialities, (node) => records[places[node]] ?? -1),
      formulas: [],
      start,
      absoluteTolerance: ABSOLUTE_TOLERANCE,
      relativeTolerance: RELATIVE_TOLERANCE,
    };
  }

  private record(node: number): number {
    const { ir } = this;
    switch (ir.ops[node]) {
      case Op.Variable:
        return this.variableNodes.push(node) - 1;
      case Op.Collection: {
        const { slot, min, max, ordered, pinned = false } = ir.decisions[ir.parameters[node]];
        const size = ir.collectionSizes.get(node) as number;
        return (
          this.collections.push({
            node: this.placeOf(node),
            slot,
            size,
            minCount: min,
            maxCount: max,
            ordered,
            pinned,
            family: -1,
          }) - 1
        );
      }
      case Op.Fold:
      case Op.Scan:
        return this.folds.push(this.foldOf(node)) - 1;
      default:
        return -1;
    }
  }

  private placeOf(node: number): number {
    return node < 0 ? -1 : this.numbering.places[node];
  }

  private lambdaOf(argument: number, second: number, result: number): Lambda {
    const body = Int32Array.from(lambdaBody(this.ir, argument, result), (node) => this.placeOf(node));
    return { argument: this.placeOf(argument), second: this.placeOf(second), body, result: this.placeOf(result) };
  }

  private foldOf(node: number): Fold {
    const { ir } = this;
    const [from, to, argument, result, previous = -1] = ir.operandsOf(node);
    const reads = ir.scopes[node] === 0 ? readsOf(ir, node) : [];
    this.reads.set(node, reads);
    const keys = ir.hi[argument] - ir.lo[argument] + 1;
    const overCollection = ir.ops[from] === Op.Collection;
    const pure =
      overCollection &&
      ir.parameters[node] === Reduce.Sum &&
      !ir.isScoped(node) &&
      reads.every(({ access }) => access === Access.Domain);
    return {
      pure,
      reduce: ir.parameters[node],
      lambda: this.lambdaOf(argument, previous, result),
      collection: overCollection ? this.placeOf(from) : -1,
      from: this.placeOf(from),
      to: this.placeOf(to),
      firstKey: ir.lo[argument],
      keyCount: !pure && ir.scopes[node] === 0 && (keys <= MAX_KEPT_TERMS || ir.ops[node] === Op.Scan) ? keys : 0,
      least: ir.lo[result],
      most: ir.hi[result],
      reads: reads.map((read) => ({ ...read, source: this.placeOf(read.source), list: this.placeOf(read.list) })),
    };
  }

  private *pathOf(node: number): Task<Path> {
    const { ir } = this;
    const path = ir.paths[ir.parameters[node]];
    path.symmetric = path.table >= 0 && (yield* ir.isSymmetric(path.table));
    const [, from, to, result] = ir.operandsOf(node);
    return { ...path, lambda: path.table < 0 ? this.lambdaOf(from, to, result) : NO_LAMBDA };
  }

  private *variables(): Task<Variables> {
    const { ir, variableNodes } = this;
    const { length } = variableNodes;
    const pacer = new Pacer();
    const tables = new Map<Float64Array, number>();
    const variables = {
      node: sharedInts(length),
      slot: sharedInts(length),
      min: sharedDoubles(length),
      max: sharedDoubles(length),
      values: sharedInts(length),
      continuous: sharedInts(length),
      group: sharedInts(length).fill(-1),
    };
    for (let index = 0; index < length; index++) {
      const node = variableNodes[index];
      const values = ir.valueLists.size > 0 ? ir.valueLists.get(node) : undefined;
      variables.node[index] = this.placeOf(node);
      variables.slot[index] = ir.parameters[node];
      variables.min[index] = ir.lo[node];
      variables.max[index] = ir.hi[node];
      if (values && !tables.has(values)) tables.set(values, ir.tables.push(storedTable(values, 1)) - 1);
      variables.values[index] = values ? (tables.get(values) as number) : -1;
      variables.continuous[index] = Number(!ir.isInteger(node) && !values);
      if (pacer.due()) yield;
    }
    return variables;
  }
}
