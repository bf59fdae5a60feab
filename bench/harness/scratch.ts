// A temporary folder for one run of the benchmark.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Where the solvers run and leave their files. It is removed on exit. */
export const SCRATCH = mkdtempSync(join(tmpdir(), 'twintour-bench-'));

process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));
