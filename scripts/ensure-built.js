// Runs `npm ci` and the build if their results are missing or stale. Their output goes to standard error.
// This file is JavaScript because it has to run before anything is installed.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path */
const modifiedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
/** @param {string} command */
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });
/** @type {(lockfile: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (path) => (modifiedAt(path) ? JSON.parse(readFileSync(join(root, path), 'utf8')).packages : {});
/** @param {string} folder */
const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file));

const installed = packagesIn('node_modules/.package-lock.json');
const isAnyMissing = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) =>
    path !== '' && (path in installed ? installed[path].version !== version : !optional),
);
if (isAnyMissing) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error');

const builtAt = modifiedAt('dist/cli.js');
if ([...filesIn('packages'), ...filesIn('scripts'), 'package.json'].some((path) => modifiedAt(path) > builtAt)) {
  run(`"${process.execPath}" --import tsx scripts/build.ts`);
}
