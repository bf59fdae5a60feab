import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Lookout } from './message-sampler.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The generations of the messages told of, out of `count` with one generation each. */
function toldOf(count, prepare) {
  const told = [];
  const lookout = new Lookout('job', (_, bytes) => told.push(...JSON.parse(bytes).map(({ generation }) => generation)));
  prepare(lookout);
  for (let generation = 0; generation < count; generation++) {
    lookout.see({ from: 1, to: 2, epoch: 1, generation, message: { kind: 'ask' } });
  }
  vi.runAllTimers();
  return told;
}

test('a lookout tells of messages only while it is asked to', () => {
  expect(toldOf(3, () => {})).toEqual([]);
  expect(toldOf(3, (lookout) => lookout.alert())).toEqual([0, 1, 2]);
  const askLongBefore = (lookout) => {
    lookout.alert();
    vi.advanceTimersByTime(10_000);
  };
  expect(toldOf(3, askLongBefore)).toEqual([]);
});

test('of a flood it tells a bounded sample, as much of the end as of the start', () => {
  const told = toldOf(20_000, (lookout) => lookout.alert());
  expect(new Set(told).size).toBe(200);
  expect(Math.abs(told.filter((generation) => generation < 10_000).length - 100)).toBeLessThan(25);
});
