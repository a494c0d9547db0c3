/** How searches that share out one problem talk to each other. */
export class Mailbox {
  outbox: Float64Array | undefined = undefined;
  readonly inbox: Float64Array[] = [];
  /** Whether the search can do nothing until notes come. */
  waiting = false;
  /** This search's place among those that pass notes. */
  readonly index: number;

  /** Its place among all searches of a solve, on any machine; and how many pass notes to each other. */
  constructor(
    readonly rank = 0,
    readonly count = 1,
  ) {
    this.index = rank % count;
  }
}
