/**
 * One way of searching, as in CP-SAT (Perron, Didier and Gay 2023). It reads and offers solutions and bounds through
 * `SharedState`, and knows nothing else of the others. Its class says whether it `suits` a program.
 */
export interface Subsolver {
  /** False while it has nothing to do. */
  readonly ready: boolean;
  /** Hears that a run starts, or is under way as it is made. */
  begin?(): void;
  /** Searches for about this much work, or less, and gives the work done. It leaves no move pending. */
  step(work: number): number;
  /** At the end of a run: offers what it has been holding back. */
  flush?(): void;
}
