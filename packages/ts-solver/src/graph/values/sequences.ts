import { type Host, Op, Request } from "@scree/core-model/backend";
import type { Operators } from "./operators.js";

// The operators that read or write whole sequences. They write cells directly, without the trail.

/** About what a call of users' code takes. */
export const CALL_WORK = 150;
/** An order is sorted by insertion while that takes fewer steps than this for each element. */
const MOST_SHIFTS = 8;

/** A sequence's count, or 0 if it is undefined. */
export const lengthOf = (count: number): number => count | 0;

/** The second argument of a scan's lambda at an index. */
export function previousOf({ program, trail, cells }: Operators, node: number, index: number): number {
  if (index > 0) return trail.values[cells[node] + index - 1];
  // The last operand of a recursive scan is the value that it starts from. Any other ignores its second argument.
  return trail.values[program.nodes.operands[program.nodes.operandStart[node + 1] - 1]];
}

export function scan(operators: Operators, node: number): number {
  const { program, trail, cells } = operators;
  const { lambda, to } = program.folds[program.nodes.parameter[node]];
  const count = trail.values[to];
  for (let index = 0; index < count; index++)
    trail.values[cells[node] + index] = operators.run(lambda, index, previousOf(operators, node, index));
  return count;
}

/**
 * The indexes of a sequence in the stable order of its elements. It sorts by insertion from the order that the cells
 * hold, which a move seldom disturbs much.
 */
export function order(operators: Operators, node: number): number {
  const { program, cells } = operators;
  const { values } = operators.trail;
  const source = program.nodes.operands[program.nodes.operandStart[node]];
  const keys = cells[source];
  const first = cells[node];
  const count = lengthOf(values[source]);
  operators.work += 4 * count;
  for (let index = 0; index < count; index++) if (Number.isNaN(values[keys + index])) return Number.NaN;
  let end = first;
  for (let at = first, stop = first + lengthOf(values[node]); at < stop; at++)
    if (values[at] < count) values[end++] = values[at];
  for (; end < first + count; end++) values[end] = end - first;
  let shifts = 0;
  for (let next = first + 1; next < end && shifts <= MOST_SHIFTS * count; next++) {
    const index = values[next];
    const key = values[keys + index];
    let at = next;
    for (; at > first; at--, shifts++) {
      const other = values[keys + values[at - 1]];
      if (other < key || (other === key && values[at - 1] < index)) break;
      values[at] = values[at - 1];
    }
    values[at] = index;
  }
  operators.work += 2 * shifts;
  if (shifts > MOST_SHIFTS * count)
    values.subarray(first, end).sort((a, b) => values[keys + a] - values[keys + b] || a - b);
  return values[source];
}

export function callHost(operators: Operators, node: number): number {
  const { op, operands, operandStart, capacity, parameter } = operators.program.nodes;
  const { values } = operators.trail;
  const { buffer, respond } = operators.host as Host;
  let length = 0;
  for (let at = operandStart[node]; at < operandStart[node + 1]; at++) {
    const operand = operands[at];
    buffer[length++] = values[operand];
    const list = op[operand] === Op.Collection ? operators.collectionOf(operand) : undefined;
    for (let i = 0; capacity[operand] > 0 && i < values[operand]; i++)
      buffer[length++] = list ? list.at(i) : values[operators.cells[operand] + i];
  }
  operators.work += CALL_WORK + 4 * length;
  const result = respond(Request.Call, parameter[node], length);
  for (let i = 0; op[node] === Op.CallArray && i < result; i++) values[operators.cells[node] + i] = buffer[i];
  return result;
}
