import { afterEach, expect, test, vi } from 'vitest';
import { ThreadPool } from './thread-pool.js';

afterEach(() => vi.useRealTimers());

function poolOf(limits) {
  const threads = [];
  const pool = new ThreadPool((listener) => {
    const thread = {
      listener,
      commands: [],
      post: (command) => thread.commands.push(command),
      keepAlive: (isKept) => Object.assign(thread, { isKept }),
      terminate: () => Object.assign(thread, { isEnded: true }),
    };
    threads.push(thread);
    return thread;
  }, limits);
  return { pool, threads, live: () => threads.filter(({ isEnded }) => !isEnded).length };
}

test('reuses an idle thread, which keeps no process alive and ends after a while', () => {
  vi.useFakeTimers();
  const { pool, threads, live } = poolOf({ maxThreads: 4, idleMs: 100 });
  for (let job = 0; job < 3; job++) {
    const [lease] = pool.lease(1, () => {});
    vi.advanceTimersByTime(1000);
    expect([threads.length, live(), threads[0].isKept]).toEqual([1, 1, true]);
    lease.release();
    expect(threads[0].isKept).toBe(false);
    vi.advanceTimersByTime(99);
  }
  vi.advanceTimersByTime(1);
  expect(live()).toBe(0);
});

test('spreads jobs evenly over a full pool, and grows only while a job asks for more', () => {
  const { pool, threads, live } = poolOf({ maxThreads: 2, idleMs: 100 });
  for (let job = 0; job < 10; job++) pool.lease(1, () => {})[0].post({ kind: 'flush' });
  expect(threads.map(({ commands }) => commands.length)).toEqual([5, 5]);
  const leases = pool.lease(5, () => {});
  expect(live()).toBe(5);
  for (const lease of leases) lease.release();
  expect(live()).toBe(2);
});

test('a thread that dies fails its own jobs alone, and is replaced', () => {
  const { pool, threads, live } = poolOf({ maxThreads: 2, idleMs: 0 });
  const events = [[], []];
  for (const heard of events) pool.lease(1, (event) => heard.push(event));
  threads[0].listener.onError(new Error('out of memory'));
  const failure = { kind: 'failure', error: { code: 'INTERNAL', message: 'A thread failed: out of memory' } };
  expect(events).toMatchObject([[failure], []]);
  pool.lease(1, () => {});
  expect([threads.length, live()]).toEqual([3, 2]);
});
