import { DOUBLE_ZERO } from "../../util/numbers.js";

/** What a score keeps of its worth at each conflict. Lower values follow recent conflicts more closely. */
const DECAY = 0.95;
/** At this increment all scores are scaled down, well before they could overflow. */
const GREATEST_INCREMENT = 1e100;

/**
 * VSIDS (Moskewicz et al. 2001): a score for each variable that rises when it takes part in a conflict and fades with
 * later ones, and a heap of the variables by score. Scores fade by a growing increment, so a conflict touches only its
 * own variables.
 */
export class Activity {
  readonly scores: Float64Array;
  /** By variable: the value at which a conflict last split it. */
  readonly pivots: Float64Array;
  /** By variable: what a conflict adds to its score. */
  readonly weights: Float64Array;
  size = 0;

  private readonly heap: Int32Array;
  private readonly places: Int32Array;
  private increment = DOUBLE_ZERO;

  constructor(count: number) {
    this.scores = new Float64Array(count);
    this.pivots = new Float64Array(count).fill(-Infinity);
    this.weights = new Float64Array(count);
    this.heap = new Int32Array(count);
    this.places = new Int32Array(count).fill(-1);
    this.increment = 1;
  }

  get top(): number {
    return this.heap[0];
  }

  insert(variable: number): void {
    if (this.places[variable] < 0) this.raise(variable, this.size++);
  }

  pop(): void {
    const { heap, scores } = this;
    const size = --this.size;
    const variable = heap[size];
    this.places[heap[0]] = -1;
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[variable]) break;
      this.put(heap[child], place);
      place = child;
    }
    if (size > 0) this.put(variable, place);
  }

  bump(side: number, bound: number): void {
    const variable = side >> 1;
    this.pivots[variable] = (side & 1) === 0 ? bound : 1 - bound;
    this.scores[variable] += this.increment * this.weights[variable];
    if (this.places[variable] >= 0) this.raise(variable, this.places[variable]);
  }

  decay(): void {
    const { scores } = this;
    this.increment /= DECAY;
    if (this.increment < GREATEST_INCREMENT) return;
    for (let variable = 0; variable < scores.length; variable++) scores[variable] /= this.increment;
    this.increment = 1;
  }

  /** A score in units of what a conflict adds now. */
  recent(variable: number): number {
    return this.scores[variable] / this.increment;
  }

  private put(variable: number, place: number): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }

  private raise(variable: number, from: number): void {
    const { heap, scores } = this;
    let place = from;
    for (; place > 0 && scores[heap[(place - 1) >> 1]] < scores[variable]; place = (place - 1) >> 1)
      this.put(heap[(place - 1) >> 1], place);
    this.put(variable, place);
  }
}
