import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError, TwintourError } from '@twintour/core';
import { checkReadOptions, parseProblem, placeOf, READ_FLAGS, type ReadOptions, readBytes } from '@twintour/formats';
import { deserializeError } from '@twintour/transport';
import type { Problem } from './input.js';
import { checkNames } from './options.js';
import type { ReadingAnswer, ReadingBrief } from './reading-thread.js';

/** A file smaller than this is parsed in less time than a thread takes to start. */
const THREAD_FROM_BYTES = 2 ** 15;

/** Reads a file in any of the input formats, or standard input for "-". A large one is parsed on another thread. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<Problem> {
  if (typeof path !== 'string') throw new InputError('The path of a file must be a string.', 'BAD_OPTION');
  checkNames(options, Object.keys(READ_FLAGS));
  const bytes = await readBytes(path);
  const place = placeOf(path);
  return bytes.length < THREAD_FROM_BYTES
    ? parseProblem(bytes, place, options)
    : parseOnThread({ bytes, place, options: checkReadOptions(options) });
}

async function parseOnThread(brief: ReadingBrief): Promise<Problem> {
  const thread = new Worker(new URL('./reading-thread.js', import.meta.url), {
    workerData: brief,
    transferList: [brief.bytes.buffer as ArrayBuffer],
    // The parent's flags, such as --input-type, may not suit a file.
    execArgv: [],
  });
  try {
    const [answer]: ReadingAnswer[] = await once(thread, 'message').catch((cause) => {
      throw new TwintourError('INTERNAL', `A thread failed: ${cause.message}`, { cause });
    });
    if ('thrown' in answer) throw deserializeError(answer.thrown);
    return answer.problem;
  } finally {
    await thread.terminate();
  }
}
