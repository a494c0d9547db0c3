/** How searches that share out one problem talk to each other. The pool carries the messages between their slices. */
export class Mailbox {
  outbox: Float64Array | undefined = undefined;
  readonly inbox: Float64Array[] = [];
  /** Whether a subsolver reads the inbox. Otherwise messages are dropped, so that they do not pile up. */
  open = false;
  /** Whether the search can do nothing until messages come. */
  waiting = false;
  /** This search's place among those that pass messages. */
  readonly index: number;

  /** Its place among all searches of a solve, on any machine; and how many pass messages to each other. */
  constructor(
    readonly rank = 0,
    readonly count = 1,
  ) {
    this.index = rank % count;
  }

  deliver(message: Float64Array): void {
    if (this.open) this.inbox.push(message);
  }

  /** Empties the outbox. */
  collect(): Float64Array | undefined {
    const message = this.outbox;
    this.outbox = undefined;
    return message;
  }
}
