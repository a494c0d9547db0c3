/**
 * A kind of move. It changes decisions in the graph, and leaves it to its caller to evaluate them and to commit or roll
 * back. Every move keeps each variable in its domain, each count within its bounds, and groups and families intact.
 */
export interface Move {
  /** Whether it is part of the way through some work, which the next call should go on with. */
  readonly busy?: boolean;
  /** Describes one change to the graph. False if it found none to make, and left the graph untouched. */
  propose(): boolean;
  /** Hears whether its last proposal was taken. */
  settle?(taken: boolean): void;
  /** The least share of the time that it should get, if its success understates its worth. */
  readonly leastShare?: number | undefined;
}
