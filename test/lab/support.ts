import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jobOf } from '@twintour/actors';
import { renderCities } from '@twintour/formats';
import { generateCities } from '@twintour/geometry';
import { conditionsOf, simulate } from '@twintour/simulator';
import { scratchFolder } from '../support/command.js';

/** The cities that `twintour generate` prints. */
export function problemOf(count, shape = 'uniform', seed = 1) {
  return { name: shape, ids: null, cities: { ...generateCities(count, shape, seed), metric: 'euclidean' } };
}

/** A scratch folder that holds `cities.csv`. */
export function citiesFolder(count = 120) {
  const folder = scratchFolder();
  const pathOf = (name) => join(folder, name);
  writeFileSync(pathOf('cities.csv'), renderCities('csv', problemOf(count)));
  return { pathOf, cities: pathOf('cities.csv'), read: (name) => readFileSync(pathOf(name), 'utf8') };
}

/** Simulates in this process, and keeps the events. */
export async function simulated(options = {}, conditions = {}, sample = 1) {
  const job = jobOf(problemOf(120), { actors: 16, ...options }, 1);
  const events = [];
  const trace = { sample, onEvents: (batch) => events.push(...batch) };
  const run = await simulate(job, { conditions: conditionsOf(conditions), trace });
  return { ...run, job, events, all: (kind) => events.filter(({ event }) => event === kind) };
}

export function recordsIn(text) {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ event }) => event !== 'schema');
}

/** What one seed must give under any conditions, from a result or an outcome. */
export function deterministicPart({ tour, route, length, evaluations, generations, stopReason }) {
  return { tour: tour ?? Array.from(route), length, evaluations, generations, stopReason };
}
