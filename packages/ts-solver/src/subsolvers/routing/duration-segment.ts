/** What is left of an excess once rounding errors are forgiven. */
export const over = (excess: number): number => (excess > 5e-10 ? excess : 0);

/**
 * The times of some stops in a row, in a form that joins in constant time. A vehicle that is late
 * travels back in time, and that warp is its error (Vidal, Crainic, Gendreau and Prins 2013).
 */
export class DurationSegment {
  /** The least time from the first start of service to the last. */
  span = 0.5;
  warp = 0.5;
  /** When the first service may start for that span and warp. */
  earliest = -Infinity;
  latest = Infinity;

  /** The earliest start of the last service. */
  get end(): number {
    return this.earliest + this.span - this.warp;
  }

  /** Becomes one stop with this window. */
  start(ready: number, due: number): void {
    this.span = 0;
    this.warp = ready > due ? ready - due : 0;
    this.earliest = Math.min(ready, due);
    this.latest = due;
  }

  copy(other: DurationSegment): void {
    this.span = other.span;
    this.warp = other.warp;
    this.earliest = other.earliest;
    this.latest = other.latest;
  }

  /** Becomes one stretch followed, this much later at the least, by another. Either may be itself. */
  join(first: DurationSegment, gap: number, next: DurationSegment): void {
    const { span, warp, earliest, latest } = first;
    const delay = span - warp + gap;
    const opens = next.earliest - delay;
    const closes = next.latest - delay;
    const wait = opens > latest ? opens - latest : 0;
    const late = earliest > closes ? earliest - closes : 0;
    this.span = span + next.span + gap + wait;
    this.warp = warp + next.warp + late;
    this.earliest = Math.max(opens, earliest) - wait;
    this.latest = Math.min(closes, latest) + late;
  }
}
