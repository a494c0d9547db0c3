// The times of some stops in a row, in four numbers from which two segments join in constant time (Vidal, Crainic,
// Gendreau and Prins 2013). A vehicle that would be late travels back in time to the end of the window, and the sum of
// that time warp is its error. Joining is associative, so a route has the same numbers however it is put together.

/** An excess, or 0 if it is negative or no more than a rounding error. */
export const over = (excess: number): number => (excess > 5e-10 ? excess : 0);

export class DurationSegment {
  /** The least time from the first start of service to the last. */
  duration = 0.5;
  warp = 0.5;
  /** Between these times the first service can start with that least duration and warp. */
  earliest = -Infinity;
  latest = Infinity;

  /** The earliest start of the last service. */
  get end(): number {
    return this.earliest + this.duration - this.warp;
  }

  /** Becomes one stop with this window. */
  start(ready: number, due: number): void {
    this.duration = 0;
    this.warp = ready > due ? ready - due : 0;
    this.earliest = Math.min(ready, due);
    this.latest = due;
  }

  copy(other: DurationSegment): void {
    this.duration = other.duration;
    this.warp = other.warp;
    this.earliest = other.earliest;
    this.latest = other.latest;
  }

  /** Becomes `first` followed by `next`, with at least `gap` between their services. Either may be this segment. */
  join(first: DurationSegment, gap: number, next: DurationSegment): void {
    const { duration, warp, earliest, latest } = first;
    const delay = duration - warp + gap;
    const opens = next.earliest - delay;
    const closes = next.latest - delay;
    const wait = opens > latest ? opens - latest : 0;
    const late = earliest > closes ? earliest - closes : 0;
    this.duration = duration + next.duration + gap + wait;
    this.warp = warp + next.warp + late;
    this.earliest = Math.max(opens, earliest) - wait;
    this.latest = Math.min(closes, latest) + late;
  }
}
