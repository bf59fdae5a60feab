import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateCities, tourLength } from '@twintour/geometry';
import { expect } from 'vitest';
import { ROOT, scratchFolder, start } from '../support/command.js';
import { assertValidTour } from '../support/tours.js';

/** Uniform cities, as the library and the command take them. */
export function scattered(count) {
  const cities = generateCities(count, 'uniform', 1);
  const points = Array.from(cities.x, (x, city) => [x, cities.y[city]]);
  return {
    points,
    csv: `x,y\n${points.join('\n')}\n`,
    inputOrderLength: tourLength(cities, [...points.keys()]),
    assertValid({ tour, length, closed }) {
      expect(tour.every((id) => typeof id === 'string')).toBe(true);
      const order = tour.map((id) => id - 1);
      assertValidTour(cities, order, { length, closed });
    },
  };
}

/** A scratch folder with the given files in it. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs a module that uses the library, in a process of its own, which has to end by itself. */
export function runScript(code, ...args) {
  const module = `import * as twintour from 'twintour';\n${code}`;
  return start(process.execPath, ['--input-type=module', '--eval', module, ...args], { cwd: ROOT }).finished;
}
