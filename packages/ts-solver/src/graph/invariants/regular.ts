import type { Automaton } from "@scree/core-model/backend";
import type { Operators } from "../values/operators.js";
import type { Invariant, InvariantContext, WantedChange } from "./invariant.js";

/**
 * How many values must change for an automaton to accept a word (van Hoeve, Pesant and Rousseau 2006). A dynamic
 * program keeps a row for each prefix of the word, with the fewest changes that reach each state.
 *
 * Each row is stored less its least entry. A few positions after a change the rows are then mostly the same as before,
 * and the update stops there.
 */
export class RegularInvariant implements Invariant {
  readonly changed = undefined;
  private readonly operators: Operators;
  private readonly automaton: Automaton;
  private readonly inputs: Int32Array;
  /**
   * Cells: for each prefix, its row and then the least entry that was taken off it. After those, the total of what was
   * taken off, and the count of undefined values.
   */
  private readonly rowCells: number;
  private readonly totalCell: number;
  private readonly row: Float64Array;
  private first = 0;
  private last = -1;
  private newUndefined = 0;

  constructor({ operators }: InvariantContext, node: number) {
    const { operands, operandStart, parameter } = operators.program.nodes;
    this.operators = operators;
    this.automaton = operators.program.automata[parameter[node]];
    this.inputs = operands.subarray(operandStart[node], operandStart[node + 1]);
    this.row = new Float64Array(this.automaton.stateCount + 1);
    this.rowCells = operators.trail.allocate(this.row.length * (this.inputs.length + 1));
    this.totalCell = operators.trail.allocate(2);
  }

  reset(): number {
    const { inputs } = this;
    const { values } = this.operators.trail;
    values.fill(0, this.rowCells, this.totalCell + 2);
    values.fill(Infinity, this.rowCells + 1, this.rowCells + this.automaton.stateCount);
    for (let input = 0; input < inputs.length; input++) this.notify(input, 0, values[inputs[input]]);
    return this.update();
  }

  notify(input: number, old: number, value: number): void {
    this.first = Math.min(this.first, input);
    this.last = Math.max(this.last, input);
    this.newUndefined += Number(Number.isNaN(value)) - Number(Number.isNaN(old));
  }

  update(): number {
    const { inputs, totalCell } = this;
    const { trail } = this.operators;
    for (let position = this.first; position < inputs.length && (this.advance(position) || position < this.last); )
      position++;
    if (this.newUndefined !== 0) trail.set(totalCell + 1, trail.values[totalCell + 1] + this.newUndefined);
    this.first = inputs.length;
    this.last = -1;
    this.newUndefined = 0;
    if (trail.values[totalCell + 1] > 0) return Number.NaN;
    const end = this.bestEnd();
    return Math.min(inputs.length + 1, end < 0 ? Infinity : trail.values[totalCell] + this.costAt(inputs.length, end));
  }

  /** One of the changes along a cheapest way to an accepting state. */
  project(change: WantedChange): number {
    const { inputs } = this;
    const { from, symbols, to, stateCount } = this.automaton;
    const { values } = this.operators.trail;
    const { random } = change;
    let chosen = -1;
    for (
      let position = inputs.length - 1, state = this.bestEnd(), changes = 0;
      position >= 0 && state >= 0;
      position--
    ) {
      const value = values[inputs[position]];
      const cost = this.costAt(position + 1, state) + this.costAt(position + 1, stateCount);
      let transition = random.below(from.length);
      while (
        to[transition] !== state ||
        this.costAt(position, from[transition]) + (symbols[transition] === value ? 0 : 1) !== cost
      )
        transition = transition + 1 === from.length ? 0 : transition + 1;
      state = from[transition];
      if (symbols[transition] === value || random.below(++changes) > 0) continue;
      chosen = position;
      change.wanted = symbols[transition] - value;
    }
    this.operators.work += inputs.length * from.length;
    return chosen;
  }

  private costAt(length: number, state: number): number {
    return this.operators.trail.values[this.rowCells + length * this.row.length + state];
  }

  /** −1 if no accepting state can be reached. */
  private bestEnd(): number {
    const { accepting } = this.automaton;
    let best = -1;
    for (let i = 0, least = Infinity; i < accepting.length; i++) {
      const cost = this.costAt(this.inputs.length, accepting[i]);
      if (cost >= least) continue;
      least = cost;
      best = accepting[i];
    }
    return best;
  }

  /** Works out the row after a position. True if it has changed. */
  private advance(position: number): boolean {
    const { row, operators } = this;
    const { from, symbols, to, stateCount } = this.automaton;
    const { trail } = operators;
    const { values } = trail;
    const before = this.rowCells + position * row.length;
    const after = before + row.length;
    const value = values[this.inputs[position]];
    let least = Infinity;
    for (let each = 0; each < stateCount; each++) row[each] = Infinity;
    for (let transition = 0; transition < from.length; transition++) {
      const cost = values[before + from[transition]] + (symbols[transition] === value ? 0 : 1);
      if (cost < row[to[transition]]) row[to[transition]] = cost;
      if (cost < least) least = cost;
    }
    if (least === Infinity) least = 0;
    let differs = false;
    for (let each = 0; each < stateCount; each++) {
      if (row[each] - least === values[after + each]) continue;
      trail.set(after + each, row[each] - least);
      differs = true;
    }
    if (least !== values[after + stateCount]) {
      trail.set(this.totalCell, values[this.totalCell] + least - values[after + stateCount]);
      trail.set(after + stateCount, least);
    }
    operators.work += 2 * (from.length + stateCount);
    return differs;
  }
}
