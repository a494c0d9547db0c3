import type { Subsolver } from "../state/subsolver.js";
import type { Share } from "./shares.js";

/**
 * Subsolvers that have one share of the work between them, which goes to the first that is ready. Each is made when
 * it is first needed, as many searches end before that.
 */
export class Arm {
  private readonly made: Subsolver[] = [];

  constructor(
    readonly share: Share,
    private readonly makers: readonly (() => Subsolver)[],
  ) {}

  get exhausted(): boolean {
    return this.made.length === this.makers.length && !this.made.some((each) => each.ready);
  }

  /** Makes the first subsolver before a run, so that the run's plans do not count the time that this takes. */
  prepare(): void {
    this.made.push(this.makers[0]());
  }

  /** Call only during a run. */
  subsolver(): Subsolver | undefined {
    const { made, makers } = this;
    for (let index = 0; index < makers.length; index++) {
      if (index === made.length) {
        made.push(makers[index]());
        made[index].begin?.();
      }
      if (made[index].ready) return made[index];
    }
    return undefined;
  }

  begin(): void {
    for (const each of this.made) each.begin?.();
  }

  flush(): void {
    for (const each of this.made) each.flush?.();
  }
}
