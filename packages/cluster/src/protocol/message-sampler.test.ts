import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MessageSampler } from './message-sampler.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Records `count` messages, each of its own generation, and returns the generations that were sampled. */
function sampledOf(count, prepare) {
  const sampled = [];
  const sampler = new MessageSampler('job', (_, bytes) =>
    sampled.push(...JSON.parse(bytes).map(({ generation }) => generation)),
  );
  prepare(sampler);
  for (let generation = 0; generation < count; generation++) {
    sampler.record({ from: 1, to: 2, epoch: 1, generation, message: { kind: 'ask' } });
  }
  vi.runAllTimers();
  return sampled;
}

test('messages are sampled only at the start and while sampling is requested', () => {
  expect(sampledOf(3, () => {})).toEqual([0, 1, 2]);
  const askLater = (sampler) => {
    vi.advanceTimersByTime(10_000);
    sampler.enableSampling();
  };
  expect(sampledOf(3, askLater)).toEqual([0, 1, 2]);
  const askLongBefore = (sampler) => {
    sampler.enableSampling();
    vi.advanceTimersByTime(10_000);
  };
  expect(sampledOf(3, askLongBefore)).toEqual([]);
});

test('a flood of messages gives a bounded, uniform sample', () => {
  const sampled = sampledOf(20_000, (sampler) => sampler.enableSampling());
  expect(new Set(sampled).size).toBe(200);
  expect(Math.abs(sampled.filter((generation) => generation < 10_000).length - 100)).toBeLessThan(25);
});
