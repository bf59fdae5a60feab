// Turns the WebAssembly trap for lack of memory into an error with a clear message.
import type { KernelExports } from './compiled.js';

type Kernel = (...args: unknown[]) => unknown;

/** The kernels' allocator can only trap, so this recognises it by the stack. */
export function explainingTraps(exports: KernelExports): KernelExports {
  const entries = Object.entries(exports).map(([name, item]) => [name, name === 'memory' ? item : explaining(item)]);
  return Object.fromEntries(entries);
}

function explaining(kernel: Kernel): Kernel {
  return (...args) => {
    try {
      return kernel(...args);
    } catch (cause) {
      if (!(cause instanceof Error) || !cause.stack?.includes('~lib/rt/')) throw cause;
      throw new RangeError('There is not enough memory for this problem and these actors.', { cause });
    }
  };
}
