import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { ROOT, start } from '../support/command.js';

/** Installing and building take a while. */
export const SLOW = { timeout: 900_000 };

const NOT_IN_A_CLONE = ['.git', '.cache', 'node_modules', 'dist', 'tour.svg'];

/** A newcomer's environment: without what this run of npm and vitest has added, and without colours. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(VITEST|TEST|NODE_ENV$|FORCE_COLOR$)/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_prefer_offline: 'true',
};

export function attempt(cwd, script) {
  return start('bash', ['-eo', 'pipefail', '-c', script], { cwd, env }).finished;
}

/** Runs a shell script that has to succeed, and gives its standard output. */
export async function run(cwd, script) {
  const { status, stdout, stderr } = await attempt(cwd, script);
  expect(status, `${script}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** The folder of a repository that holds the working tree, with nothing installed or built. It lasts for one file. */
export function freshClone() {
  const folder = mkdtempSync(join(tmpdir(), 'twintour-clone-'));
  beforeAll(async () => {
    cpSync(ROOT, folder, { recursive: true, filter: (path) => !NOT_IN_A_CLONE.includes(basename(path)) });
    const settings = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
    await run(folder, `git init -q && git add -A && git ${settings} commit -qm "Copy the project"`);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }), SLOW.timeout);
  return folder;
}
