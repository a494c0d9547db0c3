/**
 * Long work that pauses often, so that its driver can serve the event loop or give up at a deadline.
 * A yielded number is how many milliseconds the task has nothing to do.
 */
export type Task<T> = Generator<number | undefined, T, void>;

/** Runs a task to its end without pausing. */
export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/**
 * Tells a task when it has done enough work to pause: tens of microseconds, or some milliseconds while its code is
 * cold.
 */
export class Pacer {
  private work = 0;

  add(work: number): void {
    this.work += work;
  }

  due(work = 1): boolean {
    this.work += work;
    if (this.work < 256) return false;
    this.work = 0;
    return true;
  }
}

/** Runs a task until it ends, or gives nothing once `shouldStop` says so. */
export function* until<T>(task: Task<T>, shouldStop: () => boolean): Task<T | undefined> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (shouldStop()) return undefined;
    yield step.value;
  }
}
