// A pool of worker threads that run whole trials.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Cities } from '@twintour/geometry';
import type { Task, Trial } from './trial.js';

export interface Pool {
  readonly instances: readonly Cities[];
  readonly threads: number;
  /** Cancels the unfinished tasks. */
  readonly signal?: AbortSignal;
}

/** Runs the tasks that `taskAt` gives for 0 up to `count`, each on the next free thread. */
export async function runTasks(
  { instances, threads, signal }: Pool,
  count: number,
  taskAt: (index: number) => Task,
  onTrial: (trial: Trial, index: number) => void,
): Promise<void> {
  const workers = Array.from(
    { length: Math.min(threads, count) },
    () => new Worker(new URL('./trial-thread.js', import.meta.url), { workerData: instances, execArgv: [] }),
  );
  let next = 0;
  const serve = async (worker: Worker): Promise<void> => {
    // A signal of its own, because Node warns when one signal has more than ten listeners.
    const own = signal && AbortSignal.any([signal]);
    while (next < count) {
      const index = next++;
      worker.postMessage(taskAt(index));
      const [trial] = await once(worker, 'message', { signal: own });
      onTrial(trial, index);
    }
  };
  try {
    await Promise.all(workers.map(serve));
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
