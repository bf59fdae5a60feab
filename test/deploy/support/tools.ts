// Runs the programs that .ci/install-deploy-tools installs. They get no kubeconfig but the test's own.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, start } from '../../support/command.js';

export const TOOLS = join(ROOT, '.cache/deploy');
const FOLDERS = [join(TOOLS, 'kubernetes/bin'), join(TOOLS, 'prometheus/usr/bin')];

export function startTool(program, args, { env = {}, ...options } = {}) {
  if (!FOLDERS.every(existsSync)) throw new Error('The deploy tests need their tools. Run .ci/install-deploy-tools.');
  const isolated = {
    PATH: [...FOLDERS, process.env.PATH].join(delimiter),
    HOME: join(TOOLS, 'home'),
    KUBECONFIG: join(TOOLS, 'no-kubeconfig'),
  };
  return start(program, args, { cwd: ROOT, env: { ...isolated, ...env }, ...options });
}

/** Requires the program to succeed, and returns its standard output. */
export async function runTool(program, args, options = {}) {
  const { status, stdout, stderr } = await startTool(program, args, options).finished;
  expect(status, `${program} ${args.join(' ')}\n${stderr}\n${stdout.slice(-3000)}`).toBe(0);
  return stdout;
}
