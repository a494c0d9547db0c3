// Lowering visits the model's needed nodes in order, and builds each in the graph: a node for a number, a view for a
// sequence.
//
// A constraint becomes its error, an ordinary node that is 0 exactly when it holds. Errors of a conjunction add up,
// those of a disjunction take their minimum, and a negation asks for the opposite polarity. Engines therefore need no
// logic operators.

import { limitOf, Part } from "../../model/assignment.js";
import { describe } from "../../model/describe.js";
import { isCollection, Kind } from "../../model/kinds.js";
import {
  hasLambda,
  isComparison,
  isDecision,
  isIntervalDecision,
  isPrimitive,
  isUserCode,
  Operator,
} from "../../model/operators.js";
import type { Store } from "../../model/store.js";
import { Op } from "../../program.js";
import { ModelError } from "../../support/errors.js";
import { Pacer, type Task } from "../../support/task.js";
import { extreme, iif } from "../ir/arithmetic.js";
import { errorOf, leq, type Sides, truthOf } from "../ir/comparisons.js";
import type { Domain } from "../ir/domain.js";
import { linear, linearOf, negated, Terms } from "../ir/linear.js";
import { joinErrors } from "../ir/logic.js";
import { Workspace } from "../ir/workspace.js";
import type { Domains } from "../presolve/domains.js";
import { constantFactor, hasOwnError, isGraded, Need } from "../presolve/needs.js";
import { IntervalView, type Lowered, NodeView, TableView } from "../views/basic.js";
import { SetView } from "../views/computed.js";
import { ArrayLowering } from "./arrays.js";
import { clamped, readHiddenList } from "./computed-decisions.js";
import { FoldLowering } from "./folds.js";
import { lowerOperator } from "./operators.js";
import { primitiveError } from "./primitives.js";
import { gradedError } from "./sequences.js";
import { lowerUserCode } from "./user-code.js";

/** An integer expression whose bounds reach past what doubles hold exactly. */
export class OutOfRange extends ModelError {}

/** Turns a model's nodes into engine operators, and its constraints into errors. */
export class Lowering {
  readonly ir: Workspace;
  /** By the model's node. Those inside a lambda hold what they were lowered to last. */
  readonly values: Lowered[];
  readonly pacer = new Pacer();
  /** About how many operators one evaluation from scratch computes. */
  weight = 0;
  /** How many nodes writing folds out has made. */
  unrolled = 0;
  /** The errors of decisions that hidden lists take out of their domains, and those lists. */
  readonly domainErrors: number[] = [];
  readonly hiddenLists: number[] = [];
  /** In a model with infinite bounds: its integer nodes that may leave the exact range. The graph holds them as floats. */
  readonly inexact: number[] = [];
  private readonly errors: Int32Array;
  private readonly familySizes = new Map<number, number>();
  /** By the model's node: decisions that are read from hidden lists, and the sides of equalities that define others. */
  private readonly readings = new Map<number, number>();
  private readonly solvedSides = new Map<number, Sides>();

  constructor(
    readonly store: Store,
    readonly needs: Uint8Array,
    readonly domains: Domains,
    /** By decision: the finite domain to use in place of an infinite one. Without these, the graph is open. */
    private readonly box?: ReadonlyMap<number, Domain>,
  ) {
    this.ir = new Workspace(store.size + 8, store.operandStart[store.size] + 16);
    this.ir.open = store.hasInfiniteBounds && !box;
    this.values = new Array(store.size);
    this.errors = new Int32Array(2 * store.size);
    for (const { members } of domains.families)
      for (const member of members) this.familySizes.set(member, members.length);
    for (const hidden of domains.hiddenLists) {
      const { list, values, errors } = readHiddenList(this.ir, hidden, (decision) => domains.of(decision));
      this.hiddenLists.push(list);
      for (const [decision, value] of values) this.readings.set(decision, value);
      for (const error of errors) this.domainErrors.push(error);
    }
  }

  *run(nodes: ArrayLike<number>): Task<void> {
    const { store, ir } = this;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const sizeBefore = ir.size;
      this.weight += (1 + store.arity(node)) >> 1;
      if (this.needs[node] === Need.Factors) continue;
      if (store.operators[node] >= Operator.sortOver) yield* new ArrayLowering(this, node).run();
      else if (hasLambda(store.operators[node])) yield* new FoldLowering(this, node).run();
      else this.lower(node);
      if (store.kinds[node] === Kind.Int && !ir.isInteger(this.values[node] as number)) {
        if (!store.hasInfiniteBounds) throw this.outOfRange(node);
        this.inexact.push(node);
      }
      if (this.pacer.due(1 + store.arity(node) + ir.size - sizeBefore)) yield;
    }
  }

  /** How far a boolean node is from being `wanted`. */
  error(node: number, wanted: boolean): number {
    if (hasOwnError(this.store.operators[node])) return this.errors[2 * node + Number(wanted)];
    const truth = this.values[node] as number;
    return wanted ? negated(this.ir, truth) : truth;
  }

  /** Records those of a node's errors that are needed. */
  setErrors(node: number, build: (wanted: boolean) => number): void {
    if (this.needs[node] & Need.ErrorOfTrue) this.errors[2 * node + 1] = build(true);
    if (this.needs[node] & Need.ErrorOfFalse) this.errors[2 * node] = build(false);
  }

  /** Notes what some nodes stand for now, and gives a function that makes them do so again. */
  remember(nodes: readonly number[]): () => void {
    const { values, errors } = this;
    const known = nodes.map((node) => ({ node, value: values[node], errors: errors.slice(2 * node, 2 * node + 2) }));
    return () => {
      for (const each of known) {
        values[each.node] = each.value;
        errors.set(each.errors, 2 * each.node);
      }
    };
  }

  private lower(node: number): void {
    const { store, ir, values } = this;
    const operator: Operator = store.operators[node];
    if (operator === Operator.constant) values[node] = ir.constant(store.numbers[node]);
    else if (operator === Operator.table || operator === Operator.distances)
      values[node] = new TableView(ir, store.tableOf(node));
    else if (isDecision(operator)) values[node] = this.decision(node);
    else if (isComparison(operator)) this.lowerComparison(node, operator);
    else if (operator === Operator.sum) values[node] = this.sum(node);
    else if (operator === Operator.violation) values[node] = this.error(store.operand(node, 0), true);
    else if (isGraded(operator)) this.lowerGraded(node, operator);
    else if (isUserCode(operator)) values[node] = lowerUserCode(ir, store, node, this.operandsOf(node));
    else {
      const operands = store.operandsOf(node);
      const ownError = hasOwnError(operator);
      if (ownError) this.setErrors(node, (wanted) => this.logicError(operator, operands, wanted));
      if (ownError && !(this.needs[node] & Need.Value)) return;
      values[node] = lowerOperator(ir, operator, this.operandsOf(node));
    }
  }

  private operandsOf(node: number): Lowered[] {
    return this.store.operandsOf(node).map((operand) => this.values[operand]);
  }

  private sum(node: number): number {
    const { store, values, needs } = this;
    const [first, count] = [store.operandStart[node], store.arity(node)];
    // Made at their full length, as growing them would copy a large objective many times.
    const nodes = new Array<number>(count);
    const coefficients = new Array<number>(count).fill(1);
    for (let term = 0; term < count; term++) {
      let operand = store.operands[first + term];
      if (needs[operand] === Need.Factors) {
        const constant = constantFactor(store, operand);
        coefficients[term] = store.numbers[store.operand(operand, constant)];
        operand = store.operand(operand, 1 - constant);
      }
      nodes[term] = values[operand] as number;
    }
    return linearOf(this.ir, new Terms(nodes, coefficients));
  }

  private decision(node: number): Lowered {
    const { store, ir, domains } = this;
    const operator: Operator = store.operators[node];
    const slot = store.numbers[node];
    if (isIntervalDecision(operator)) {
      const [start, length, present] = [Part.Start, Part.Length, Part.Presence].map((part) =>
        ir.variable(domains.of(node, part), slot + part),
      );
      const [sum, latest] = [linear(ir, [start, length]), limitOf(store, node, 1)];
      const end = ir.hi[sum] <= latest ? sum : extreme(ir, Op.Min, [sum, ir.constant(latest)]);
      ir.intervals.push({ start, length, present });
      return new IntervalView(ir, start, end, present);
    }
    if (!isCollection(store.kinds[node]))
      return this.computed(node) ?? ir.variable(this.box?.get(node) ?? domains.of(node), slot);
    const collection = ir.collection(
      { ...domains.of(node), slot, ordered: operator === Operator.list },
      limitOf(store, node, 0),
    );
    ir.origins.set(collection, node);
    ir.familySizes.set(collection, this.familySizes.get(node) ?? 0);
    return operator === Operator.set ? new SetView(ir, new NodeView(ir, collection)) : new NodeView(ir, collection);
  }

  private computed(decision: number): number | undefined {
    const { ir, domains, values, store } = this;
    const equation = domains.order && domains.equations.get(decision);
    if (!equation) return this.readings.size > 0 ? this.readings.get(decision) : undefined;
    const { nodes, coefficients, constant } = equation.terms;
    const wanted = linear(
      ir,
      nodes.map((node) => values[node] as number),
      coefficients,
      constant,
    );
    const value = clamped(ir, wanted, domains.of(decision));
    this.solvedSides.set(equation.constraint, { a: value, b: wanted, floats: store.kinds[decision] === Kind.Float });
    return value;
  }

  private lowerGraded(node: number, operator: Operator): void {
    const { store, ir } = this;
    let error = ir.constant(0);
    if (operator === Operator.custom) error = lowerUserCode(ir, store, node, this.operandsOf(node)) as number;
    else if (!this.domains.keptTrue.has(node)) {
      const floats = store.operandsOf(node).some((operand) => store.kinds[operand] % Kind.Array === Kind.Float);
      error = (isPrimitive(operator) ? primitiveError : gradedError)(ir, operator, this.operandsOf(node), floats);
    }
    const truth = leq(ir, error, ir.constant(0));
    this.values[node] = truth;
    this.setErrors(node, (wanted) => (wanted ? error : truth));
  }

  private lowerComparison(node: number, operator: Operator): void {
    const { store, ir, values } = this;
    const left = store.operand(node, 0);
    const right = store.operand(node, 1);
    const floats = store.kinds[left] === Kind.Float || store.kinds[right] === Kind.Float;
    let sides: Sides = { a: values[left] as number, b: values[right] as number, floats };
    if (operator === Operator.eq)
      sides = this.domains.keptTrue.has(node)
        ? { ...sides, a: ir.constant(0), b: ir.constant(0) }
        : (this.solvedSides.get(node) ?? sides);
    if (this.needs[node] & Need.Value) values[node] = truthOf(ir, operator, sides);
    this.setErrors(node, (wanted) => errorOf(ir, operator, sides, wanted));
  }

  private logicError(operator: Operator, operands: readonly number[], wanted: boolean): number {
    const { ir } = this;
    const [first, second, third] = operands;
    if (operator === Operator.global) return this.error(first, wanted);
    if (operator === Operator.not) return this.error(first, !wanted);
    if (operator === Operator.implies)
      return joinErrors(ir, !wanted, [this.error(first, !wanted), this.error(second, wanted)]);
    if (operator === Operator.iif)
      return iif(ir, this.values[first] as number, this.error(second, wanted), this.error(third, wanted));
    return joinErrors(
      ir,
      wanted === (operator === Operator.and),
      operands.map((operand) => this.error(operand, wanted)),
    );
  }

  outOfRange(node: number): OutOfRange {
    const { lo, hi } = this.ir.facts(this.values[node] as number);
    return new OutOfRange(
      `${describe(this.store, node)} can leave the range of exact integers, ±(2^53 − 1): its bounds are ${lo} and ${hi}. ` +
        "Narrow the domains of its decisions, or scale its constants down",
    );
  }
}
