import { type Host, Op, type Program, Update } from "@scree/core-model/backend";
import { DEBUG } from "#debug";
import { same } from "../util/numbers.js";
import { IndexSet, Stack } from "../util/stack.js";
import { Agenda } from "./agenda.js";
import { GraphChecker } from "./graph-checker.js";
import type { Invariant, InvariantContext } from "./invariants/invariant.js";
import { createInvariant } from "./invariants/registry.js";
import type { Collection } from "./values/collection.js";
import { Operators } from "./values/operators.js";
import type { Spans } from "./values/spans.js";
import { SUM_CELLS, Sum } from "./values/sum.js";
import type { ValueTrail } from "./values/value-trail.js";
import { Watches } from "./watches.js";

/** Operators that need their invariant even inside a lambda. */
const isInvariantOnly = (op: Op): boolean => op === Op.Histogram || op >= Op.Clashes;

/**
 * The model's expressions as a graph that keeps every node's value current, as in constraint-based local search (Michel
 * and Van Hentenryck 2000). A change is passed up from the decisions in topological order, and stops at each node whose
 * value stays the same, so a move costs only what it changes.
 *
 * A move sets variables and edits collections, each collection at most once. It propagates, perhaps several times over,
 * and is then committed or rolled back. After a propagation every node has the value that a computation from scratch
 * would give, up to the rounding of float sums. All changes go on one trail, which a rollback undoes.
 */
export class Graph implements InvariantContext {
  readonly operators: Operators;
  readonly collections: readonly Collection[];
  readonly values: Float64Array;
  /** What the pending move has touched. */
  readonly touchedConstraints: IndexSet;
  readonly touchedVariables: IndexSet;
  readonly editedCollections = new Stack();

  private readonly trail: ValueTrail;
  private readonly agenda: Agenda;
  private readonly watches: Watches;
  private readonly invariants: Invariant[] = [];
  /** By node: its invariant's index, or the first cell of its guarded sum. */
  private readonly records: Int32Array;
  /** By exact sum that is waiting: its value before. */
  private readonly befores: Float64Array;
  private readonly sum = new Sum();
  /** The invariants that want to hear how the pending move ends. */
  private readonly awaiting = new Stack();
  /** Only debug builds make one. */
  private checker: GraphChecker | undefined;

  constructor(
    readonly program: Program,
    host: Host | undefined,
  ) {
    const { nodes } = program;
    this.operators = new Operators(program, host);
    this.trail = this.operators.trail;
    this.collections = this.operators.collections;
    this.agenda = new Agenda(nodes.level, program.levelCount);
    this.watches = new Watches(nodes, this.agenda);
    this.touchedConstraints = new IndexSet(program.constraints.node.length);
    this.touchedVariables = new IndexSet(program.variables.node.length);
    this.records = new Int32Array(nodes.op.length);
    this.befores = new Float64Array(nodes.op.length);
    for (let node = 0; node < nodes.op.length; node++) {
      if (nodes.update[node] === Update.GuardedSum) this.records[node] = this.trail.allocate(SUM_CELLS);
      if (nodes.update[node] === Update.Invariant || isInvariantOnly(nodes.op[node]))
        this.records[node] = this.invariants.push(createInvariant(this, node)) - 1;
    }
    this.operators.computeByInvariant = (node) => this.invariantOf(node).reset();
    this.trail.open();
    this.values = this.trail.values;
  }

  /** Computes everything from scratch for an assignment. No move may be pending. */
  load(assignment: Float64Array): void {
    const { values, operators, program } = this;
    const { op, parameter, operands } = program.nodes;
    for (const collection of this.collections) collection.load(assignment);
    for (let node = 0; node < op.length; node++) {
      if (op[node] === Op.Variable) values[node] = assignment[program.variables.slot[parameter[node]]];
      else this.resetNode(node);
    }
    this.watches.reset(values);
    operators.work += 4 * op.length + operands.length;
  }

  /** Computes a node other than a variable from its operands alone, and tells no other node. */
  resetNode(node: number): void {
    const { values, operators } = this;
    const { op, update, parameter } = this.program.nodes;
    if (op[node] === Op.Constant) values[node] = parameter[node];
    else if (op[node] === Op.Collection) values[node] = operators.collectionOf(node).count;
    else if (update[node] === Update.Invariant) values[node] = this.invariants[this.records[node]].reset();
    else if (update[node] === Update.GuardedSum) values[node] = this.resetSum(node);
    else if (update[node] !== Update.InLambda) values[node] = operators.compute(node);
    this.trail.commit();
  }

  changesOf(sequence: number): Spans {
    if (this.program.nodes.op[sequence] === Op.Collection) return this.operators.collectionOf(sequence).changed;
    return this.invariants[this.records[sequence]].changed as Spans;
  }

  invariantOf(node: number): Invariant {
    return this.invariants[this.records[node]];
  }

  awaitEnd(node: number): void {
    this.awaiting.push(this.records[node]);
  }

  setVariable(variable: number, value: number): void {
    const node = this.program.variables.node[variable];
    const old = this.values[node];
    if (old === value) return;
    this.touchedVariables.add(variable);
    this.trail.set(node, value);
    this.publish(node, old, value);
  }

  /** Takes in the edit that has been described to a collection. */
  edit(collection: Collection): void {
    const { node } = collection;
    collection.seal();
    this.editedCollections.push(this.program.nodes.parameter[node]);
    this.trail.set(node, collection.nextCount);
    this.watches.wakePositions(node, collection.changed);
    this.watches.wakeValues(collection);
    this.publish(node, 0, 0);
    this.operators.work += 20;
  }

  propagate(): void {
    const { values, agenda, operators, trail } = this;
    const { update } = this.program.nodes;
    this.watches.wakeRekeyed();
    for (let node = agenda.take(); node >= 0; node = agenda.take()) {
      operators.work += 8;
      let old = values[node];
      let value = old;
      switch (update[node] as Update) {
        case Update.ExactSum:
          old = this.befores[node];
          break;
        case Update.GuardedSum:
          this.sum.load(values, this.records[node]);
          value = this.sum.unreliable ? this.resetSum(node) : this.sum.total;
          break;
        case Update.Invariant: {
          const invariant = this.invariants[this.records[node]];
          value = invariant.update();
          if (invariant.changed === undefined || (invariant.changed.count === 0 && same(old, value))) break;
          trail.set(node, value);
          this.watches.wakePositions(node, invariant.changed);
          this.publish(node, 0, 0);
          continue;
        }
        case Update.Watch:
          this.watches.noteComputed(node, values);
          value = operators.compute(node);
          break;
        default:
          value = operators.compute(node);
      }
      if (same(old, value)) continue;
      if (update[node] !== Update.ExactSum) trail.set(node, value);
      this.publish(node, old, value);
    }
    if (DEBUG) {
      this.checker ??= new GraphChecker(operators, (host) => new Graph(this.program, host));
      this.checker.notePropagation();
    }
  }

  commit(): void {
    const { editedCollections } = this;
    for (let i = 0; i < editedCollections.length; i++)
      this.operators.work += this.collections[editedCollections.items[i]].commit();
    this.trail.commit();
    this.watches.commit(this.values);
    this.endMove(true);
  }

  /** Undoes a move that has been propagated. */
  rollback(): void {
    const { editedCollections } = this;
    for (let i = 0; i < editedCollections.length; i++) this.collections[editedCollections.items[i]].edited = false;
    this.trail.rollback();
    this.watches.rollback();
    this.endMove(false);
  }

  private endMove(committed: boolean): void {
    const { awaiting } = this;
    for (let i = 0; i < awaiting.length; i++) this.invariants[awaiting.items[i]].end?.(committed);
    awaiting.clear();
    this.touchedConstraints.clear();
    this.touchedVariables.clear();
    this.editedCollections.clear();
  }

  private resetSum(node: number): number {
    this.operators.addUp(node, this.sum);
    this.sum.store(this.trail, this.records[node]);
    return this.sum.total;
  }

  /** Tells the nodes that use a node of its change. */
  private publish(node: number, old: number, value: number): void {
    const { values, agenda, trail, sum } = this;
    const { edgeStart, edgeTargets, edgeWeights, update, constraint } = this.program.nodes;
    if (constraint[node] >= 0) this.touchedConstraints.add(constraint[node]);
    const end = edgeStart[node + 1];
    this.operators.work += 3 * (end - edgeStart[node]);
    for (let edge = edgeStart[node]; edge < end; edge++) {
      const target = edgeTargets[edge];
      const weight = edgeWeights[edge];
      const woken = agenda.add(target);
      const how: Update = update[target];
      if (how === Update.ExactSum) {
        if (woken) {
          this.befores[target] = values[target];
          trail.save(target);
        }
        // Two steps, each of which stays within the exact integers.
        values[target] = values[target] - weight * old + weight * value;
      } else if (how === Update.GuardedSum) {
        sum.load(values, this.records[target]);
        sum.remove(weight * old);
        sum.add(weight * value);
        sum.store(trail, this.records[target]);
      } else if (how === Update.Invariant) this.invariants[this.records[target]].notify(weight | 0, old, value);
    }
  }
}
