// Where the TSPLIB instances are. They are not part of the project, so they may be absent.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const TSPLIB_DIR = resolve(process.env.TSPLIB_DIR ?? '../shared/tsplib');
export const HAS_TSPLIB = existsSync(join(TSPLIB_DIR, 'optima.csv'));
