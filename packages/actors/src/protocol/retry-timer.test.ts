import { expect, it } from 'vitest';
import { RetryTimer } from './retry-timer.js';

it('waits longer after each repeat, up to a limit', () => {
  const timer = new RetryTimer(100);
  timer.asked(0);
  const waits = Array.from({ length: 8 }, () => {
    const wait = timer.dueAtMs;
    timer.repeated(0);
    return wait;
  });
  expect(waits.slice(0, 3)).toEqual([100, 150, 225]);
  expect(waits.slice(-2)).toEqual([800, 800]);
});

it('learns how long an answer takes, but not from a message that it repeated', () => {
  const timer = new RetryTimer(100);
  timer.asked(0);
  timer.heard(90);
  timer.asked(1000);
  expect(timer.dueAtMs).toBe(1270);
  timer.repeated(1270);
  timer.heard(1500);
  timer.asked(2000);
  expect(timer.dueAtMs).toBe(2270);
});
