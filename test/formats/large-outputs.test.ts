// Outputs of very large problems: CSV is written in batches, and the wordy formats are refused before the solve.
import { problemOfPoints, renderResult, supportedOutputs } from '@twintour/formats';
import { expect, test } from 'vitest';
import { PLAIN_DIALECT } from '../../packages/formats/src/problem/problem.js';

test.each(['utf-8', 'utf-16le'])('a CSV of several batches has one mark and every row, in %s', async (encoding) => {
  const tour = Array.from({ length: 50_003 }, (_, city) => `é${city}`);
  const read = problemOfPoints(tour.map((id, x) => ({ id, x, y: 0 })));
  const problem = { ...read, source: { ...read.source, dialect: { ...PLAIN_DIALECT, encoding, byteOrderMark: true } } };
  const bytes = await renderResult('csv', problem, { tour, closed: false, length: 50_002, unit: null });
  const ids = Buffer.from(bytes)
    .toString(encoding)
    .split(PLAIN_DIALECT.lineEnd)
    .map((line) => line.split(',')[0]);
  expect(ids.join()).toBe(['\uFEFFid', ...tour, ''].join());
});

test('above two million cities only the compact formats are offered', async () => {
  const small = problemOfPoints([[0, 0]]);
  const problem = { ...small, cities: { ...small.cities, count: 2_000_001 } };
  expect(supportedOutputs(problem)).toEqual(['tour', 'csv', 'json']);
  await expect(renderResult('svg', problem, {})).rejects.toThrow('too large for .svg. Write .csv');
});
