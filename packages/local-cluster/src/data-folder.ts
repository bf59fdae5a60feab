// Locks a local cluster's data folder, because two brokers on one store would corrupt it.
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@twintour/core';
import { systemCause } from '@twintour/formats';

/** Resolves with the function that releases the lock. */
export async function lockDataFolder(folder: string): Promise<() => Promise<void>> {
  const lock = join(folder, 'cluster.pid');
  const release = (): Promise<void> => rm(lock, { force: true });
  const refusal = (cause: string): InputError => new InputError(`--data ${folder} ${cause}.`, 'BAD_OPTION');

  const left = await readFile(lock, 'utf8').catch(() => null);
  const holder = Number(left);
  if (holder > 0 && holder !== process.pid && isAlive(holder)) {
    throw refusal(`is in use by process ${holder}. Stop that cluster or, if it is none, remove ${lock}`);
  }
  try {
    if (!existsSync(folder)) await mkdir(folder, { recursive: true });
    if (left !== null) await release();
    await writeFile(lock, `${process.pid}\n`, { flag: 'wx' });
  } catch (error) {
    throw refusal(`cannot be used: ${systemCause(error)}`);
  }
  return release;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
