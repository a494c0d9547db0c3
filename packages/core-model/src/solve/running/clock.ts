/** The time since a call began. */
export class Clock {
  private readonly began = performance.now();

  get elapsed(): number {
    return performance.now() - this.began;
  }
}
