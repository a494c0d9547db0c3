/** Milliseconds without a sign of life after which a caller gives up on its islands, and they on their caller. */
export const SILENCE_TIMEOUT = 20_000;

/** Waits for some work, but no longer than that. The work may go on, and a later failure is dropped. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** A sleep that can be cut short, for a loop that polls. */
export class InterruptibleSleep {
  private wake: (() => void) | undefined;

  async sleep(milliseconds: number): Promise<void> {
    await within(
      milliseconds,
      new Promise<void>((resolve) => {
        this.wake = resolve;
      }),
    );
  }

  interrupt(): void {
    this.wake?.();
  }
}
