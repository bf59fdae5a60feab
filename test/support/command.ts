// Starts the built twintour command, and other programs, as real processes.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/twintour.js');

/** Starts a program. `finished` gives its exit status and all that it printed. */
export function start(program, args, { input = '', ...options } = {}) {
  const child = spawn(program, args.map(String), options);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const finished = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
  return { child, output, finished };
}

/** Runs the built command to its end. */
export function twintour(args, options = {}) {
  return start(process.execPath, [BIN, ...args], options).finished;
}

/** Runs the command with --json, and requires it to succeed. */
export async function twintourJson(args, options = {}) {
  const { status, stdout, stderr } = await twintour([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'twintour-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
