import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Coordinator, jobOf, runInline, setUp } from '@twintour/actors';
import { citiesOfMatrix, generateCities } from '@twintour/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { summaryOf } from '../packages/twintour/src/cli/text.js';
import { scratchFolder, twintour, twintourJson } from './support/command.js';
import { anyMatrix, anyPoints } from './support/problems.js';

const UNIFORM = generateCities(200, 'uniform', 1);
const POINTS = Array.from(UNIFORM.x, (x, city) => [x, UNIFORM.y[city]]);
const job = (cities, options) => jobOf({ name: 'test', cities, ids: null }, options, 1);
const resources = (elapsedMs = () => 0) => ({ threads: 1, memoryBytes: Infinity, elapsedMs, shouldStop: () => false });

describe('set-up', () => {
  it.each([
    [{}, false],
    [{ bound: true }, true],
    [{ epsilon: 0.1 }, true],
    [{ epsilon: 0.1, optimum: 1e7 }, false],
  ])('with %j has a bound: %s', (options, expected) => {
    expect(setUp(job(UNIFORM, options), resources()).lowerBound !== null).toBe(expected);
  });

  it('leaves most of a time limit to the search, and a checkpoint keeps the bound that it got', () => {
    const limited = job(UNIFORM, { bound: true, timeLimit: 1 });
    let nowMs = 0;
    const setup = setUp(
      limited,
      resources(() => nowMs++),
    );
    const unhurried = setUp(job(UNIFORM, { bound: true }), resources()).lowerBound;
    expect(nowMs).toBeLessThan(330);
    expect(setup.lowerBound).toBeLessThan(unhurried);
    expect(setup.lowerBound).toBeGreaterThan(0.99 * unhurried);

    const { checkpoint } = new Coordinator(setup, { retryMs: Infinity });
    expect(setUp(limited, resources(), checkpoint).lowerBound).toBe(setup.lowerBound);
    expect(setUp(limited, resources(), { ...checkpoint, lowerBound: null }).lowerBound).toBeNull();
  });
});

describe('epsilon', () => {
  it('stops a run early, within that much of the bound', () => {
    const [whole, early] = [{ bound: true }, { epsilon: 0.03 }].map((options) => runInline(job(UNIFORM, options)));
    expect(early).toMatchObject({ stopReason: 'target', lowerBound: whole.lowerBound });
    expect(early.length).toBeLessThanOrEqual(1.03 * early.lowerBound);
    expect(early.evaluations).toBeLessThan(whole.evaluations);
  });

  it('stops on a negative bound too', () => {
    const matrix = new Float64Array(36).map((_, index) => -1000.5 - (index % 5));
    expect(runInline(job(citiesOfMatrix(6, matrix), { epsilon: 0.01, actors: 4 })).stopReason).toBe('target');
  });

  it('never claims a target that the measured route misses', () => {
    const holds = (cities, open) => {
      const { stopReason, length, lowerBound } = runInline(job(cities, { epsilon: 0.001, open, maxGenerations: 1 }));
      expect(lowerBound).toBeLessThanOrEqual(length);
      if (stopReason === 'target') expect(length).toBeLessThanOrEqual(lowerBound + 0.001 * Math.abs(lowerBound));
    };
    fc.assert(fc.property(fc.oneof(anyPoints(1, 12), anyMatrix(1, 9)), fc.boolean(), holds), { numRuns: 60 });
  });
});

describe('the command', () => {
  const fileOf = (text) => {
    const file = join(scratchFolder(), 'cities.json');
    writeFileSync(file, JSON.stringify(text));
    return file;
  };

  it('says how far above optimal the tour can be, the same on any number of threads', async () => {
    const flags = [fileOf(POINTS), '--bound', '--seed', 1];
    const { length, lowerBound, excess } = await twintourJson(['solve', ...flags, '--threads', 1]);
    const { stdout } = await twintour(['solve', ...flags, '--threads', 2]);
    const [, percent, shown] = /at most ([\d.]+)% above optimal: no route is shorter than ([\d,.]+)\./.exec(stdout);
    expect(excess).toBe((length - lowerBound) / lowerBound);
    expect(excess).toBeLessThan(0.015);
    expect(percent - 100 * excess).toSatisfy((rounding) => rounding >= 0 && rounding < 0.01);
    expect(Number(shown.replaceAll(',', ''))).toBeCloseTo(lowerBound, 0);
  });

  it('says so when the time limit leaves no room for a bound', async () => {
    const { stderr, status } = await twintour(['solve', fileOf(POINTS), '--bound', '--time-limit', 0.001]);
    expect(stderr).toContain('There was no time to prove a lower bound.');
    expect(status).toBe(0);
  });

  it('gives no percentage of a bound of 0', async () => {
    const result = await twintourJson([
      'solve',
      fileOf([
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]),
      '--bound',
    ]);
    const summary = summaryOf({ ...result, lowerBound: 0, excess: null });
    expect(summary).toContain('\nNo route is shorter than 0.\n');
    expect(summary).not.toContain('%');
  });
});
