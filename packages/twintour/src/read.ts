// The library's `readProblem`. It parses a large file on another thread, so that the caller's event loop stays free.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError, TwintourError } from '@twintour/core';
import type { ReadOptions } from '@twintour/formats';
import { deserializeError, threadFile } from '@twintour/transport';
import { checkNames } from './call-options.js';
import type { Problem } from './input.js';
import type { ReadingAnswer, ReadingTask } from './reading-thread.js';

export interface ReadProblemOptions extends ReadOptions {
  /** For a matrix: the path of the table of its stops, to which the column options then apply. */
  readonly stops?: string;
}

/** A file smaller than this is parsed in less time than a thread takes to start. */
const THREAD_FROM_BYTES = 2 ** 15;

/** Reads a file in any of the input formats, or standard input for "-". A large one is parsed on another thread. */
export async function readProblem(path: string, options: ReadProblemOptions = {}): Promise<Problem> {
  if (typeof path !== 'string') throw new InputError('The path of a file must be a string.', 'BAD_OPTION');
  const { checkReadOptions, parseProblem, placeOf, READ_FLAGS, readBytes, readStopsFile } = await import(
    '@twintour/formats'
  );
  checkNames(options, [...Object.keys(READ_FLAGS), 'stops']);
  const bytes = await readBytes(path);
  const stops = await readStopsFile(options.stops);
  const place = placeOf(path);
  // A one-file bundle has no entry file for the thread.
  const entry = bytes.length < THREAD_FROM_BYTES ? null : threadFile('twintour-reading-thread.js');
  if (!entry) return parseProblem(bytes, place, options, undefined, stops);
  return parseOnThread(entry, { bytes, place, stops, options: checkReadOptions(options) });
}

async function parseOnThread(entry: URL, task: ReadingTask): Promise<Problem> {
  const thread = new Worker(entry, {
    workerData: task,
    transferList: [task.bytes.buffer as ArrayBuffer],
    // The parent's flags, such as --input-type, may not suit a file.
    execArgv: [],
  });
  try {
    const [answer]: ReadingAnswer[] = await once(thread, 'message').catch((cause) => {
      throw new TwintourError('INTERNAL', `A thread failed: ${cause.message}`, { cause });
    });
    if ('error' in answer) throw deserializeError(answer.error);
    return answer.problem;
  } finally {
    await thread.terminate();
  }
}
