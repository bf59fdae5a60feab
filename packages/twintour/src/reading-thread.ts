// The entry point of the thread on which `readProblem` parses one large file.
import { parentPort, workerData } from 'node:worker_threads';
import { type Problem, parseProblem, type ReadOptions, type StopsFile } from '@twintour/formats';
import { type SerializedError, serializeError } from '@twintour/transport';

export interface ReadingTask {
  readonly bytes: Uint8Array;
  readonly place: string;
  readonly options: ReadOptions;
  readonly stops?: StopsFile;
}

export type ReadingAnswer = { readonly problem: Problem } | { readonly error: SerializedError };

const { bytes, place, options, stops } = workerData as ReadingTask;
const answer: ReadingAnswer = await parseProblem(bytes, place, options, undefined, stops).then(
  (problem) => ({ problem }),
  (error) => ({ error: serializeError(error) }),
);
parentPort?.postMessage(answer);
