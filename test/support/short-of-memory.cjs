// Preloaded into a worker. Its threads cannot make a large array: that throws, or kills the process as a kernel would.
const { isMainThread } = require('node:worker_threads');

const MAX_ARRAY_LENGTH = 40_000;

if (!isMainThread) {
  globalThis.Float64Array = new Proxy(Float64Array, {
    construct(type, args) {
      if (!(args[0] > MAX_ARRAY_LENGTH)) return new type(...args);
      if (process.env.OUT_OF_MEMORY === 'kills') process.kill(process.pid, 'SIGKILL');
      throw new RangeError('Array buffer allocation failed');
    },
  });
}
