// Without TSPLIB this is the only file that runs. It reports each of the others as skipped, so that CI counts them.
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HAS_TSPLIB, TSPLIB_DIR } from '../support/tsplib-dir.js';

if (HAS_TSPLIB || process.env.TSPLIB_DIR) {
  test(`${TSPLIB_DIR} holds optima.csv and instances`, () => {
    expect(existsSync(`${TSPLIB_DIR}/optima.csv`)).toBe(true);
    expect(readdirSync(TSPLIB_DIR).filter((file) => file.endsWith('.tsp'))).not.toEqual([]);
  });
} else {
  const others = readdirSync(new URL('.', import.meta.url)).filter((file) => /(?<!^data)\.test\.ts$/.test(file));
  for (const file of others) test.skip(`all of ${file}, because ${TSPLIB_DIR} holds no optima.csv: set TSPLIB_DIR`);
}
