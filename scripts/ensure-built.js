// Installs and builds whatever is missing or stale. Their output goes to standard error.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');
}

const sources = readdirSync(join(root, 'packages'), { recursive: true }).map((file) => join('packages', file));
const builtAt = changedAt('dist/cli.js');
if ([...sources, 'package.json', 'scripts/build.js'].some((path) => changedAt(path) > builtAt)) {
  run(`"${process.execPath}" scripts/build.js`);
}
