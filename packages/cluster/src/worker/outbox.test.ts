import { expect, test } from 'vitest';
import { Outbox } from './outbox.js';

test('messages are held briefly while more will come, and keep their order', () => {
  const outbox = new Outbox();
  expect(outbox.add(['a'], true, 0)).toEqual(['a']);
  expect(outbox.add(['b'], true, 1)).toEqual([]);
  expect(outbox.add(['c'], false, 2)).toEqual(['b', 'c']);
  expect(outbox.add(['d'], true, 3)).toEqual([]);
  expect(outbox.add(['e'], true, 1000)).toEqual(['d', 'e']);
});
