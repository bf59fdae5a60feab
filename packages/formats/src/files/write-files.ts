// Checks output paths before a solve, and writes files atomically.

import { constants, fstatSync, type Stats } from 'node:fs';
import { access, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { InputError, TwintourError } from '@twintour/core';
import { OUTPUT_FORMATS, type OutputFormat } from '../output/registry.js';
import { checkRenderable, renderResult } from '../output/render.js';
import type { Route } from '../output/route.js';
import type { RenderOptions } from '../output/writer.js';
import type { Problem } from '../problem/problem.js';
import { systemCause } from './read-files.js';

/** Refuses, before any solving, an output that could not be written or that would replace one of `inputs`. */
export async function checkOutput(
  path: string,
  problem: Problem,
  options: RenderOptions & { readonly inputs: readonly string[] },
): Promise<void> {
  await checkWritable(path, options.inputs, () => checkRenderable(formatOf(path), problem, options));
}

/** Refuses a path that could not be written or that is one of `inputs`. `checkContent` runs between those checks. */
export async function checkWritable(path: string, inputs: readonly string[], checkContent?: () => void): Promise<void> {
  const existing = await statusOf(path);
  const refusal = (cause: string): InputError => new InputError(`${path} cannot be written: ${cause}.`, 'BAD_OPTION');
  for (const input of existing ? inputs : []) {
    const status = input === '-' ? fstatSync(0) : await statusOf(input);
    if (status?.ino === existing?.ino && status?.dev === existing?.dev) {
      throw refusal('that would overwrite the input. Choose another name');
    }
  }
  checkContent?.();
  if (existing && !existing.isFile()) throw refusal(existing.isDirectory() ? 'it is a folder' : 'it is not a file');
  try {
    if (existing) await access(path, constants.W_OK);
    else await stat(path).catch((error) => (error.code === 'ENOENT' ? null : Promise.reject(error)));
    const probe = temporaryPathBeside(await targetOf(path));
    await (await open(probe, 'wx')).close();
    await rm(probe);
  } catch (error) {
    throw refusal(systemCause(error));
  }
}

export async function writeResult(
  path: string,
  problem: Problem,
  result: Route,
  options?: RenderOptions,
): Promise<void> {
  await writeAtomically(path, await renderResult(formatOf(path), problem, result, options));
}

/** A reader of `path` sees the old content or all of the new. A link stays a link, and a file keeps its mode. */
export async function writeAtomically(path: string, data: string | Uint8Array): Promise<void> {
  const target = await targetOf(path);
  const existing = await statusOf(target);
  if (existing && !existing.isFile()) throw new InputError(`${path} cannot be written: it is not a file.`);
  const temporary = temporaryPathBeside(target);
  try {
    const file = await open(temporary, 'wx');
    try {
      if (existing) await file.chmod(existing.mode);
      await file.writeFile(data);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new TwintourError('WRITE_FAILED', `${path} cannot be written: ${systemCause(cause)}.`, { cause });
  }
}

function formatOf(path: string): OutputFormat {
  const format = OUTPUT_FORMATS.find((known) => `.${known}` === extname(path).toLowerCase());
  if (format) return format;
  const extensions = OUTPUT_FORMATS.map((known) => `.${known}`).join(', ');
  throw new InputError(`${path}: the extension chooses the format. Use one of ${extensions}.`, 'BAD_OPTION');
}

function statusOf(path: string): Promise<Stats | null> {
  return stat(path).catch(() => null);
}

function targetOf(path: string): Promise<string> {
  return realpath(path).catch(() => path);
}

/** In the same folder, because a rename is atomic only within one file system. */
function temporaryPathBeside(path: string): string {
  return join(dirname(path), `.twintour-${crypto.randomUUID()}.tmp`);
}
