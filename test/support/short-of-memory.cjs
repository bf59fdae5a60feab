// Preloaded into a worker. Its threads cannot make a large array: that throws, or kills the process as a kernel would.
const { isMainThread } = require('node:worker_threads');

const LONGEST_ARRAY = 40_000;

if (!isMainThread) {
  globalThis.Float64Array = new Proxy(Float64Array, {
    construct(type, args) {
      if (!(args[0] > LONGEST_ARRAY)) return new type(...args);
      if (process.env.OUT_OF_MEMORY === 'kills') process.kill(process.pid, 'SIGKILL');
      throw new RangeError('Array buffer allocation failed');
    },
  });
}
