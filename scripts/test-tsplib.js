// Runs the checks that need TSPLIB, which is not part of the project. Arguments go on to vitest.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import './ensure-built.js';

const folder = resolve(process.env.TSPLIB_DIR ?? '../shared/tsplib');
if (!existsSync(join(folder, 'optima.csv'))) {
  console.log(`The TSPLIB checks were NOT run: ${folder} holds no optima.csv. Set TSPLIB_DIR to run them.`);
  process.exit(process.env.TSPLIB_DIR ? 1 : 0);
}
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--mode', 'tsplib', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, vitest, {
  stdio: 'inherit',
  env: { ...process.env, TSPLIB_DIR: folder },
});
process.exit(status ?? 1);
