// Installs and builds whatever is missing or stale. Their output goes to standard error.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });
const packagesIn = (path) => (changedAt(path) ? JSON.parse(readFileSync(join(root, path), 'utf8')).packages : {});

const installed = packagesIn('node_modules/.package-lock.json');
const isMissing = ([path, { version, optional }]) =>
  path !== '' && (path in installed ? installed[path].version !== version : !optional);
if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');
}

const sources = readdirSync(join(root, 'packages'), { recursive: true }).map((file) => join('packages', file));
const builtAt = changedAt('dist/cli.js');
if ([...sources, 'package.json', 'scripts/build.js'].some((path) => changedAt(path) > builtAt)) {
  run(`"${process.execPath}" scripts/build.js`);
}
