// Reads problems and tours from files and from standard input.

import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError, LIMITS } from '@twintour/core';
import type { ReadOptions } from '../input/check-options.js';
import { parseProblem, type StopsFile } from '../input/parse-problem.js';
import { checkInputSize } from '../problem/limits.js';
import type { Problem } from '../problem/problem.js';
import { type GivenTour, parseGivenTour } from '../tours/parse-tour.js';

const USUAL_PIPE_BYTES = 2 ** 24;

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
};

/** Why the system refused a file, in words. */
export function systemCause(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return SYSTEM_CAUSES[code ?? ''] ?? message;
}

/** What messages call a path. */
export function placeOf(path: string): string {
  return path === '-' ? 'stdin' : path;
}

/** The bytes of a file or a pipe, or of standard input for "-". */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    if (path === '-') return await drain(process.stdin, placeOf(path));
    const status = await stat(path);
    checkInputSize(status.size, path);
    return status.isFile() ? await readFile(path) : await drain(createReadStream(path), path);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(`${placeOf(path)} cannot be read: ${systemCause(cause)}.`, 'BAD_INPUT', { cause });
  }
}

/** Reads into one buffer, because joining chunks would hold a large input twice. Untouched pages cost no memory. */
async function drain(stream: AsyncIterable<Buffer>, place: string): Promise<Buffer> {
  let buffer = Buffer.allocUnsafeSlow(USUAL_PIPE_BYTES);
  let size = 0;
  for await (const chunk of stream) {
    checkInputSize(size + chunk.length, place);
    if (size + chunk.length > buffer.length) {
      const small = buffer;
      buffer = Buffer.allocUnsafeSlow(LIMITS.inputBytes);
      small.copy(buffer, 0, 0, size);
    }
    size += chunk.copy(buffer, size);
  }
  return buffer.subarray(0, size);
}

/** Reads a file, or standard input for "-". `stops` is the path of the table of a matrix's stops. */
export async function readProblem(path: string, options?: ReadOptions & { readonly stops?: string }): Promise<Problem> {
  return parseProblem(await readBytes(path), placeOf(path), options, undefined, await readStopsFile(options?.stops));
}

export async function readStopsFile(path: string | undefined): Promise<StopsFile | undefined> {
  if (path === undefined) return undefined;
  if (typeof path !== 'string') throw new InputError('stops must be the path of a file.', 'BAD_OPTION');
  return { bytes: await readBytes(path), fileName: placeOf(path) };
}

/** Reads a file, or standard input for "-". */
export async function readGivenTour(path: string, problem: Problem): Promise<GivenTour> {
  return parseGivenTour(await readBytes(path), placeOf(path), problem);
}

export async function readTour(path: string, problem: Problem): Promise<string[]> {
  return (await readGivenTour(path, problem)).ids;
}
