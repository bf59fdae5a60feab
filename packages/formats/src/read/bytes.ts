import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError, LIMITS } from '@twintour/core';
import { damaged } from '../problem.js';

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

export function checkSize(
  bytes: number,
  place: string,
  verb: 'is' | 'inflates to' = 'is',
  maxBytes: number = LIMITS.inputBytes,
): void {
  if (bytes <= maxBytes) return;
  const message = `${place}: the input ${verb} more than the limit of ${maxBytes / 2 ** 20} MB.`;
  throw new InputError(`${message} Leave out columns, or split it.`, 'LIMIT_EXCEEDED');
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
    checkSize(status.size, path);
    return status.isFile() ? await readFile(path) : await drain(createReadStream(path), path);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(`${placeOf(path)} cannot be read: ${systemCause(cause)}.`, 'BAD_INPUT', { cause });
  }
}

/** Joining chunks at the end would hold a large input twice. Room that is never written to costs no memory. */
async function drain(stream: AsyncIterable<Buffer>, place: string): Promise<Buffer> {
  let room = Buffer.allocUnsafeSlow(USUAL_PIPE_BYTES);
  let size = 0;
  for await (const chunk of stream) {
    checkSize(size + chunk.length, place);
    if (size + chunk.length > room.length) {
      const small = room;
      room = Buffer.allocUnsafeSlow(LIMITS.inputBytes);
      small.copy(room, 0, 0, size);
    }
    size += chunk.copy(room, size);
  }
  return room.subarray(0, size);
}

/** The bytes themselves, or what they inflate to if they are gzip. */
export async function unpacked(input: Uint8Array, place: string, maxBytes?: number): Promise<Buffer> {
  checkSize(input.length, place);
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const { createGunzip, gunzipSync } = await import('node:zlib');
  try {
    // The first pass keeps nothing, so that a file which inflates past the limit costs no memory.
    let size = 0;
    for await (const chunk of createGunzip({ chunkSize: 2 ** 20 }).end(bytes)) {
      size += chunk.length;
      checkSize(size, place, 'inflates to', maxBytes);
    }
    return gunzipSync(bytes, { chunkSize: size + 64 });
  } catch (cause) {
    throw damaged(place, 'gzip', cause);
  }
}
