// Facts about the image, read from the Dockerfile.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/command.js';

const dockerfile = readFileSync(join(ROOT, 'deploy/Dockerfile'), 'utf8');

export const BASE_IMAGE = /^FROM (\S+)/m.exec(dockerfile)[1];
export const ENTRYPOINT = JSON.parse(/^ENTRYPOINT (.*)/m.exec(dockerfile)[1]);
