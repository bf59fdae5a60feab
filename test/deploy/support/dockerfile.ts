import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/command.js';

/** The Dockerfile's lines, as `[instruction, rest]`. */
export const INSTRUCTIONS = readFileSync(join(ROOT, 'deploy/Dockerfile'), 'utf8')
  .split('\n')
  .filter((line) => /^[A-Z]/.test(line))
  .map((line) => /^(\w+) (.*)$/.exec(line).slice(1));

export const ENTRYPOINT = JSON.parse(INSTRUCTIONS.find(([instruction]) => instruction === 'ENTRYPOINT')[1]);
