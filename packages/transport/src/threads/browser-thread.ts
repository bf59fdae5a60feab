// The entry point of a solver thread in a browser: a Web Worker.
import { createJobServer } from './job-server.js';
import type { ThreadCommand, ThreadEvent } from './thread-messages.js';

declare const self: {
  postMessage(event: ThreadEvent): void;
  onmessage: (event: { data: ThreadCommand }) => void;
};

/** A browser does not tell how much memory a worker may use. WebAssembly can address this much. */
const MEMORY_BYTES = 2 ** 32;

installImmediates();
const handle = createJobServer({ memoryBytes: MEMORY_BYTES }, (event) => self.postMessage(event));
self.onmessage = ({ data }) => handle(data);

/** The drivers yield with `setImmediate`. A message to ourselves does the same, where `setTimeout` would wait 4 ms. */
function installImmediates(): void {
  const { port1, port2 } = new MessageChannel();
  const callbacks = new Map<number, () => void>();
  let lastId = 0;
  port1.addEventListener('message', (event) => {
    const id: number = (event as MessageEvent).data;
    const callback = callbacks.get(id);
    callbacks.delete(id);
    callback?.();
  });
  port1.start();
  Object.assign(self, {
    setImmediate(callback: () => void): number {
      callbacks.set(++lastId, callback);
      port2.postMessage(lastId);
      return lastId;
    },
    clearImmediate: (id: number) => callbacks.delete(id),
  });
}
