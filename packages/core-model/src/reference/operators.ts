import { Operator } from "../model/operators.js";
import { CompensatedSum } from "../support/compensated-sum.js";
import { cos, exp, log, pow, sin, tan } from "../support/elementary/index.js";
import { applyToSequences } from "./sequences.js";
import { allDefined, elementsOf, type Sequence, type Value } from "./values.js";

function total(terms: readonly number[]): number {
  const sum = new CompensatedSum();
  for (const term of terms) sum.add(term);
  return sum.total;
}

const least = (terms: readonly number[]): number => terms.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (terms: readonly number[]): number => terms.reduce((a, b) => Math.max(a, b), -Infinity);

function scalar(left: Sequence, right: Sequence): Value {
  const [a, b] = [elementsOf(left), elementsOf(right)];
  if (a.length !== b.length || !allDefined(a) || !allDefined(b)) return undefined;
  return total(a.map((factor, i) => (factor as number) * (b[i] as number)));
}

function piecewise(xs: Float64Array, ys: Float64Array, x: number): Value {
  const left = xs.findLastIndex((each) => each <= x);
  if (left < 0 || x > xs[xs.length - 1]) return undefined;
  if (x === xs[left]) return ys[left];
  return ys[left] + (x - xs[left]) * ((ys[left + 1] - ys[left]) / (xs[left + 1] - xs[left]));
}

/** What an operator gives for operands that are all defined. A result that is not finite counts as undefined. */
export function apply(operator: Operator, operands: readonly Value[]): Value {
  const numbers = operands as readonly number[];
  const a = numbers[0];
  const b = numbers[1];
  const sequence = operands[0] as Sequence;
  switch (operator) {
    case Operator.sum:
      return total(numbers);
    case Operator.sub:
      return a - b;
    case Operator.prod:
      return numbers.reduce((product, factor) => product * factor, 1);
    case Operator.div:
      return a / b;
    case Operator.intDiv:
      return (a - (a % b)) / b;
    case Operator.mod:
      return a % b;
    case Operator.min:
      return least(numbers);
    case Operator.max:
      return greatest(numbers);
    case Operator.abs:
      return Math.abs(a);
    case Operator.scalar:
      return scalar(sequence, operands[1] as Sequence);
    case Operator.dist:
      return Math.abs(a - b);
    case Operator.round:
      return Math.sign(a) * Math.round(Math.abs(a));
    case Operator.ceil:
      return Math.ceil(a);
    case Operator.floor:
      return Math.floor(a);
    case Operator.sqrt:
      return Math.sqrt(a);
    case Operator.log:
      return log(a);
    case Operator.exp:
      return exp(a);
    case Operator.cos:
      return cos(a);
    case Operator.sin:
      return sin(a);
    case Operator.tan:
      return tan(a);
    case Operator.pow:
      return pow(a, b);
    case Operator.piecewise:
      return piecewise(sequence as Float64Array, operands[1] as Float64Array, numbers[2]);
    case Operator.implies:
      return Number(a <= b);
    case Operator.not:
      return 1 - a;
    case Operator.and:
      return Number(!numbers.includes(0));
    case Operator.or:
      return Number(numbers.includes(1));
    case Operator.xor:
      return total(numbers) % 2;
    default:
      return applyToSequences(operator, operands);
  }
}

/** How far a logical operator is from the opposite of `truth`, given the same for its operands. */
export function marginOf(
  operator: Operator,
  truth: number,
  truths: readonly Value[],
  margins: readonly number[],
): number {
  if (operator === Operator.not) return margins[0];
  if (operator === Operator.implies)
    return marginOf(Operator.or, truth, [1 - (truths[0] as number), truths[1]], margins);
  if (operator !== Operator.and && operator !== Operator.or) return 1;
  // A false `and` needs all its false operands to turn; a true one needs any one to. `or` is the mirror image.
  const allMustTurn = (operator === Operator.or) === (truth === 1);
  if (allMustTurn) return total(margins.filter((_, i) => truths[i] === truth));
  return margins.length === 0 ? 1 : least(margins);
}

/** The operator that a fold applies to its lambda's results. */
export const FOLDED: Partial<Record<Operator, Operator>> = {
  [Operator.sumOver]: Operator.sum,
  [Operator.prodOver]: Operator.prod,
  [Operator.minOver]: Operator.min,
  [Operator.maxOver]: Operator.max,
  [Operator.andOver]: Operator.and,
  [Operator.orOver]: Operator.or,
  [Operator.xorOver]: Operator.xor,
};
