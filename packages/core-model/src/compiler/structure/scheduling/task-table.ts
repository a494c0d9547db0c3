import type { FoundMode } from "./modes.js";
import type { TaskEvaluator } from "./task-evaluator.js";

/** The tasks in the order in which they were found, in the columns of `Scheduling`. */
export class TaskTable {
  /** By task. */
  readonly modeStart = [0];
  readonly tails: number[] = [];
  /** By mode. */
  readonly duration: number[] = [];
  readonly release: number[] = [];
  readonly latest: number[] = [];
  readonly absent: number[] = [];
  readonly useStart = [0];
  readonly writeStart = [0];
  /** By use. */
  readonly resources: number[] = [];
  readonly places: number[] = [];
  readonly amounts: number[] = [];
  /** By write, with NaN for a start. */
  readonly keys: number[] = [];
  readonly values: number[] = [];
  /** By precedence, of which two tasks may have several. */
  readonly earlier: number[] = [];
  readonly later: number[] = [];
  readonly lags: number[] = [];

  addTask(modes: readonly FoundMode[]): void {
    for (const { duration, release, latest, absent, uses, settings, starts } of modes) {
      this.duration.push(duration);
      this.release.push(release);
      this.latest.push(latest);
      this.absent.push(Number(absent));
      for (const { resource, place, amount } of uses) {
        this.resources.push(resource);
        this.places.push(place);
        this.amounts.push(amount);
      }
      this.useStart.push(this.resources.length);
      for (const [key, value] of settings) this.addWrite(key, value);
      for (const key of starts) this.addWrite(key, Number.NaN);
      this.writeStart.push(this.keys.length);
    }
    this.modeStart.push(this.duration.length);
    this.tails.push(-Infinity);
  }

  addPrecedence(earlier: number, later: number, lag: number): void {
    this.earlier.push(earlier);
    this.later.push(later);
    this.lags.push(lag);
  }

  /** The modes in which a task is done. */
  presentModesOf(task: number): number[] {
    const modes: number[] = [];
    for (let mode = this.modeStart[task]; mode < this.modeStart[task + 1]; mode++)
      if (!this.absent[mode]) modes.push(mode);
    return modes;
  }

  /** Sets the decisions of a task in an evaluator to a mode and a start. */
  put(evaluator: TaskEvaluator, mode: number, time: number): void {
    for (let at = this.writeStart[mode]; at < this.writeStart[mode + 1]; at++)
      evaluator.settings.set(this.keys[at], Number.isNaN(this.values[at]) ? time : this.values[at]);
  }

  private addWrite(key: number, value: number): void {
    this.keys.push(key);
    this.values.push(value);
  }
}
