import type { ParentLine, Platform, WebPort, WebWorker, WorkerEntry, WorkerLine } from "./platform.js";

/** A message to oneself, because browsers make nested timers wait 4 ms, which would halve a search's speed. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    (port1 as unknown as WebPort).onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

function lineOver<Sent, Received>(port: WebPort): ParentLine<Sent, Received> {
  const inbox: Received[] = [];
  let wake: (() => void) | undefined;
  port.onmessage = ({ data }) => {
    inbox.push(data as Received);
    wake?.();
  };
  return {
    send: (message) => port.postMessage(message),
    receive: () => inbox.shift(),
    async next() {
      if (inbox.length === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      return inbox.shift() as Received;
    },
  };
}

function spawn<Sent, Received>({ startOnWeb }: WorkerEntry): WorkerLine<Sent, Received> {
  const worker = (startOnWeb as () => WebWorker)();
  let failure: Error | undefined;
  worker.onerror = ({ message }) => {
    const cause =
      message ??
      "its script did not load; serve it and allow it under worker-src, or set threads to 1 and leave the option linear out";
    failure = new Error(`a Web Worker of the search failed: ${cause}`);
  };
  const { send, receive } = lineOver<Sent, Received>(worker);
  return {
    send,
    receive() {
      if (failure) throw failure;
      return receive();
    },
    close: () => worker.terminate(),
  };
}

export const platform: Platform = {
  // Workers need the help of a page's bundler and the leave of its policy, so they start only when asked for.
  availableThreads: () => 1,
  // A page's own clock can stand still while the computer sleeps, which a later worker's would not know.
  sharedClock: Date.now,
  pause: (milliseconds) =>
    milliseconds <= 0 && "MessageChannel" in globalThis
      ? nextTurn()
      : new Promise((resolve) => setTimeout(resolve, milliseconds)),
  block: () => {},
  workers:
    "Worker" in globalThis
      ? { needEventLoop: true, spawn, parent: () => lineOver(globalThis as unknown as WebPort) }
      : undefined,
};
