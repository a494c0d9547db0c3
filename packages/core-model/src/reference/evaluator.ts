import { decisionValue, limitOf } from "../model/assignment.js";
import { describe } from "../model/describe.js";
import { isInteger, Kind } from "../model/kinds.js";
import {
  hasLambda,
  isComparison,
  isDecision,
  isFamily,
  isPrimitive,
  isUserCode,
  Operator,
} from "../model/operators.js";
import type { Definition, Store } from "../model/store.js";
import { showValues } from "../model/user-function.js";
import { ModelError } from "../support/errors.js";
import { finish, Pacer, type Task } from "../support/task.js";
import { compare } from "./comparisons.js";
import { apply, FOLDED, marginOf } from "./operators.js";
import { histogram, primitiveError } from "./primitives.js";
import { familyError, misplaced, sorted } from "./sequences.js";
import {
  ABSENT,
  allDefined,
  elementAt,
  elementsOf,
  plainValue,
  type Sequence,
  Span,
  type Value,
  valueOfTable,
} from "./values.js";

const violationOf = (truth: Value, margin: number): Value =>
  truth === 1 ? 0 : truth === 0 && Number.isFinite(margin) ? margin : undefined;

/**
 * Computes a model's expressions for one assignment, plainly and from scratch. This defines what a
 * model means; it shares no code with the engines, whose answers it checks.
 */
export class Evaluator {
  private readonly values: Value[];
  /** For each boolean, how far it is from being the opposite. */
  private readonly margins: number[];
  private readonly known: boolean[];
  private readonly pacer = new Pacer();

  constructor(
    private readonly store: Store,
    private readonly assignment: Float64Array,
  ) {
    this.values = new Array(store.size);
    this.margins = new Array(store.size);
    this.known = new Array(store.size);
  }

  /** Computes nodes that are given in order, with all that they need. */
  *run(order: Iterable<number>, before?: (node: number) => void): Task<void> {
    for (const node of order) {
      before?.(node);
      if (hasLambda(this.store.operators[node])) yield* this.computeFold(node);
      else this.compute(node);
      this.known[node] = true;
      if (this.pacer.due()) yield;
    }
  }

  value(node: number): Value {
    if (!this.known[node]) finish(this.run(this.missing(node)));
    return this.values[node];
  }

  /** 0 when a boolean holds, and `Infinity` when it is undefined. */
  error(node: number): number {
    const truth = this.value(node);
    if (truth === undefined) return Infinity;
    return truth === 1 ? 0 : this.margins[node];
  }

  private missing(root: number): number[] {
    const seen = new Set([root]);
    for (const node of seen) {
      for (const operand of this.store.operandsOf(node)) if (!this.known[operand]) seen.add(operand);
    }
    return [...seen].filter((node) => this.store.scopes[node] === 0).sort((a, b) => a - b);
  }

  private compute(node: number): void {
    const { store, values, margins } = this;
    const operator: Operator = store.operators[node];
    margins[node] = 1;
    if (operator === Operator.constant) values[node] = store.numbers[node];
    else if (operator === Operator.table || operator === Operator.distances)
      values[node] = valueOfTable(store.tableOf(node));
    else if (isDecision(operator)) values[node] = this.decision(node);
    else this.computeOperator(node, operator, store.operandsOf(node));
  }

  private decision(node: number): Value {
    if (this.store.numbers[node] >= this.assignment.length)
      throw new ModelError(`${describe(this.store, node)} has no value here, as it was made after the search began`);
    const value = decisionValue(this.store, node, this.assignment);
    if (typeof value === "number" || value instanceof Float64Array) return value;
    return value ? new Span(value.start, value.end) : ABSENT;
  }

  private call(node: number, operator: Operator, operands: readonly number[]): void {
    const { store, values } = this;
    const given = operands.map((operand) => plainValue(values[operand], store.kinds[operand], false));
    if (given.includes(undefined)) values[node] = undefined;
    else if (operator === Operator.custom) this.setError(node, store.functionOf(node).call(given) as number);
    else values[node] = store.functionOf(node).call(given);
  }

  private primitive(node: number, operator: Operator, inputs: readonly Value[]): void {
    const { store, values } = this;
    const floats = store.operandsOf(node).some((operand) => store.kinds[operand] % Kind.Array === Kind.Float);
    if (!inputs.every((input) => input !== undefined && (!Array.isArray(input) || allDefined(input))))
      values[node] = undefined;
    else if (operator === Operator.histogram) values[node] = histogram(...(inputs as Parameters<typeof histogram>));
    else this.setError(node, primitiveError(operator, inputs, floats));
  }

  private global(node: number, [decomposition, ...operands]: readonly number[]): void {
    const { store, values, margins } = this;
    values[node] = values[decomposition];
    margins[node] = margins[decomposition];
    const { name, holds } = store.definitions.get(node) as Definition;
    if (!holds || values[node] === undefined) return;
    const kindOf = (operand: number): Kind =>
      store.kinds[operand] === Kind.Range ? Kind.Interval : store.kinds[operand];
    const given = operands.map((operand) => plainValue(values[operand], kindOf(operand), false));
    const verdict = given.includes(undefined) ? undefined : holds(given);
    if (verdict === undefined || verdict === (values[node] === 1)) return;
    throw new ModelError(
      `the decomposition of ${name} is ${values[node] === 1}, but its definition is not, for ${showValues(given)}`,
    );
  }

  private setError(node: number, error: number): void {
    this.values[node] = Number(error === 0);
    this.margins[node] = error === 0 ? 1 : error;
  }

  private computeOperator(node: number, operator: Operator, operands: readonly number[]): void {
    const { store, values, margins } = this;
    const inputs = operands.map((operand) => values[operand]);
    this.pacer.add(operands.length);
    if (operator === Operator.array) values[node] = inputs;
    else if (isUserCode(operator)) this.call(node, operator, operands);
    else if (isPrimitive(operator)) this.primitive(node, operator, inputs);
    else if (operator === Operator.global) this.global(node, operands);
    else if (operator === Operator.violation) values[node] = violationOf(inputs[0], margins[operands[0]]);
    else if (isFamily(operator))
      this.setError(node, familyError(operator, inputs as Float64Array[], limitOf(store, operands[0], 0)));
    else if (operator === Operator.rearranges && allDefined(inputs)) this.setError(node, misplaced(inputs));
    else if (operator === Operator.iif && inputs[0] !== undefined) {
      const taken = operands[inputs[0] === 1 ? 1 : 2];
      values[node] = values[taken];
      margins[node] = margins[taken];
    } else if (isComparison(operator) && allDefined(inputs)) {
      const floats = operands.some((operand) => store.kinds[operand] === Kind.Float);
      const { holds, margin } = compare(operator, inputs[0] as number, inputs[1] as number, floats);
      values[node] = Number(holds);
      margins[node] = margin;
    } else this.combine(node, operator, inputs, store.kinds[node] === Kind.Bool ? operands.map((o) => margins[o]) : []);
  }

  private *computeFold(node: number): Task<void> {
    const { store, values, margins } = this;
    const operator: Operator = store.operators[node];
    const [domain, argument, result, previous, first] = store.operandsOf(node);
    const sequence = values[domain] as Sequence | undefined;
    values[node] = undefined;
    if (!sequence) return;
    const body = store.bodyOf(node);
    const terms: Value[] = [];
    const termMargins: number[] = [];
    for (let index = 0; index < sequence.length; index++) {
      values[argument] = elementAt(sequence, index);
      margins[argument] = 1;
      if (operator === Operator.recursionOver) {
        values[previous] = index === 0 ? values[first] : terms[index - 1];
        margins[previous] = 1;
      }
      for (const inner of body) {
        if (hasLambda(store.operators[inner])) yield* this.computeFold(inner);
        else this.compute(inner);
      }
      terms.push(values[result]);
      termMargins.push(margins[result]);
      if (this.pacer.due()) yield;
    }
    if (operator === Operator.sortOver) values[node] = sorted(elementsOf(sequence), terms);
    else if (operator > Operator.sortOver) values[node] = terms;
    else this.combine(node, FOLDED[operator] as Operator, terms, termMargins);
  }

  private combine(node: number, operator: Operator, inputs: readonly Value[], margins: readonly number[]): void {
    const kind = this.store.kinds[node];
    let value = allDefined(inputs) ? apply(operator, inputs) : undefined;
    if (typeof value === "number") {
      // Adding 0 turns −0 into 0.
      value = Number.isFinite(value) ? value + 0 : undefined;
      if (value !== undefined && isInteger(kind) && !Number.isSafeInteger(value)) {
        // The compiler cannot rule this out for infinite bounds, so there it only spoils one assignment.
        if (!this.store.hasInfiniteBounds)
          throw new ModelError(`${describe(this.store, node)} leaves the range of exact integers, ±(2^53 − 1)`);
        value = undefined;
      }
      if (kind === Kind.Bool) this.margins[node] = marginOf(operator, value as number, inputs, margins);
    }
    this.values[node] = value;
  }
}
