import { generateCities } from '@twintour/geometry';
import { expect, it } from 'vitest';
import { jobOf } from '../index.js';
import { strategyOf } from './strategy.js';

const problem = { name: 'any', ids: null, cities: generateCities(20, 'uniform', 1) };

it.each([
  [10_000, {}, 'population'],
  [10_000, { timeLimit: 1 }, 'regionsFirst'],
  [30_000, {}, 'regions'],
  [30_000, { actors: 50 }, 'population'],
  [30_000, { timeLimit: 1 }, 'population'],
  [30_000, { timeLimit: 2 }, 'regions'],
  [1_000_000, { timeLimit: 2 }, 'regions'],
])('solves %i nodes with %j by %s', (size, options, strategy) => {
  expect(strategyOf(jobOf(problem, options, 1).settings, { size, matrix: null })).toBe(strategy);
});
